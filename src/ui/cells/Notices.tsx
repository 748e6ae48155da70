import { type ReactElement, useState } from "react";
import { cellName } from "../../cells/kinds";
import type { Notice, Problem } from "../../engine/problems";
import { countOf, quoted } from "../../engine/wording";
import type { CellReport } from "../../cells/reports";
import { applyFix } from "../store/cell-actions";
import { bringBack, deletedMakerOf } from "../store/deleting";
import { useResults } from "../store/results";
import { runAgain } from "../worker/runner";

const SHOWN_AT_FIRST = 3;
const LEAD_WORDS = { error: "", warning: "", info: "", hint: "Hint: " };

interface Props {
  cellId: string;
  level: Notice["level"] | "error";
  problem: Problem;
}

export function NoticeLine({ cellId, level, problem }: Props): ReactElement {
  const wasHalted = useResults((state) => level === "error" && state.halted.has(cellId));
  const maker = problem.lacks === undefined ? undefined : deletedMakerOf(problem.lacks);
  const buttonCount = (problem.fixes?.length ?? 0) + Number(maker !== undefined) + Number(wasHalted);
  return (
    <div
      className={`notice notice-${level}`}
      role={level === "error" ? "alert" : undefined}
      data-has-choice={buttonCount > 1}
    >
      <p>
        {LEAD_WORDS[level] && <strong>{LEAD_WORDS[level]}</strong>}
        {maker
          ? `This stage lacks the column ${quoted(problem.lacks!)}: ${cellName(maker.cell)} made it, but was deleted.`
          : problem.message}
      </p>
      {maker && (
        <button className="button" onClick={() => bringBack(maker)}>
          Bring {cellName(maker.cell)} back
        </button>
      )}
      {problem.fixes?.map((fix) => (
        <button key={fix.label} className="button" onClick={() => applyFix(cellId, fix)}>
          {fix.label}
        </button>
      ))}
      {wasHalted && (
        <button className="button" onClick={() => runAgain(cellId)}>
          Run again
        </button>
      )}
    </div>
  );
}

export function Notices({
  report,
  showsAll: startsOpen = false,
}: {
  report: CellReport | undefined;
  showsAll?: boolean;
}): ReactElement | null {
  const [showsAll, setShowsAll] = useState(startsOpen);
  if (!report || (!report.problem && report.notices.length === 0)) return null;
  const { cellId, problem } = report;
  const notices = report.notices.toSorted(
    (a, b) => Number(b.level === "warning") - Number(a.level === "warning"),
  );
  const shown = showsAll ? notices : notices.slice(0, SHOWN_AT_FIRST);
  return (
    <div className="notices stale-fades">
      {problem && <NoticeLine cellId={cellId} level="error" problem={problem} />}
      {shown.map((notice, at) => (
        <NoticeLine key={at} cellId={cellId} level={notice.level} problem={notice} />
      ))}
      {shown.length < notices.length && (
        <button className="link" onClick={() => setShowsAll(true)}>
          Show {countOf(notices.length - shown.length, "more notice")}
        </button>
      )}
    </div>
  );
}
