import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import type { SequencePicture, SequencePoint } from "../../../engine/stages/core/sequence.picture";
import { countOf, formatNumber, shorten } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { Legend } from "../../charts/Legend";
import { PlotFigure } from "../../charts/PlotFigure";
import { CHARACTER_WIDTH, FAINT_INK, INK, seriesColour, valueScale } from "../../charts/style";
import { ColumnSelect } from "./ColumnSelect";
import type { PictureProps } from "./picture-props";

const HEIGHT = 280;
const DIGIT_WIDTH = CHARACTER_WIDTH + 1;
const WHOLE_MINUTE = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d):00Z$/;
/** Not the column's own colour, which may be too close to the ink of the result. */
const INPUT_COLOUR = seriesColour(1);

type Placed = SequencePoint & { place: number };

const finite = (value: number): number => (Number.isFinite(value) ? value : NaN);

function plotSequence(picture: SequencePicture, width: number): Plot.PlotOptions {
  const { input, output, fills } = picture;
  const points = picture.points.map((point, place): Placed => ({ ...point, place }));
  const values = points.flatMap(({ before, after }) => [before, after]).filter(Number.isFinite);
  const [low, high] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const y = valueScale(low < high ? [low, high] : [low - 1, high + 1], HEIGHT, "y");
  const labels = points.map(({ label }) => shorten(label.replace(WHOLE_MINUTE, "$1 $2"), 24));
  const labelWidth = Math.max(...labels.map(({ length }) => length)) * DIGIT_WIDTH;
  const [marginLeft, marginRight] = [Math.max(y.labelWidth + 8, labelWidth / 2), labelWidth / 2];
  // A label that repeats, such as the day of hourly rows, is written where it starts.
  const room = ((labelWidth + 24) * points.length) / Math.max(1, width - marginLeft - marginRight);
  const ticks: number[] = [];
  for (const { place } of points)
    if (labels[place] !== labels[place - 1] && place - (ticks.at(-1) ?? -Infinity) >= room) ticks.push(place);
  const [before, after] = [(point: Placed) => finite(point.before), (point: Placed) => finite(point.after)];
  const r = points.length > 150 ? 1.3 : 2.5;
  const made = fills ? points.filter((point) => Number.isNaN(point.before)) : points;
  return {
    height: HEIGHT,
    marginLeft,
    marginRight,
    x: { domain: [-0.5, points.length - 0.5], ticks, tickFormat: (at: number) => labels[at], label: null },
    y: { ...y, grid: true },
    marks: [
      Plot.rect(
        points.filter(({ isTest }) => isTest),
        {
          x1: ({ place }) => place - 0.5,
          x2: ({ place }) => place + 0.5,
          fill: FAINT_INK,
          fillOpacity: 0.15,
        },
      ),
      Plot.line(points, { x: "place", y: after, stroke: INK, strokeWidth: fills ? 1 : 2 }),
      Plot.line(points, { x: "place", y: before, stroke: INPUT_COLOUR, strokeWidth: 1.5 }),
      Plot.dot(points, { x: "place", y: before, fill: INPUT_COLOUR, r }),
      Plot.dot(made, { x: "place", y: after, fill: INK, r: fills ? 4 : r }),
      Plot.tip(
        points,
        Plot.pointerX({
          x: "place",
          y: (point) => [point.after, point.before, low].find(Number.isFinite),
          title: (point) =>
            `${point.label}${point.isTest ? " (test row)" : ""}\n${input}: ${formatNumber(point.before)}\n${input === output ? "After" : output}: ${formatNumber(point.after)}`,
        }),
      ),
    ],
  };
}

export default function SequenceView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<SequencePicture>): ReactElement {
  const { input, output, choice, fills, orderCol, group, start, previous, next, rowCount, points } = picture;
  const options = useCallback((width: number) => plotSequence(picture, width), [picture]);
  const pageButton = (label: string, sign: string, to: number | undefined): ReactElement => (
    <button
      className="button"
      aria-label={label}
      disabled={to === undefined}
      onClick={() => onChoose({ start: to })}
    >
      {sign}
    </button>
  );
  const controls = (
    <>
      {choice && (
        <ColumnSelect choice={choice} onChoose={(column) => onChoose({ ...column, start: undefined })} />
      )}
      {points.length < rowCount && (
        <>
          {pageButton("Previous rows", "‹", previous)}
          {pageButton("Next rows", "›", next)}
        </>
      )}
      <span className="muted">
        {formatNumber(start + 1)}–{formatNumber(start + points.length)} of {countOf(rowCount, "row")}, in the
        order of {orderCol ?? "the table"}
      </span>
    </>
  );
  return (
    <>
      <ChartFrame name={cell.stage} controls={controls}>
        <Legend
          entries={[
            { label: fills ? "Had a value" : input, colour: INPUT_COLOUR },
            { label: fills ? "Filled in" : output, colour: INK },
          ]}
        />
        <PlotFigure<Placed>
          title={group || undefined}
          description={`${input} and ${output} over ${countOf(points.length, "row")}.`}
          options={options}
          onPick={({ row }) => onPick({ column: output, row })}
          notes={points.some(({ isTest }) => isTest) ? ["Test rows are shaded."] : []}
        />
      </ChartFrame>
      {explanation}
    </>
  );
}
