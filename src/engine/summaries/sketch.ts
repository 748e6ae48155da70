import type { Column } from "../table/column";
import { codeCounts, largestCounts } from "../table/distinct";
import { binningOf } from "./binning";
import { finiteRange } from "./distribution";
import { type LogScale, positionOn } from "./log-scale";
import { remember } from "./remember";
import type { TextList } from "../table/text-list";

/** `from` and `to` are fractions of the sketch's width. */
export interface SketchBar {
  from: number;
  to: number;
  count: number;
}

/** A distribution small enough for a heading or a row, on an axis of its own. */
export type Sketch =
  | { kind: "bars"; bars: SketchBar[] }
  | { kind: "shares"; commonest: { label: string; count: number }[]; total: number }
  | { kind: "none" };

const MOST_SHARES = 12;

function barsOf(values: Float64Array, scale?: LogScale): SketchBar[] {
  const { intervals, counts } = binningOf(values, finiteRange(values), scale);
  if (intervals.length === 0) return [];
  const [start, end] = [intervals[0].from, intervals.at(-1)!.to].map((edge) => positionOn(scale, edge));
  if (start === end) return [{ from: 0.42, to: 0.58, count: counts[0] }];
  const place = (edge: number): number => (positionOn(scale, edge) - start) / (end - start);
  return intervals
    .map(({ from, to, value }, at) => ({
      from: place(from),
      to: place(to) - (value === undefined ? 0.12 / intervals.length : 0),
      count: counts[at],
    }))
    .filter(({ count }) => count > 0);
}

export function sketchOfValues(values: Float64Array, scale?: LogScale): Sketch {
  return remember(values, `sketch ${scale?.unit}`, () => ({ kind: "bars", bars: barsOf(values, scale) }));
}

function sketchOfCodes(codes: Int32Array | Int8Array, labels: TextList): Sketch {
  return remember(codes, "sketch", () => {
    const counts = codeCounts(codes, labels.length);
    const commonest = largestCounts(counts, MOST_SHARES).map((code) => ({
      label: labels.at(code)!,
      count: counts[code],
    }));
    let total = 0;
    for (let code = 0; code < counts.length; code++) total += counts[code];
    return { kind: "shares", commonest, total };
  });
}

export function sketchOf(column: Column): Sketch {
  switch (column.type) {
    case "number":
      // A scaler keeps the shape, so its values need not be computed.
      return column.linear && column.linear.map.stretch / column.linear.map.spread > 0
        ? sketchOf(column.linear.source)
        : sketchOfValues(column.values);
    case "date":
      return sketchOfValues(column.values);
    case "boolean":
      return sketchOfCodes(column.values, ["false", "true"]);
    case "text":
    case "tokens":
      return sketchOfCodes(column.codes, column.dictionary);
    case "vector":
      return { kind: "none" };
  }
}
