import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import type { HistogramBin } from "../../../engine/stages/core/histogram";
import type { ImputedPicture } from "../../../engine/stages/cleaning/imputer.picture";
import { countOf, formatNumber } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { Legend } from "../../charts/Legend";
import { PlotFigure } from "../../charts/PlotFigure";
import { rareNotes, rareTicks } from "../../charts/plots/rare";
import { FAINT_INK, INK, seriesColour } from "../../charts/style";
import { ColumnSelect } from "../core/ColumnSelect";
import { barHeight, describeBin, histogramFrame } from "../core/histogram-frame";
import type { PictureProps } from "../core/picture-props";

const HEIGHT = 280;

function summaryOf({ filled, method, fill }: ImputedPicture): string {
  const value = `the ${method}, ${formatNumber(fill, 6)}`;
  return filled.count > 0
    ? `${countOf(filled.count, "missing value")} filled with ${value}`
    : `No missing values. One would get ${value}`;
}

function plotImputed(picture: ImputedPicture, width: number): Plot.PlotOptions {
  const { histogram, fill, filled, colour } = picture;
  const holder = histogram.bins.findLast((bin) => bin.from <= fill && Number.isFinite(fill));
  const bins = histogram.bins.map((bin) =>
    bin === holder && filled.count > 0
      ? { ...bin, row: filled.row, filled: filled.count }
      : { ...bin, filled: 0 },
  );
  const [low, high] = histogram.domain;
  const across = (fill - low) / (high - low);
  const marked = across >= 0 && across <= 1 ? [fill] : [];
  const bar = { x1: "from", x2: "to", insetLeft: 0.5, insetRight: 0.5 };
  const known = (bin: (typeof bins)[number]): number => bin.count - bin.filled;
  return {
    ...histogramFrame(histogram, width, HEIGHT),
    marks: [
      Plot.rectY(bins, { ...bar, y1: 0, y2: known, fill: seriesColour(colour) }),
      Plot.rectY(
        bins.filter((bin) => bin.filled > 0),
        { ...bar, y1: known, y2: "count", fill: INK, stroke: INK },
      ),
      Plot.ruleY([0], { stroke: FAINT_INK }),
      rareTicks(bins, barHeight(HEIGHT), seriesColour(colour)),
      Plot.ruleX(marked, { stroke: INK, strokeDasharray: "3 3", insetTop: -12 }),
      Plot.text(marked, {
        x: (value) => value,
        text: () => summaryOf(picture),
        frameAnchor: "top",
        textAnchor: across < 0.3 ? "start" : across > 0.7 ? "end" : "middle",
        dy: -30,
        fill: INK,
        fontWeight: 600,
      }),
      Plot.tip(
        bins,
        Plot.pointerX({
          x1: "from",
          x2: "to",
          y: "count",
          title: (bin) =>
            describeBin(bin) + (bin.filled > 0 ? `, ${formatNumber(bin.filled)} filled in` : ""),
        }),
      ),
    ],
  };
}

export default function ImputedView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<ImputedPicture>): ReactElement {
  const {
    choice,
    output,
    colour,
    filled,
    deviation: { before, after },
  } = picture;
  const options = useCallback((width: number) => plotImputed(picture, width), [picture]);
  const spreadChanged = filled.count > 0 && Number.isFinite(before + after);
  return (
    <>
      <ChartFrame
        name={cell.stage}
        controls={
          <>
            <ColumnSelect choice={choice} onChoose={onChoose} />
            <span className="muted">Every missing value in a column gets the same value.</span>
          </>
        }
      >
        <Legend
          entries={[
            { label: "Had a value", colour: seriesColour(colour) },
            { label: "Filled in", colour: INK },
          ]}
        />
        <PlotFigure<HistogramBin>
          title={output}
          description={`Histogram of ${output}. ${summaryOf(picture)}.`}
          options={options}
          onPick={({ row }) => onPick({ column: output, row })}
          notes={[
            ...(spreadChanged
              ? [
                  `Filling takes the standard deviation from ${formatNumber(before)} to ${formatNumber(after)}.`,
                ]
              : []),
            ...rareNotes(picture.histogram.bins, barHeight(HEIGHT)),
          ]}
        />
      </ChartFrame>
      {explanation}
    </>
  );
}
