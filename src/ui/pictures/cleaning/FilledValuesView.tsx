import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import type { FilledValue, FilledValuesPicture } from "../../../engine/stages/cleaning/fill-missing.picture";
import { countOf, formatNumber } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { Legend } from "../../charts/Legend";
import { PlotFigure } from "../../charts/PlotFigure";
import { INK, seriesColour } from "../../charts/style";
import { ColumnSelect } from "../core/ColumnSelect";
import { plotNamedBars } from "../core/named-bars";
import type { PictureProps } from "../core/picture-props";

function countsOf({ known, filled }: FilledValue): string {
  if (known === 0) return `${formatNumber(filled)} filled in`;
  return filled > 0 ? `${formatNumber(known)} + ${formatNumber(filled)} filled in` : formatNumber(known);
}

function plotFilledValues(values: readonly FilledValue[], width: number): Plot.PlotOptions {
  const bars = values.map((value) => ({
    name: value.label,
    value: value.known + value.filled,
    text: countsOf(value),
    colour: seriesColour(0),
    row: value.row,
  }));
  const filledParts = values.map((value, place) => ({ ...value, place })).filter(({ filled }) => filled > 0);
  const filledIn = Plot.barX(filledParts, {
    y: "place",
    x1: "known",
    x2: ({ known, filled }) => known + filled,
    fill: INK,
    stroke: INK,
  });
  return plotNamedBars(bars, width, { marks: [filledIn], isTextAtEnd: true });
}

export default function FilledValuesView({
  picture: { choice, output, values, valueCount, filled },
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<FilledValuesPicture>): ReactElement {
  const options = useCallback((width: number) => plotFilledValues(values, width), [values]);
  const controls = (
    <>
      <ColumnSelect choice={choice} onChoose={onChoose} />
      <span className="muted">
        {filled > 0 ? `${countOf(filled, "missing value")} filled in.` : "Nothing is filled in this column."}
      </span>
    </>
  );
  return (
    <>
      <ChartFrame name={cell.stage} controls={controls}>
        <Legend
          entries={[
            { label: "Had a value", colour: seriesColour(0) },
            { label: "Filled in", colour: INK },
          ]}
        />
        <PlotFigure<{ row: number }>
          title={`Rows with each value of ${output}`}
          description={values.map((value) => `${value.label}: ${countsOf(value)}`).join("; ")}
          options={options}
          onPick={({ row }) => onPick({ column: output, row })}
          notes={
            values.length < valueCount
              ? [`${values.length} of ${countOf(valueCount, "value")} are drawn.`]
              : []
          }
        />
      </ChartFrame>
      {explanation}
    </>
  );
}
