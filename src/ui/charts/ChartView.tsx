import { type ReactElement, type ReactNode, useCallback } from "react";
import type { ChartSettings } from "../../engine/notebook/schema";
import type { ChartDigest, ChartSide, SeriesSummary } from "../../engine/summaries/charts/digest";
import type { ValueRequest } from "../../engine/summaries/explanation";
import { formatNumber, listOf } from "../../engine/wording";
import { Disclosure } from "../common/Disclosure";
import { useInterface } from "../store/interface";
import { ChartControls } from "./ChartControls";
import { ChartFrame } from "./ChartFrame";
import { Legend, type LegendEntry } from "./Legend";
import { PlotFigure } from "./PlotFigure";
import { plotSide } from "./plots/side";
import { StatisticsTable } from "./StatisticsTable";
import { INK, seriesColour } from "./style";

const TYPE_NAMES = {
  bars: "Bars",
  histogram: "Histograms",
  box: "Box plots",
  lines: "Lines",
  scatter: "A scatter",
};

export function describeSide({ title, marks, series, notes }: ChartSide): string {
  const ranges = series.map(
    ({ name, statistics }) =>
      `${name} from ${formatNumber(statistics.min)} to ${formatNumber(statistics.max)}`,
  );
  return [title && `${title}.`, `${TYPE_NAMES[marks.type]} of ${listOf(ranges, 10)}.`, ...notes]
    .filter(Boolean)
    .join(" ");
}

export function SideFigure({
  side,
  onPick,
}: {
  side: ChartSide;
  onPick?(value: ValueRequest): void;
}): ReactElement {
  const options = useCallback((width: number) => plotSide(side, width), [side]);
  const pick = ({ row, series = side.series.length - 1 }: { row?: number; series?: number }): void => {
    const { column, slot } = side.series[series];
    if (row !== undefined) onPick?.({ column, slot, row });
  };
  return (
    <PlotFigure
      title={side.title}
      description={describeSide(side)}
      options={options}
      notes={side.notes}
      onPick={onPick && pick}
    />
  );
}

export function legendOf({ sides, isSplit }: ChartDigest): LegendEntry[] {
  const { marks } = sides[0];
  const split = isSplit
    ? [
        { label: "training rows", colour: INK },
        { label: "test rows", colour: INK, isHollow: true },
      ]
    : [];
  if (marks.type === "scatter")
    return [...marks.categories.map((label, at) => ({ label, colour: seriesColour(at) })), ...split];
  // These name each series on its own row.
  if (marks.type === "histogram" || marks.type === "box") return split;
  // A new name that only adds an ending needs no mention.
  const named = ({ label, name }: SeriesSummary): string =>
    name.startsWith(label) ? label : `${label} → ${name}`;
  const byLabel = new Map(sides.flatMap((side) => side.series.map((series) => [series.label, series])));
  return [
    ...Array.from(byLabel.values(), (series) => ({
      label: named(series),
      colour: seriesColour(series.colour),
    })),
    ...split,
  ];
}

interface Props {
  name: string;
  digest: ChartDigest;
  onChange(change: ChartSettings): void;
  /** Called for a value that is clicked on the last side. */
  onPick?(value: ValueRequest): void;
  children?: ReactNode;
}

export function ChartView({ name, digest, onChange, onPick, children }: Props): ReactElement {
  const { sides } = digest;
  if (sides.every((side) => side.series.every((series) => series.statistics.count === 0))) {
    return <p className="placeholder">There are no values to draw.</p>;
  }
  const legend = legendOf(digest);
  return (
    <>
      <ChartFrame name={name} controls={<ChartControls digest={digest} onChange={onChange} />}>
        {legend.length > 0 && <Legend entries={legend} />}
        <div className="figures">
          {sides.map((side) => (
            <SideFigure key={side.title} side={side} onPick={side === sides.at(-1) ? onPick : undefined} />
          ))}
        </div>
      </ChartFrame>
      {children}
      <Disclosure summary="Statistics" startsOpen={!useInterface.getState().isPresenting}>
        <StatisticsTable sides={sides} labels={digest.series} />
      </Disclosure>
    </>
  );
}
