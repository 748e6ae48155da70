import { COLOUR_COUNT } from "../../colours";
import type { ChartSettings, ChartType } from "../../notebook/schema";
import type { ColumnOf } from "../../table/column";
import type { Table } from "../../table/table";
import { slotName } from "../../table/vector";
import { listSeries, numericColumns, type Series, type SeriesAddress, seriesAt } from "../series";
import { extentOf } from "./column-rows";
import { MOST_LANES } from "./lanes";

export interface ChartSource {
  title: string;
  table: Table;
  columns: readonly string[];
}

/** What one side can draw. */
export interface SideFeatures {
  /** Each of its features is made from one of the first side's, and goes by that one's label. */
  follows: boolean;
  byLabel: Map<string, Series>;
}

type Numeric = ColumnOf<"number" | "vector">;

/** For a stage that maps feature to feature: the way from an input's address to its output's. */
function pairing(
  before: readonly Numeric[],
  after: readonly Numeric[],
): ((address: SeriesAddress) => SeriesAddress) | undefined {
  const keepsSlots = (from: Numeric, to: Numeric): boolean =>
    from.type === "vector"
      ? to.type === "vector" && to.size === from.size && to.nameOfSlot === from.nameOfSlot
      : to.type === "number";
  if (before.length !== after.length || !before.every((from, at) => keepsSlots(from, after[at])))
    return undefined;
  const results = new Map(before.map((from, at) => [from, after[at]]));
  return ({ column: from, slot }) => {
    const column = results.get(from)!;
    return { column, slot, label: column.type === "vector" ? slotName(column, slot) : column.name };
  };
}

export function featuresOf(sources: readonly ChartSource[]): SideFeatures[] {
  const columns = sources.map((source) => numericColumns(source.table, source.columns));
  const leading = listSeries(columns[0]);
  return sources.map(({ table }, side) => {
    const follow = pairing(columns[0], columns[side]);
    const byLabel = new Map<string, Series>();
    for (const address of follow ? leading : listSeries(columns[side])) {
      // A slot may be named after a column that is drawn too.
      const label = byLabel.has(address.label) ? `${address.column.name}[${address.slot}]` : address.label;
      byLabel.set(label, seriesAt(table, follow ? follow(address) : address));
    }
    return { follows: follow !== undefined, byLabel };
  });
}

/** Those of the wanted features that a side has, or else all that it has. */
export function wantedLabels({ byLabel }: SideFeatures, wanted: readonly string[] = []): string[] {
  const chosen = wanted.filter((label) => byLabel.has(label));
  return chosen.length > 0 ? chosen : [...byLabel.keys()];
}

/** The features that a side draws. `groupCount` is how many lanes each takes. */
export function drawnLabels(
  side: SideFeatures,
  type: ChartType,
  wanted: readonly string[] | undefined,
  groupCount: number,
): string[] {
  const labels = wantedLabels(side, wanted);
  if (type === "rows") return labels;
  if (type === "scatter") return [...new Set([...labels, ...side.byLabel.keys()])].slice(0, 2);
  return labels.slice(0, type === "bars" && !wanted ? COLOUR_COUNT : Math.floor(MOST_LANES / groupCount));
}

export function sortedLabels(
  labels: string[],
  sides: readonly SideFeatures[],
  sort: ChartSettings["sort"],
): string[] {
  if (!sort) {
    // The first slots of an image or a word count are often all zero, and would fill the view.
    const isConstant = (label: string): boolean =>
      sides.every(({ byLabel }) => {
        const { min = 0, max = 0 } = byLabel.get(label)?.statistics() ?? {};
        return !(min < max);
      });
    return [...labels.filter((label) => !isConstant(label)), ...labels.filter(isConstant)];
  }
  if (sort === "name") return labels.toSorted(new Intl.Collator("en", { numeric: true }).compare);
  const { byLabel } = sides.at(sort === "before" ? 0 : -1)!;
  const widths = new Map(
    labels.map((label) => {
      const [low, high] = byLabel.has(label) ? extentOf(byLabel.get(label)!) : [NaN, NaN];
      return [label, high - low || 0];
    }),
  );
  return labels.toSorted((a, b) => widths.get(b)! - widths.get(a)!);
}
