import type { ReactElement } from "react";
import type { ChartDigest, SeriesSummary } from "../../engine/summaries/charts/digest";
import { Legend, type LegendEntry } from "./Legend";
import { RampLegend } from "./RampLegend";
import { INK, seriesColour } from "./style";

function colourEntries({ sides }: ChartDigest): LegendEntry[] {
  const { marks } = sides[0];
  if (marks.type === "scatter")
    return marks.categories.map((label, at) => ({ label, colour: seriesColour(at) }));
  // The others name each series on its own row.
  if (marks.type !== "bars") return [];
  // A new name that only adds an ending needs no mention.
  const named = ({ label, name }: SeriesSummary): string =>
    name.startsWith(label) ? label : `${label} → ${name}`;
  const byLabel = new Map(sides.flatMap((side) => side.series.map((series) => [series.label, series])));
  return Array.from(byLabel.values(), (series) => ({
    label: named(series),
    colour: seriesColour(series.colour),
  }));
}

const TEST_ENTRIES: LegendEntry[] = [
  { label: "training rows", colour: INK },
  { label: "test rows", colour: INK, isHollow: true },
];

export function ChartLegend({ digest }: { digest: ChartDigest }): ReactElement {
  const { marks } = digest.sides[0];
  const entries = [...colourEntries(digest), ...(digest.hasTestRows ? TEST_ENTRIES : [])];
  const title = marks.type === "scatter" && marks.categories.length > 0 ? digest.by : undefined;
  return (
    <>
      {marks.type === "scatter" && marks.ramp && <RampLegend ramp={marks.ramp} />}
      {entries.length > 0 && <Legend entries={entries} title={title} />}
    </>
  );
}
