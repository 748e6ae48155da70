import { type ReactElement, useEffect, useRef } from "react";
import type { ResultSummary } from "../../engine/result/summary";
import { countOf, quoted } from "../../engine/wording";
import { keepInView } from "../cells/keep-in-view";
import { NoticeLine } from "../cells/Notices";
import { Icon } from "../common/Icon";
import { PrepareButton } from "../prepare/PrepareButton";
import { useInterface } from "../store/interface";
import { showResult, useEndId } from "../store/preparing";
import { useReport, useResults } from "../store/results";
import { useAnswer } from "../worker/useAnswer";
import { Downloads } from "./Downloads";
import { FeatureList } from "./FeatureList";
import "./result.css";

function describe({ featureCount, trainingRows, testRows, target }: ResultSummary): string {
  const rows =
    testRows > 0
      ? `${countOf(trainingRows, "training row")}, ${countOf(testRows, "test row")}`
      : countOf(trainingRows, "row");
  return [countOf(featureCount, "feature"), rows, target !== undefined && `target ${quoted(target)}`]
    .filter(Boolean)
    .join(", ");
}

function Body({ endId, summary }: { endId: string; summary: ResultSummary }): ReactElement {
  const isReady = summary.featureCount > 0 && summary.notices.every(({ level }) => level !== "warning");
  return (
    <div className="cell-body">
      {isReady && (
        <p className="notice notice-ready">
          Ready for a model: every feature is a number, and none is missing.
        </p>
      )}
      {summary.notices.map((notice) => (
        <NoticeLine key={notice.message} cellId={endId} level={notice.level} problem={notice} />
      ))}
      <Downloads summary={summary} />
      {summary.featureCount > 0 && <FeatureList endId={endId} />}
    </div>
  );
}

export default function ResultPanel(): ReactElement | null {
  const endId = useEndId();
  const { report } = useReport(endId);
  const hasTable = useResults(({ reports }) => [...reports.values()].some(({ data }) => data !== undefined));
  const isOpen = useInterface((state) => state.isResultOpen ?? false);
  const reveal = useInterface((state) => state.revealResult);
  const {
    value: summary,
    problem,
    isPending,
  } = useAnswer(endId, "result", (engine) => engine.resultSummary(endId), isOpen);
  const section = useRef<HTMLElement>(null);
  const isLoaded = summary !== undefined && !isPending;
  const revealed = useRef<object>(undefined);
  useEffect(() => {
    if (!reveal || revealed.current === reveal || !section.current) return undefined;
    // It is followed until its content has come, since the cells above it grow meanwhile.
    if (isLoaded) revealed.current = reveal;
    const element = section.current;
    requestAnimationFrame(() => element.focus({ preventScroll: true }));
    return keepInView(element);
  }, [reveal, isLoaded]);
  if (!hasTable) return null;

  const hasFailed = report !== undefined && report.status !== "done";
  const failure = hasFailed ? "A stage has failed, so there is no result yet." : problem?.message;
  return (
    <section
      ref={section}
      className="cell result"
      aria-label="Result"
      tabIndex={-1}
      aria-busy={isOpen && isPending && !hasFailed}
    >
      <header className="cell-header">
        <h2>
          <button
            className="cell-title"
            aria-expanded={isOpen}
            onClick={() => (isOpen ? useInterface.setState({ isResultOpen: false }) : showResult())}
          >
            <Icon name={isOpen ? "down" : "right"} />
            Result
          </button>
        </h2>
        <span className="cell-status truncate stale-fades">
          {failure ?? (isOpen && summary ? describe(summary) : "The final features, and their downloads")}
        </span>
        {!hasFailed && <PrepareButton />}
      </header>
      {isOpen && summary && !failure && <Body endId={endId} summary={summary} />}
    </section>
  );
}
