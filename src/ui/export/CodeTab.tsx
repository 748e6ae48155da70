import type { ReactElement } from "react";
import type { SnippetTarget } from "../../engine/export/targets";
import { Tabs } from "../common/Tabs";
import { currentNotebook } from "../store/notebook";
import { whenCurrent } from "../store/results";
import { useAnswer } from "../worker/useAnswer";
import { CodeView } from "./CodeView";
import { ExportNotices } from "./ExportNotices";

const LIBRARIES: Record<SnippetTarget, string> = { pyspark: "PySpark", sklearn: "scikit-learn" };

function StageSnippet({ cellId, target }: { cellId: string; target: SnippetTarget }): ReactElement {
  const { value, problem, isPending } = useAnswer(cellId, target, async (engine) => {
    // Later stages can affect names and steps, so they run first.
    await whenCurrent();
    return engine.snippet(target, currentNotebook(), cellId);
  });
  return (
    <div className="code-tab stale-fades" aria-busy={isPending}>
      {problem && (
        <p className="notice notice-warning">
          This stage cannot be written in {LIBRARIES[target]}. {problem.message}
        </p>
      )}
      {value && (
        <>
          <CodeView code={value.code} label={`this stage's ${LIBRARIES[target]} code`} />
          <ExportNotices notices={value.notices.filter(({ level }) => level === "warning")} />
          <p className="muted">
            <code>df</code> is the table that reaches this stage. The Export menu has the whole pipeline.
          </p>
        </>
      )}
    </div>
  );
}

export default function CodeTab({ cellId }: { cellId: string }): ReactElement {
  const tabs = (Object.keys(LIBRARIES) as SnippetTarget[]).map((target) => ({
    label: LIBRARIES[target],
    content: <StageSnippet cellId={cellId} target={target} />,
  }));
  return <Tabs label="Library" tabs={tabs} />;
}
