import type { Column } from "../table/column";
import { codeCounts, fewValuesOf } from "../table/distinct";
import { binsFor, countInBins, finiteRange } from "./distribution";
import { remember } from "./remember";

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

/** One bar at each value, if they lie far enough apart to be seen. */
function separateBars(values: Float64Array): SketchBar[] | undefined {
  const few = fewValuesOf(values);
  if (!few) return undefined;
  const [low, span] = [few.values[0], few.values.at(-1)! - few.values[0]];
  const step = Math.min(...few.values.slice(1).map((value, at) => (value - few.values[at]) / span), 1);
  if (!(step >= 1 / 48)) return undefined;
  const place = step / (1 + step);
  const width = Math.min(0.16, 0.62 * place);
  return few.values.map((value, at) => {
    const centre = span === 0 ? 0.5 : place / 2 + ((value - low) / span) * (1 - place);
    return { from: centre - width / 2, to: centre + width / 2, count: few.counts[at] };
  });
}

function binnedBars(values: Float64Array): SketchBar[] {
  const range = finiteRange(values);
  const counts = countInBins(values, binsFor(values, range), range);
  return counts
    .map((count, at) => ({ from: at / counts.length, to: (at + 0.88) / counts.length, count }))
    .filter(({ count }) => count > 0);
}

export function sketchOfValues(values: Float64Array): Sketch {
  return remember(values, "sketch", () => ({
    kind: "bars",
    bars: separateBars(values) ?? binnedBars(values),
  }));
}

function sketchOfCodes(codes: Int32Array | Int8Array, labels: readonly string[]): Sketch {
  return remember(codes, "sketch", () => {
    const counts = codeCounts(codes, labels.length);
    const least = Math.max(1, counts.toSorted().at(-MOST_SHARES) ?? 0);
    const chosen: { label: string; count: number }[] = [];
    let ties = 0;
    counts.forEach((count, code) => {
      if (count > least || (count === least && ties++ < MOST_SHARES))
        chosen.push({ label: labels[code], count });
    });
    const commonest = chosen.sort((a, b) => b.count - a.count).slice(0, MOST_SHARES);
    return { kind: "shares", commonest, total: counts.reduce((sum, count) => sum + count, 0) };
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
