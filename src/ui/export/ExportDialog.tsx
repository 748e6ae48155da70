import { type ReactElement, useEffect, useState } from "react";
import type { ExportTarget } from "../../engine/export/targets";
import type { Notice } from "../../engine/problems";
import type { ExportedFile } from "../../workers/exports";
import type { Attempt } from "../../cells/reports";
import { download } from "../common/download";
import { Modal } from "../common/Modal";
import { currentNotebook } from "../store/notebook";
import { whenCurrent } from "../store/results";
import { notebookStem } from "../store/save";
import { ask } from "../worker/client";
import { CodeView } from "./CodeView";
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

function NoticeList({ title, notices }: { title: string; notices: Notice[] }): ReactElement | null {
  if (notices.length === 0) return null;
  return (
    <section className="export-notices" aria-label={title}>
      <h3>{title}</h3>
      {notices.map(({ level, message }, at) => (
        <p key={at} className={`notice notice-${level}`}>
          {message}
        </p>
      ))}
    </section>
  );
}

export default function ExportDialog({
  target,
  onClose,
}: {
  target: ExportTarget;
  onClose(): void;
}): ReactElement {
  const [{ value, problem }, setAnswer] = useState<Partial<Attempt<ExportedFile>>>({});
  useEffect(() => {
    void whenCurrent()
      .then(() => ask((engine) => engine.exportPipeline(target, currentNotebook())))
      .then(setAnswer);
  }, [target]);

  const { label, ending } = TARGETS[target];
  const name = notebookStem() + ending;
  const notices = value?.notices ?? [];
  const save = (): void => {
    download(value!.blob, name);
    onClose();
  };
  return (
    <Modal title={label} onClose={onClose} isWide={ending.endsWith(".py")}>
      <p className="muted">{PURPOSES[target]}</p>
      {target === "spark-model" && !problem && (
        <CodeView code={loadingCode(name.replace(/\.zip$/, ""))} label="the code that loads it" />
      )}
      {!value && !problem && (
        <p className="placeholder" aria-busy="true">
          Writing…
        </p>
      )}
      {problem && (
        <p className="notice notice-error" role="alert">
          {problem.message}
        </p>
      )}
      <NoticeList title="What may differ" notices={notices.filter(({ level }) => level === "warning")} />
      <NoticeList title="Good to know" notices={notices.filter(({ level }) => level !== "warning")} />
      {value?.code && <CodeView code={value.code} label="the script" />}
      <div className="row export-footer">
        <span className="grow truncate muted">
          {value?.code ? <code>python {name} INPUT OUTPUT</code> : value && name}
        </span>
        <button className="button" onClick={onClose}>
          Cancel
        </button>
        <button className="button button-primary" disabled={!value} onClick={save}>
          Download
        </button>
      </div>
    </Modal>
  );
}
