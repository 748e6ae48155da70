import { millisecondsPerUnit } from "../../data/guess-roles";
import { roleOf } from "../../table/roles";
import { countOf, formatNumber } from "../../wording";
import { finiteRange, type Range } from "../distribution";
import type { Groups } from "../groups";
import { identityOf, remember } from "../remember";
import { rowNumbersOf } from "../selection";
import { axisNotes, axisOf } from "./axis";
import type { Drawing, LineMarks, LinePoint } from "./digest";
import { layOutLanes } from "./lanes";
import { enclosing, leftOutNotes, type View } from "./view";

const STEPS = 240;
/** A pause of this many usual intervals is a gap. Weekends and holidays in daily data are shorter. */
const GAP_INTERVALS = 5;
const ROWS_SEEN = 20_000;

/** The horizontal axis cut into equal steps. */
interface Steps {
  range: Range;
  /** −1 outside the range. */
  stepOfRow: Int16Array;
  sizes: Uint32Array;
  rowCount: number;
}

function stepsOf(xs: Float64Array, range: Range): Steps {
  const [first, last] = range;
  const stepsPerUnit = STEPS / (last - first);
  const stepOfRow = new Int16Array(xs.length).fill(-1);
  const sizes = new Uint32Array(STEPS);
  let rowCount = 0;
  for (let row = 0; row < xs.length; row++) {
    if (!(xs[row] >= first && xs[row] <= last)) continue;
    sizes[(stepOfRow[row] = Math.min(STEPS - 1, ((xs[row] - first) * stepsPerUnit) | 0))]++;
    rowCount++;
  }
  return { range, stepOfRow, sizes, rowCount };
}

/** The median distance between neighbouring times, and the share of rows that repeat a time. */
function spacingOf(xs: Float64Array): { interval: number; repeats: number } {
  return remember(xs, "spacing", () => {
    const sorted = xs.slice(0, ROWS_SEEN).filter(Number.isFinite).sort();
    const distances = sorted.subarray(1).map((x, at) => x - sorted[at]);
    const positive = distances.filter((distance) => distance > 0).sort();
    return { interval: positive[positive.length >> 1] ?? 0, repeats: 1 - positive.length / distances.length };
  });
}

/** The points of one series in the units of its source, with each group's position as its lane. */
function pointsOf(
  values: Float64Array,
  xs: Float64Array,
  { stepOfRow, sizes, range }: Steps,
  groups: Groups | undefined,
  isTest: Uint8Array | undefined,
): LinePoint[] {
  const size = STEPS * (groups?.labels.length ?? 1);
  const filled = (value: number): Float64Array => new Float64Array(size).fill(value);
  const [counts, sums, testCounts, testSums, rows] = [0, 0, 0, 0, 0].map(filled);
  const [lows, firsts, highs, lasts] = [Infinity, Infinity, -Infinity, -Infinity].map(filled);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const group = groups ? groups.groupOfRow[row] : 0;
    if (stepOfRow[row] < 0 || group < 0 || !Number.isFinite(value)) continue;
    const at = group * STEPS + stepOfRow[row];
    counts[at]++;
    sums[at] += value;
    if (value < lows[at]) lows[at] = value;
    if (value > highs[at]) {
      highs[at] = value;
      rows[at] = row;
    }
    if (xs[row] < firsts[at]) firsts[at] = xs[row];
    if (xs[row] > lasts[at]) lasts[at] = xs[row];
    if (isTest?.[row]) {
      testCounts[at]++;
      testSums[at] += value;
    }
  }

  const longestPause = Math.max(GAP_INTERVALS * spacingOf(xs).interval, (range[1] - range[0]) / STEPS);
  const points: LinePoint[] = [];
  let [stretch, lastX] = [0, NaN];
  for (let at = 0; at < size; at++) {
    const hasOnlyMissing = !groups && counts[at] === 0 && sizes[at] > 0;
    if (at % STEPS === 0 || hasOnlyMissing) stretch++;
    if (counts[at] === 0) continue;
    if (firsts[at] - lastX > longestPause) stretch++;
    lastX = lasts[at];
    points.push({
      lane: Math.floor(at / STEPS),
      stretch,
      x: firsts[at] / 2 + lasts[at] / 2,
      value: sums[at] / counts[at],
      low: lows[at],
      high: highs[at],
      count: counts[at],
      row: rows[at],
      test: testCounts[at] > 0 ? testSums[at] / testCounts[at] : undefined,
    });
  }
  return points;
}

