import { rowNumber } from "../../table/table";
import { countOf } from "../../wording";
import { countOutside, drawnRange } from "../distribution";
import { type Groups, groupsOf } from "../groups";
import { identityOf, remember } from "../remember";
import type { Bar, Drawing } from "./digest";
import { enclosing, type View } from "./view";

export const MOST_BAR_GROUPS = 30;

function meansOf(values: Float64Array, groups: Groups): number[] {
  return remember(values, `means ${identityOf(groups)}`, () => {
    const sums = new Float64Array(groups.labels.length);
    const counts = new Float64Array(groups.labels.length);
    for (let row = 0; row < values.length; row++) {
      const group = groups.groupOfRow[row];
      if (group < 0 || Number.isNaN(values[row])) continue;
      sums[group] += values[row];
      counts[group]++;
    }
    return Array.from(sums, (sum, group) => sum / counts[group]);
  });
}

/** One group for each of the first rows. */
function rowGroups({ table }: View): Groups {
  const labels = Array.from({ length: Math.min(table.rowCount, MOST_BAR_GROUPS) }, (_, row) =>
    String(rowNumber(table, row)),
  );
  return {
    groupOfRow: Int32Array.from(labels.keys()),
    labels,
    sizes: labels.map(() => 1),
    total: table.rowCount,
  };
}

export function drawBars(view: View): Drawing {
  const { table, by } = view;
  const groups = by ? groupsOf(by, MOST_BAR_GROUPS) : rowGroups(view);
  const rows = groups.sizes.map((size, group) => (size === 1 ? groups.groupOfRow.indexOf(group) : undefined));
  const bars = view.series.flatMap(({ base, shown }, series) =>
    rows.map((row, group): Bar => ({
      group,
      series,
      row,
      value: shown(row === undefined ? meansOf(base, groups)[group] : base[row]),
      isTest: row !== undefined && table.isTest?.[row] === 1,
    })),
  );

  const heights = Float64Array.from(bars, (bar) => bar.value);
  const domain = enclosing([[0, 0], drawnRange(heights, view.pastOutliers)]);
  const tooTall = countOutside(heights, domain);
  const shownOfTotal = `${groups.labels.length} of ${countOf(groups.total, by ? "group" : "row")}`;
  const notes = [
    rows.includes(undefined) && "Each bar is the mean of its group.",
    groups.total > groups.labels.length && `The ${by ? "largest" : "first"} ${shownOfTotal}.`,
    tooTall > 0 && `${countOf(tooTall, "bar runs", "bars run")} past the axis.`,
  ];
  return {
    marks: { type: "bars", groups: groups.labels, bars: bars.filter((bar) => !Number.isNaN(bar.value)) },
    domain,
    notes: notes.filter((note) => note !== false),
  };
}
