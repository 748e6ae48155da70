import { type ReactElement, useCallback } from "react";
import { type StageCell, stageCellsOf } from "../../../engine/notebook/schema";
import type {
  PredictedPart,
  PredictedPoint,
  PredictionsPicture,
} from "../../../engine/stages/models/predictions.picture";
import { countOf, formatFixed, formatNumber, listOf, quoted } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { PlotFigure } from "../../charts/PlotFigure";
import { placeOf, withAdditions } from "../../store/cell-actions";
import { announce } from "../../store/interface";
import { editCells, useNotebook } from "../../store/notebook";
import type { PictureProps } from "../core/picture-props";
import { plotPredictions } from "./plots";
import { partTitle, type ScoreRow, ScoreTable } from "./ScoreTable";
import { TestRowsOffer } from "./TestRowsOffer";

type Scored = PredictedPart & { count: number };

const share = (value: number): string =>
  Math.abs(value) < 1000 ? formatFixed(value, 3) : formatNumber(value);

const SCORES: ScoreRow<Scored>[] = [
  {
    name: "Root mean squared error",
    of: ({ scores, guessing }) => [
      formatNumber(scores.rootMeanSquaredError),
      formatNumber(guessing.rootMeanSquaredError),
    ],
  },
  {
    name: "Mean absolute error",
    of: ({ scores, guessing }) => [
      formatNumber(scores.meanAbsoluteError),
      formatNumber(guessing.meanAbsoluteError),
    ],
  },
  { name: "R²", of: ({ scores, guessing }) => [share(scores.r2), share(guessing.r2)] },
];

const IN_FITTED_UNITS: ScoreRow<Scored> = {
  name: "RMSE in scaled units",
  of: ({ fittedScores }) => [formatNumber(fittedScores.rootMeanSquaredError)],
};

function DenormalizeOffer({
  picture,
  cell,
}: {
  picture: PredictionsPicture;
  cell: StageCell;
}): ReactElement | null {
  const { rescaled, column, target } = picture;
  const isDone = useNotebook(({ notebook }) =>
    stageCellsOf(notebook).some(
      ({ stage, params = {}, off }) =>
        stage === "Denormalize" && !off && [params.inputCols, params.inputCol].flat().includes(column),
    ),
  );
  if (!rescaled) return null;
  const denormalize = (): void => {
    editCells((cells) => withAdditions(cells, { added: rescaled.undo, extended: [] }, placeOf(cell.id) + 1));
    announce("Denormalize added.");
  };
  return (
    <div className="notice notice-info">
      <p>
        {quoted(column)} is in the units that {listOf(rescaled.by)} gave {quoted(target)}. The errors and
        charts here are in its original units.
      </p>
      {!isDone && (
        <button className="button" onClick={denormalize}>
          Denormalize the prediction
        </button>
      )}
    </div>
  );
}

function PartFigure({
  picture,
  part,
  onPick,
}: { part: PredictedPart } & Pick<PictureProps<PredictionsPicture>, "picture" | "onPick">): ReactElement {
  const options = useCallback((width: number) => plotPredictions(picture, part, width), [picture, part]);
  const { count, rootMeanSquaredError } = part.scores;
  const title = partTitle({ ...part, count });
  return (
    <PlotFigure<PredictedPoint>
      title={title}
      description={`Predicted against actual ${picture.target} in ${title}. The root mean squared error is ${formatNumber(rootMeanSquaredError)}.`}
      options={options}
      notes={
        part.points.length < count
          ? [`${countOf(part.points.length, "row is", "rows are")} drawn. The scores use every row.`]
          : []
      }
      onPick={({ row }) => onPick({ column: picture.column, row })}
    />
  );
}

export default function PredictionsView({
  picture,
  cell,
  explanation,
  onPick,
}: PictureProps<PredictionsPicture>): ReactElement {
  const { parts, target, rescaled, testRows, note } = picture;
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
        parts={parts.map((part) => ({ ...part, count: part.scores.count }))}
        rows={rescaled ? [...SCORES, IN_FITTED_UNITS] : SCORES}
        guessing="Always the mean"
      />
      <DenormalizeOffer picture={picture} cell={cell} />
      <TestRowsOffer testRows={testRows} />
      <ChartFrame name={cell.stage}>
        <div className="model-figures">
          {parts.map((part, at) => (
            <PartFigure key={at} picture={picture} part={part} onPick={onPick} />
          ))}
        </div>
      </ChartFrame>
      <p className="figure-note">
        A perfect prediction lies on the diagonal. The dashed line is the mean of the training rows. {note}
      </p>
      {explanation}
    </>
  );
}
