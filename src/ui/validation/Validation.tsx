import { type ReactElement, type ReactNode, useState } from "react";
import { cellName } from "../../cells/kinds";
import { dataCellOf, type ValidationCell } from "../../engine/notebook/schema";
import type { Field } from "../../engine/table/schema";
import type { ValidationDigest } from "../../engine/validation/digest";
import { quoted } from "../../engine/wording";
import { CellTools } from "../cells/CellFrame";
import { NoticeLine } from "../cells/Notices";
import { TargetChoice } from "../columns/TargetChoice";
import { useNotebook } from "../store/notebook";
import { useReport } from "../store/results";
import { isError, SCORE_LABELS } from "./score-scale";
import { ScoreTable } from "./ScoreTable";
import { Settings } from "./Settings";
import { useValidation, type Validating } from "./useValidation";
import "./validation.css";

function Status({ state, digest, isOutdated, stop, resume }: Validating): ReactElement | null {
  if (state === "done" || state === "waiting") return null;
  return (
    <div className="row validation-status">
      {state === "stopped" && <span className="muted">Stopped</span>}
      <progress aria-label="Cross-validation" value={isOutdated ? 0 : (digest?.progress ?? 0)} />
      <button className="button" onClick={state === "stopped" ? resume : stop}>
        {state === "stopped" ? "Continue" : "Stop"}
      </button>
    </div>
  );
}

function Findings({ findings }: Pick<ValidationDigest, "findings">): ReactElement {
  return (
    <ul className="validation-findings">
      {findings.map(({ models, claim }) => (
        <li key={models}>
          <strong>{models}.</strong> {claim}
        </li>
      ))}
    </ul>
  );
}

function Method({ method }: Pick<ValidationDigest, "method">): ReactElement {
  return (
    <div className="validation-method muted">
      <p>
        Spark’s linear and logistic regression standardize the features inside, as this one does, so scaling
        the columns first does not change them. A tree asks only whether a value is above a threshold, so
        units do not matter to it. Normalizer rescales each row, which affects every model.
      </p>
      <p>
        Dots are folds, the bar is their mean, ± is their standard deviation, and the dashed line is always
        guessing. “Better” and “worse” mean a difference that is larger than the noise, by a t-test paired by
        fold at the 5% level. “Within noise” means that the difference may be due to chance.{" "}
        {method.join(" ")}
      </p>
    </div>
  );
}

export default function Validation({ cell }: { cell: ValidationCell }): ReactElement {
  const { report } = useReport(cell.id);
  const loaded =
    useReport(useNotebook(({ notebook }) => dataCellOf(notebook)!.id)).report?.output?.fields ?? [];
  const validating = useValidation(cell);
  const { digest, problem, isOutdated, state } = validating;
  const [showsFolds, setShowsFolds] = useState(false);
  const isBlocked = report !== undefined && report.status !== "done";
  const inputFields = report?.inputFields ?? [];
  const targetIn = (fields: readonly Field[]): string | undefined =>
    fields.find(({ role }) => role === "target")?.name;
  const target = targetIn(loaded) ?? targetIn(inputFields);
  // A stage may have made the target, or new rows without it.
  const predicted = problem ? targetIn(inputFields) : isOutdated ? target : (digest?.target ?? target);
  const isLoaded = target === undefined || loaded.some(({ name }) => name === predicted);
  const shown = target === undefined || isBlocked ? undefined : digest;

  const content = (): ReactNode => {
    if (isBlocked) return <p className="placeholder">This runs once the cells before it work.</p>;
    if (report && target === undefined)
      return <p className="placeholder">Choose the target above: the column that a model should predict.</p>;
    if (problem) return <NoticeLine cellId={cell.id} level="error" problem={problem} />;
    if (!digest)
      return (
        <p className="placeholder">{state === "stopped" ? "No fold is done yet." : "Making the folds…"}</p>
      );
    return (
      <div className="validation-result" data-outdated={isOutdated}>
        {digest.notices.map((notice) => (
          <NoticeLine key={notice.message} cellId={cell.id} level={notice.level} problem={notice} />
        ))}
        <ScoreTable cellId={cell.id} digest={digest} showsFolds={showsFolds} />
        <Findings findings={digest.findings} />
        <Method method={digest.method} />
      </div>
    );
  };

  return (
    <>
      <header className="cell-header">
        <h2>{cellName(cell)}</h2>
        <span className="muted truncate grow">
          {shown &&
            `${SCORE_LABELS[shown.score]} for ${quoted(shown.target)} in ${shown.foldCount} folds; ${isError(shown.score) ? "lower" : "higher"} is better`}
        </span>
        <Status {...validating} />
        <CellTools cell={cell} />
      </header>
      <div className="cell-body" aria-busy={state === "running"}>
        {!isBlocked && (
          <div className="chart-controls validation-settings">
            <TargetChoice fields={isLoaded ? loaded : inputFields} target={predicted} />
            {target !== undefined && <Settings cell={cell} fields={loaded} digest={digest} />}
            {shown && (
              <label className="switch">
                <input
                  type="checkbox"
                  role="switch"
                  checked={showsFolds}
                  onChange={({ target: box }) => setShowsFolds(box.checked)}
                />
                Each fold’s score
              </label>
            )}
          </div>
        )}
        {content()}
      </div>
    </>
  );
}
