import type { Axis, ChartDigest, ChartSide, SeriesSummary } from "../../engine/summaries/charts/digest";
import type { SelectedRange, Selection } from "../../engine/summaries/selection";
import { countLines } from "./plots/counts";
import type { Drag } from "./useDrag";

/** A drag has about so many steps that can be told apart. */
const DRAG_STEPS = 200;

/** To a power of ten that the drag could not tell from it, so that the bounds as written are the true ones. */
function rounded(value: number, length: number): number {
  const power = Math.floor(Math.log10(length / DRAG_STEPS));
  return Number.isFinite(power) ? Number(`${Math.round(value / 10 ** power)}e${power}`) : value;
}

function boundsOf(ends: readonly number[], log?: Axis["log"]): SelectedRange["range"] {
  const length = Math.abs(ends[1] - ends[0]);
  // A log axis has finer steps near its origin.
  const boundAt = (end: number): number =>
    log ? rounded(end + log.origin, Math.min(length, Math.abs(end) + log.unit)) : rounded(end, length);
  return [boundAt(Math.min(...ends)), boundAt(Math.max(...ends))];
}

/** From two places on an axis's scale to the values of a series between them. */
export function rangeOn(
  { column, slot }: SeriesSummary,
  { log }: Axis,
  ends: readonly number[],
): SelectedRange {
  return { column, slot, range: boundsOf(ends, log) };
}

/** The rows under a drag, which is given in the units of the figure's scales. */
export function selectionOf({ by }: ChartDigest, side: ChartSide, { x, y }: Drag): Selection | undefined {
  const { marks, series, isBefore } = side;
  const lineOf = <Line>(lines: readonly Line[]): Line =>
    lines[Math.max(0, Math.min(lines.length - 1, Math.floor(y[0])))];
  switch (marks.type) {
    case "histogram":
    case "box": {
      const lane = lineOf(marks.lanes);
      // A drag that leaves its group's lane takes the rows of all groups.
      const isWithinLane = Math.floor(y[0]) === Math.floor(y[1]);
      const group =
        lane.group && isWithinLane ? { column: lane.group.column, label: lane.group.label } : undefined;
      return { isBefore, ranges: [rangeOn(series[lane.series], side, x)], group };
    }
    case "lines": {
      const ends = x.map((end) => end / (marks.millisecondsPerUnit ?? 1));
      return { isBefore, ranges: [{ column: by || undefined, range: boundsOf(ends) }] };
    }
    case "scatter":
      return { isBefore, ranges: [rangeOn(series[0], marks.x, x), rangeOn(series.at(-1)!, side, y)] };
    case "counts": {
      const line = lineOf(countLines(marks.counts));
      return typeof line === "string"
        ? undefined
        : { ranges: [], group: { column: line.column, label: line.label } };
    }
    default:
      return undefined;
  }
}
