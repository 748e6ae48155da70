import type { ReactElement } from "react";
import type { ScoreName } from "../../engine/notebook/schema";
import type { FoldScores } from "../../engine/validation/digest";
import type { Verdict } from "../../engine/validation/scores";
import { formatScore, type ScoreScale } from "./score-scale";

const VERDICTS: Record<Verdict, string> = {
  better: "better",
  worse: "worse",
  noise: "within noise",
  same: "same",
};

interface Props {
  scores: FoldScores;
  score: ScoreName;
  scale: ScoreScale;
  /** The mean score of always guessing. */
  guess?: number;
  showsFolds: boolean;
}

/** A dot for each fold and a bar for their mean, then the same in figures and a word. */
export function ScoreCell({
  scores: { folds, summary },
  score,
  scale,
  guess,
  showsFolds,
}: Props): ReactElement {
  const at = (value: number): string => `${100 * scale.place(value)}%`;
  const written = folds.map((value) => formatScore(value, score));
  const spread = summary ? ` Standard deviation ${formatScore(summary.deviation, score)}.` : "";
  const description = folds.length > 0 ? `Folds: ${written.join(", ")}.${spread}` : "No fold is done yet.";
  return (
    <td>
      <div className="score">
        <svg className="score-track" role="img" aria-label={description}>
          <title>{description}</title>
          <line className="score-axis" x1="0" x2="100%" y1="50%" y2="50%" />
          {guess !== undefined && (
            <line className="score-guess" x1={at(guess)} x2={at(guess)} y1="0" y2="100%" />
          )}
          {folds.length > 1 && (
            <line
              className="score-range"
              x1={at(Math.min(...folds))}
              x2={at(Math.max(...folds))}
              y1="50%"
              y2="50%"
            />
          )}
          {summary && scale.holds(summary.mean) && (
            <line className="score-mean" x1={at(summary.mean)} x2={at(summary.mean)} y1="22%" y2="78%" />
          )}
          {folds.map((value, fold) =>
            scale.holds(value) ? (
              <circle key={fold} className="score-fold" cx={at(value)} cy="50%" r="3" />
            ) : (
              <text key={fold} x={at(value)} y="50%">
                {scale.place(value) === 0 ? "‹" : "›"}
              </text>
            ),
          )}
        </svg>
        <div className="score-figures" data-verdict={summary?.verdict}>
          <span>{summary && formatScore(summary.mean, score)}</span>
          {summary && (
            <small>
              {summary.verdict ? VERDICTS[summary.verdict] : `± ${formatScore(summary.deviation, score)}`}
            </small>
          )}
        </div>
      </div>
      {showsFolds && (
        <small className="score-folds">
          {written.join(", ")}
          {summary && ` (± ${formatScore(summary.deviation, score)})`}
        </small>
      )}
    </td>
  );
}
