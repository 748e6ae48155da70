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

/** Each group twice, its training rows and then its test rows, so that no mean mixes the two. */
function splitGroups(whole: Groups, isTest: Uint8Array): { groups: Groups; testGroups?: boolean[] } {
  return remember(whole, `split ${identityOf(isTest)}`, () => {
    const labels = whole.labels.flatMap((label) => [label, `${label} (test)`]);
    const groupOfRow = whole.groupOfRow.map((group, row) => (group < 0 ? -1 : 2 * group + isTest[row]));
    const sizes = labels.map(() => 0);
    for (const group of groupOfRow) if (group >= 0) sizes[group]++;
    return {
      groups: { groupOfRow, labels, sizes, total: labels.length },
      testGroups: labels.map((_, group) => group % 2 === 1),
    };
  });
}

export function drawBars(view: View): Drawing {
  const { table, by } = view;
  const whole = by ? groupsOf(by, MOST_BAR_GROUPS) : rowGroups(view);
  const { groups, testGroups } =
    table.isTest && whole.sizes.some((size) => size > 1)
      ? splitGroups(whole, table.isTest)
      : { groups: whole };
  const rows = groups.sizes.map((size, group) => (size === 1 ? groups.groupOfRow.indexOf(group) : undefined));
  const bars = view.series.flatMap(({ base, shown }, series) =>
    rows.map((row, group): Bar => ({
      group,
      series,
      row,
      value: shown(row === undefined ? meansOf(base, groups)[group] : base[row]),
      isTest: row === undefined ? (testGroups?.[group] ?? false) : table.isTest?.[row] === 1,
    })),
  );

  const heights = Float64Array.from(bars, (bar) => bar.value);
  const domain = enclosing([[0, 0], drawnRange(heights, view.pastOutliers)]);
  const tooTall = countOutside(heights, domain);
  const shownOfTotal = `${whole.labels.length} of ${countOf(whole.total, by ? "group" : "row")}`;
  const notes = [
    rows.includes(undefined) && "Each bar is the mean of its group.",
    whole.total > whole.labels.length && `The ${by ? "largest" : "first"} ${shownOfTotal}.`,
    tooTall > 0 && `${countOf(tooTall, "bar runs", "bars run")} past the axis.`,
  ];
  return {
    marks: { type: "bars", groups: groups.labels, bars: bars.filter((bar) => !Number.isNaN(bar.value)) },
    domain,
    notes: notes.filter((note) => note !== false),
  };
}