function selectedSteps(
  { stepOfRow, sizes, range: [first, last] }: Steps,
  rows: Uint32Array,
): LineMarks["lit"] {
  const counts = new Uint32Array(STEPS);
  for (let at = 0; at < rows.length; at++) if (stepOfRow[rows[at]] >= 0) counts[stepOfRow[rows[at]]]++;
  const edge = (step: number): number => first + ((last - first) * step) / STEPS;
  const lit: LineMarks["lit"] = [];
  let previous: LineMarks["lit"][number] | undefined;
  for (let step = 0; step < STEPS; step++) {
    if (sizes[step] === 0) continue;
    const share = counts[step] / sizes[step];
    if (share === 0) previous = undefined;
    else if (previous?.share === share) previous.to = edge(step + 1);
    else lit.push((previous = { from: edge(step), to: edge(step + 1), share }));
  }
  return lit;
}

function timeUnitOf({ table, by }: View): number | undefined {
  if (by?.type === "date") return 1;
  if (by?.type !== "number" || roleOf(table, by) !== "time") return undefined;
  return remember(by.values, "time unit", () => millisecondsPerUnit(by.values));
}

export function drawLines(view: View): Drawing {
  const { table, by, zoom } = view;
  const xs = by?.type === "number" || by?.type === "date" ? by.values : rowNumbersOf(table);
  const xExtent = enclosing([finiteRange(xs)]);
  const zoomed: Range = zoom ? [Math.max(zoom[0], xExtent[0]), Math.min(zoom[1], xExtent[1])] : xExtent;
  const xDomain = zoomed[0] < zoomed[1] ? zoomed : xExtent;
  const steps = remember(xs, `steps ${xDomain}`, () => stepsOf(xs, xDomain));
  const { lanes, groups, groupCount, notes } = layOutLanes(view);
  const points = view.series.flatMap(({ base, shown }, series) => {
    const key = ["points", ...[steps, groups, table.isTest].map(identityOf)].join();
    return remember(base, key, () => pointsOf(base, xs, steps, groups, table.isTest)).map((point) => ({
      ...point,
      lane: series * groupCount + point.lane,
      value: shown(point.value),
      low: shown(point.low),
      high: shown(point.high),
      test: point.test === undefined ? undefined : shown(point.test),
    }));
  });

  const axis = axisOf(view, view.series);
  const axes = view.ownAxes ? lanes.map(({ series }) => axisOf(view, [view.series[series]])) : undefined;
  const rows = countOf(table.rowCount, "row");
  const drawn =
    steps.rowCount < table.rowCount ? `${formatNumber(steps.rowCount)} of ${rows}` : `all ${rows}`;
  const remarks = [
    points.some(({ count }) => count > 1) &&
      `Mean (line) and range (band) of ${drawn}, in up to ${STEPS} steps.`,
    by && spacingOf(xs).repeats > 0.3 && `Rows with the same ${by.name} are averaged.`,
    axes ? view.isLog && "Log axes." : axisNotes(axis)[0],
  ];
  return {
    ...axis,
    marks: {
      type: "lines",
      lanes,
      axes,
      xLabel: by?.name ?? "row",
      xDomain,
      xExtent,
      millisecondsPerUnit: timeUnitOf(view),
      points,
      lit: view.selected ? selectedSteps(steps, view.selected.rows) : [],
    },
    notes: [...remarks.filter((remark) => typeof remark === "string"), ...notes, ...leftOutNotes(view)],
  };
}
