import { type ReactElement, useMemo } from "react";
import type { ConfusionPart, ConfusionPicture } from "../../../engine/stages/models/confusion.picture";
import { formatFixed, quoted, shorten } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import type { PictureProps } from "../core/picture-props";
import { CountsFigure } from "./CountsFigure";
import { partTitle, type ScoreRow, ScoreTable } from "./ScoreTable";
import { TestRowsOffer } from "./TestRowsOffer";

/** It reads 100% only when no row is wrong. */
const percent = (share: number): string =>
  Number.isNaN(share) ? "" : `${formatFixed(share < 1 ? Math.min(99.9, 100 * share) : 100, 1)}%`;

const SCORES: ScoreRow<ConfusionPart>[] = [
  { name: "Accuracy", of: (part) => [percent(part.accuracy), percent(part.guessing)] },
];

export default function ConfusionView({
  picture,
  cell,
  explanation,
  onPick,
}: PictureProps<ConfusionPicture>): ReactElement {
  const { column, target, classes, classCount, parts, guess, testRows, note } = picture;
  const matrices = useMemo(
    () =>
      parts.map(({ cells }) => ({
        cells,
        down: { label: "Actual", names: classes },
        across: { label: "Predicted", names: classes },
        hasDiagonal: true,
      })),
    [parts, classes],
  );
  if (parts.length === 0)
    return (
      <>
        <p className="placeholder">
          No row has a value in {quoted(target)}, so the predictions cannot be scored.
        </p>
        {explanation}
      </>
    );
  return (
    <>
      <ScoreTable
        parts={parts}
        rows={SCORES}
        guessing={guess === undefined ? "Guessing" : `Always ${quoted(shorten(guess, 16))}`}
      />
      <TestRowsOffer testRows={testRows} />
      <ChartFrame name={cell.stage}>
        <div className="model-figures">
          {parts.map((part, at) => (
            <CountsFigure
              key={at}
              title={`${shorten(target, 24)} in ${partTitle(part)}`}
              matrix={matrices[at]}
              notes={
                classCount > classes.length
                  ? [`The ${classes.length} most common of ${classCount} classes.`]
                  : []
              }
              onPickRow={(row) => onPick({ column, row })}
            />
          ))}
        </div>
      </ChartFrame>
      <p className="figure-note">The diagonal of a confusion matrix counts the correct predictions. {note}</p>
      {explanation}
    </>
  );
}
