import type { Plot } from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import type { ChartSide, Dots } from "../../engine/summaries/charts/digest";
import type { ValueRequest } from "../../engine/summaries/explanation";
import { formatNumber, listOf } from "../../engine/wording";
import { PlotFigure } from "./PlotFigure";
import { highlightDots } from "./plots/scatter";
import { notesOf, plotSide } from "./plots/side";
import type { Drag } from "./useDrag";

const TYPE_NAMES = {
  bars: "Bars",
  histogram: "Histograms",
  box: "Box plots",
  lines: "Lines",
  scatter: "A scatter",
  rows: "Ranges",
  counts: "Counts",
};

export function describeSide({ title, marks, series, notes }: ChartSide): string {
  const parts =
    marks.type === "counts"
      ? marks.counts.map(({ column, label, count }) => `${column} ${label} ${formatNumber(count)}`)
      : series.map(
          ({ name, statistics }) =>
            `${name} from ${formatNumber(statistics.min)} to ${formatNumber(statistics.max)}`,
        );
  return [title && `${title}.`, `${TYPE_NAMES[marks.type]} of ${listOf(parts, 10)}.`, ...notes]
    .filter(Boolean)
    .join(" ");
}

interface Props {
  side: ChartSide;
  selectedDots?: Dots;
  onPick?(value: ValueRequest): void;
  onDrag?(drag: Drag): void;
}

export function SideFigure({ side, selectedDots, onPick, onDrag }: Props): ReactElement {
  const { marks } = side;
  const options = useCallback((width: number) => plotSide(side, width), [side]);
  const overlay = useCallback(
    (plot: Element & Plot) =>
      selectedDots && side.marks.type === "scatter"
        ? highlightDots(plot, side, side.marks, selectedDots)
        : undefined,
    [side, selectedDots],
  );
  const pick = ({ row, series, lane }: { row?: number; series?: number; lane?: number }): void => {
    if (row === undefined) return;
    const { column, slot } = side.series.at(
      marks.type === "lines" ? marks.lanes[lane!].series : (series ?? -1),
    )!;
    onPick?.({ column, slot, row });
  };
  return (
    <PlotFigure
      title={side.title && side.log ? `${side.title}, log axis` : side.title}
      description={describeSide(side)}
      options={options}
      overlay={overlay}
      notes={notesOf(side)}
      onPick={onPick && pick}
      onDrag={onDrag}
      dragsBox={marks.type !== "lines"}
    />
  );
}
