import { statisticsOf } from "../../table/statistics";
import { type Binning, binningOf } from "../binning";
import { boxOf, drawnRange, rowsFlagged, splitValues } from "../distribution";
import type { Groups } from "../groups";
import { identityOf, remember } from "../remember";
import type { SelectedRows } from "../selection";
import { axisNotes, axisOf, scaleInBase } from "./axis";
import type { Bin, BoxMark, Drawing } from "./digest";
import { layOutLanes } from "./lanes";
import { enclosing, leftOutNotes, shownRange, spanOf, type View, zoomNotes } from "./view";

/** The rows in each bin of each group, group after group. With `rows`, only those. */
function tally(binning: Binning, groups?: Groups, rows?: Uint32Array): Uint32Array {
  // Both sides of a scaler share a binning, so the second finds the first's counts.
  return remember(rows ?? binning, `tally ${identityOf(binning)} ${identityOf(groups)}`, () => {
    const bins = binning.intervals.length;
    const binOfRow = binning.binOfRow();
    const counts = new Uint32Array(bins * (groups?.labels.length ?? 1));
    const { length } = rows ?? binOfRow;
    for (let at = 0; at < length; at++) {
      const row = rows ? rows[at] : at;
      const group = groups ? groups.groupOfRow[row] : 0;
      if (binOfRow[row] >= 0 && group >= 0) counts[group * bins + binOfRow[row]]++;
    }
    return counts;
  });
}

export function drawHistograms(view: View): Drawing {
  const { lanes, groups, groupCount, notes } = layOutLanes(view);
  const axis = axisOf(view, view.series);
  const { isTest } = view.table;
  const testRows = isTest && rowsFlagged(isTest, 1);
  const bins = view.series.flatMap((one, series) => {
    const range = drawnRange(one.base, view.pastOutliers);
    const binning = binningOf(one.base, range, scaleInBase(axis, one));
    const { intervals } = binning;
    const counts = groups ? tally(binning, groups) : binning.counts;
    const tests = testRows && tally(binning, groups, testRows);
    const selected = view.selected && tally(binning, groups, view.selected.rows);
    // Edges stay within the values, so that a column scaled to 0…1 is not drawn beyond it.
    const edge = (at: number): number => one.shown(Math.min(range[1], Math.max(range[0], at)));
    return Array.from(counts, (count, at): Bin => {
      const { from, to, value } = intervals[at % intervals.length];
      return {
        ...(value === undefined
          ? { from: edge(from), to: edge(to) }
          : { from: one.shown(from), to: one.shown(to), value: one.shown(value) }),
        lane: series * groupCount + Math.floor(at / intervals.length),
        count,
        testCount: tests?.[at] ?? 0,
        selected: selected?.[at] ?? 0,
      };
    }).filter(({ count }) => count > 0);
  });
  return {
    ...axis,
    marks: { type: "histogram", lanes, bins },
    notes: [...axisNotes(axis), ...notes, ...leftOutNotes(view)],
  };
}

/** For each group, its training values and its test values. */
function valuesByGroup(
  values: Float64Array,
  groups: Groups | undefined,
  isTest: Uint8Array | undefined,
): { training: Float64Array; test?: Float64Array }[] {
  if (!groups) return [splitValues(values, isTest)];
  return remember(values, `by ${identityOf(groups)} ${identityOf(isTest)}`, () => {
    const parts = groups.labels.flatMap((): number[][] => [[], []]);
    groups.groupOfRow.forEach(
      (group, row) => group >= 0 && parts[2 * group + (isTest?.[row] ?? 0)].push(values[row]),
    );
    return groups.labels.map((_, group) => ({
      training: Float64Array.from(parts[2 * group]),
      test: Float64Array.from(parts[2 * group + 1]),
    }));
  });
}

function maskInGroup({ mask, rows }: SelectedRows, groups: Groups, group: number): Uint8Array {
  return remember(mask, `group ${identityOf(groups)} ${group}`, () => {
    const own = new Uint8Array(mask.length);
    for (let at = 0; at < rows.length; at++) if (groups.groupOfRow[rows[at]] === group) own[rows[at]] = 1;
    return own;
  });
}

export function drawBoxes(view: View): Drawing {
  const { lanes, groups, notes } = layOutLanes(view);
  const boxes = lanes.flatMap(({ series, group }, lane) => {
    const one = view.series[series];
    const { training, test } = valuesByGroup(one.base, groups, view.table.isTest)[group?.at ?? 0];
    return [training, test].flatMap((values): BoxMark[] => {
      if (!values || statisticsOf(values).count === 0) return [];
      const { quartiles, whiskers, outliers, outlierCount } = boxOf(values);
      return [
        {
          lane,
          isTest: values === test,
          quartiles: [one.shown(quartiles[0]), one.shown(quartiles[1]), one.shown(quartiles[2])],
          whiskers: shownRange(one, whiskers),
          outliers: view.pastOutliers ? [] : outliers.map(one.shown),
          outlierCount,
        },
      ];
    });
  });
  const spans = lanes.flatMap(({ series, group }, lane) => {
    const { selected } = view;
    const mask = selected && group ? maskInGroup(selected, groups!, group.at) : selected?.mask;
    const span = mask && spanOf(view.series[series], mask);
    return span ? [{ ...span, lane }] : [];
  });
  const axis = axisOf(view, view.series);
  const hidden = boxes.reduce((sum, box) => sum + box.outlierCount, 0);
  const leftOut = view.pastOutliers && groups ? zoomNotes(hidden) : leftOutNotes(view);
  return {
    ...axis,
    domain: view.pastOutliers ? enclosing(boxes.map((box) => box.whiskers)) : axis.domain,
    marks: { type: "box", lanes, boxes, spans },
    notes: [...axisNotes(axis), ...notes, ...leftOut],
  };
}
