import * as Plot from "@observablehq/plot";

/** A bar lower than this, in pixels, cannot be seen. It keeps its true height, and a tick marks it. */
const LOWEST_SEEN = 2;
export const TICK_LENGTH = 5;
export const RARE_NOTE = "Ticks under the axis mark rare values.";

export function isRare(count: number, peak: number, height: number): boolean {
  // In a very small histogram most bars are low, and ticks for all of them would hide the rare ones.
  return (count / peak) * height < Math.min(LOWEST_SEEN, height / 20);
}

function rareAmong<Bin extends { count: number }>(bins: readonly Bin[], height: number): Bin[] {
  const peak = Math.max(...bins.map(({ count }) => count));
  return bins.filter(({ count }) => isRare(count, peak, height));
}

export function rareNotes(bins: readonly { count: number }[], height: number): string[] {
  return rareAmong(bins, height).length > 0 ? [RARE_NOTE] : [];
}

/** Ticks under the baseline of a histogram whose vertical axis is its counts. */
export function rareTicks(
  bins: readonly { from: number; to: number; count: number }[],
  height: number,
  stroke: string,
): Plot.Markish {
  return Plot.ruleX(rareAmong(bins, height), {
    x: ({ from, to }) => from / 2 + to / 2,
    y1: 0,
    y2: 0,
    insetTop: 1,
    insetBottom: -1 - TICK_LENGTH,
    stroke,
    strokeWidth: 1.5,
    className: "rare",
  });
}
