import { type ReactElement, useEffect, useState, useEffectEvent } from "react";
import type { ExportTarget, SnippetTarget } from "../../engine/export/targets";
import type { Problem } from "../../engine/problems";
import type { Attempt } from "../../cells/reports";
import { countOf } from "../../engine/wording";
import { Tabs } from "../common/Tabs";
import { download } from "../common/download";
import { Modal } from "../common/Modal";
import { currentNotebook } from "../store/notebook";
import { whenCurrent } from "../store/results";
import { notebookStem } from "../store/save";
import { ask, type Engine } from "../worker/client";
import { CodeView } from "./CodeView";
import { ExportNotices } from "./ExportNotices";
import { TARGETS } from "./targets";

const PURPOSES: Record<ExportTarget, string> = {
  pyspark: "Reads a file of any size as the notebook does, fits the pipeline on it and writes Parquet.",
  ipynb:
    "The PySpark code with your notes, for Synapse, Databricks or Jupyter. Set INPUT and OUTPUT in its first code cell.",
  "spark-model":
    "What was fitted here, to transform any amount of data in Spark without fitting again. Unpack the zip file into a folder, then:",
  sklearn: "Reads a file with pandas as the notebook does, fits the pipeline on it and writes the result.",
};

function loadingCode(folder: string): string {
  return `from pyspark.ml import PipelineModel\n\nresult = PipelineModel.load("${folder}").transform(df)`;
}

/** Asked once the pipeline has run, and again if `target` changes. */
function useExport<T>(target: string, call: (engine: Engine) => Promise<Attempt<T>>): Partial<Attempt<T>> {
  const [answer, setAnswer] = useState<Partial<Attempt<T>>>({});
  const askNow = useEffectEvent(() => ask(call));
  useEffect(
    () =>
      void whenCurrent()
        .then(() => askNow())
        .then(setAnswer),
    [target],
  );
  return answer;
}

function Unwritten({ problem }: { problem?: Problem }): ReactElement {
  return problem ? (
    <p className="notice notice-error" role="alert">
      {problem.message}
    </p>
  ) : (
    <p className="placeholder" aria-busy="true">
      Writing…
    </p>
  );
}

function Snippet({ target }: { target: SnippetTarget }): ReactElement {
  const { value, problem } = useExport(target, (engine) => engine.snippet(target, currentNotebook()));
  return (
    <>
      <p className="muted">
        The pipeline alone, to paste into your own code. It takes a clean table called <code>df</code>.
      </p>
      {value ? <CodeView code={value.code} label="the snippet" /> : <Unwritten problem={problem} />}
      <ExportNotices notices={value?.notices ?? []} />
    </>
  );
}

export default function ExportDialog({
  target,
  onClose,
}: {
  target: ExportTarget;
  onClose(): void;
}): ReactElement {
  const { value, problem } = useExport(target, (engine) => engine.exportPipeline(target, currentNotebook()));
  const { label, ending } = TARGETS[target];
  const name = notebookStem() + ending;
  const isScript = target === "pyspark" || target === "sklearn";
  const save = (): void => {
    download(value!.blob, name);
    onClose();
  };
  const file = (
    <>
      <p className="muted">{PURPOSES[target]}</p>
      {target === "spark-model" && !problem && (
        <CodeView code={loadingCode(name.replace(/\.zip$/, ""))} label="the code that loads it" />
      )}
      {value ? <ExportNotices notices={value.notices} /> : <Unwritten problem={problem} />}
      {value?.code && <CodeView code={value.code} label="the script" />}
    </>
  );
  const warnings = value?.notices.filter(({ level }) => level === "warning").length ?? 0;
  return (
    <Modal title={label} onClose={onClose} isWide={isScript}>
      {isScript ? (
        <Tabs
          label="Form of the code"
          tabs={[
            { label: "Snippet", content: <Snippet target={target} /> },
            { label: "Full script", content: file },
          ]}
        />
      ) : (
        file
      )}
      <div className="row export-footer">
        <span className="grow truncate muted">
          {value?.code ? <code>python {name} INPUT OUTPUT</code> : value && name}
          {isScript && warnings > 0 && ` (${countOf(warnings, "warning")} under Full script)`}
        </span>
        <button className="button" onClick={onClose}>
          Cancel
        </button>
        <button className="button button-primary" disabled={!value} onClick={save}>
          {isScript ? "Download the full script" : "Download"}
        </button>
      </div>
    </Modal>
  );
}
