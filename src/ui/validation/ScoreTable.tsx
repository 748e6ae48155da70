import type { ReactElement, ReactNode } from "react";
import type { ComparedVariant, FoldScores, ValidationDigest } from "../../engine/validation/digest";
import { countOf } from "../../engine/wording";
import { adoptScaler } from "./adopt-scaler";
import { formatEnd, scaleOf } from "./score-scale";
import { ScoreCell } from "./ScoreCell";

interface Props {
  cellId: string;
  digest: ValidationDigest;
  showsFolds: boolean;
}

export function ScoreTable({ cellId, digest, showsFolds }: Props): ReactElement {
  const { models, variants, guess, score } = digest;
  const scale = scaleOf(digest);
  const cells = (all: FoldScores[]): ReactNode =>
    all.map((scores, model) => (
      <ScoreCell key={model} {...{ scores, score, scale, showsFolds }} guess={guess.summary?.mean} />
    ));

  const row = ({
    id,
    kind,
    title,
    detail,
    scores,
    featureCount,
    remarks,
    refusal,
  }: ComparedVariant): ReactNode => {
    const isBaseline = kind === "raw" || kind === "pipeline";
    const about = isBaseline ? featureCount !== undefined && countOf(featureCount, "feature") : detail;
    return [
      <tr key={id} data-kind={kind}>
        <th scope="row">
          <div className="row">
            <div className="grow">
              <div className="score-title">
                {kind === "without" && <span className="muted">Without </span>}
                {title}
              </div>
              {about && (
                <small className="truncate" title={about}>
                  {about}
                </small>
              )}
            </div>
            {kind === "scaler" && (
              <button className="link" aria-label={`Use ${title}`} onClick={() => adoptScaler(title, cellId)}>
                Use
              </button>
            )}
          </div>
        </th>
        {refusal ? (
          <td colSpan={models.length} className="muted">
            No score. {refusal}
          </td>
        ) : (
          cells(scores)
        )}
      </tr>,
      remarks.length > 0 && !refusal && (
        <tr key={`${id} remarks`} className="score-remarks">
          <td colSpan={models.length + 1}>
            <small>{remarks.join(" ")}</small>
          </td>
        </tr>
      ),
    ];
  };

  const section = (heading: string, kind: ComparedVariant["kind"]): ReactNode =>
    variants.some((variant) => variant.kind === kind) && (
      <tbody>
        <tr className="score-section">
          <th scope="rowgroup" colSpan={models.length + 1}>
            {heading}
          </th>
        </tr>
        {variants.filter((variant) => variant.kind === kind).map(row)}
      </tbody>
    );

  return (
    <table className="score-table" aria-label="Scores in cross-validation">
      <thead>
        <tr>
          <th scope="col">Features</th>
          {models.map((model) => (
            <th key={model} scope="col">
              {model}
              <small className="score-ends" aria-hidden="true">
                {guess.summary && scale.ends.map((end) => <span key={end}>{formatEnd(end, score)}</span>)}
              </small>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        <tr data-kind="guess">
          <th scope="row">
            Always guessing
            <small>{digest.hasClasses ? "the most common class" : "the mean"}</small>
          </th>
          {cells(models.map(() => guess))}
        </tr>
        {variants.filter(({ kind }) => kind === "raw").map(row)}
      </tbody>
      {section("With one scaler, against raw", "scaler")}
      {section("With all stages, against raw", "pipeline")}
      {section(
        "With one stage switched off, against your pipeline: “worse” means that the stage helps",
        "without",
      )}
    </table>
  );
}
