import { ticks as evenTicks } from "d3-array";
import type { Axis } from "../../../engine/summaries/charts/digest";
import { formatNumber } from "../../../engine/wording";
import { CHARACTER_WIDTH, valueScale } from "../style";

export interface AxisScale {
  options: {
    type: "linear" | "symlog";
    constant?: number;
    domain: [number, number];
    nice: boolean;
    ticks: number | number[];
    tickFormat(value: number): string;
    tickSize: number;
    label: null;
  };
  /** `onScale` for this axis. */
  at(value: number): number;
  labelWidth: number;
}

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** Distances from the origin at powers of ten, and at 2 and 5 times those on a short axis. A shorter one gets even steps. */
function logTicks([low, high]: [number, number], unit: number, decade: number): number[] {
  const nearest = Math.max(low, -high, 0) || unit;
  const [first, last] = [nearest, Math.max(-low, high)].map((distance) =>
    Math.floor(Math.log10(distance / decade)),
  );
  const factors = last - first < 2 ? [1, 2, 5] : [1];
  const sizes = Array.from(
    { length: Math.max(0, last - first + 1) },
    (_, at) => 10 ** (first + at) * decade,
  ).flatMap((power) => factors.map((factor) => factor * power));
  const ticks = [...sizes.map((size) => -size).reverse(), 0, ...sizes].filter(
    (tick) => tick >= low && tick <= high,
  );
  return ticks.length > 1 ? ticks : evenTicks(low / decade, high / decade, 5).map((tick) => tick * decade);
}

/** What a mark gives the scale for a value. A log scale counts from its origin. */
export function onScale({ log }: Axis, value: number): number {
  return log ? value - log.origin : value;
}

/** A linear or logarithmic axis `length` pixels long. */
export function axisScale(axis: Axis, length: number, direction: "x" | "y"): AxisScale {
  const { domain: shown, log } = axis;
  const at = (value: number): number => onScale(axis, value);
  if (!log) {
    const { labelWidth, ...options } = valueScale(shown, length, direction);
    return { options: { type: "linear", ...options }, at, labelWidth };
  }
  const { origin, unit, decade } = log;
  const domain: [number, number] = [shown[0] - origin, shown[1] - origin];
  const all = logTicks(domain, unit, decade);
  const written = (distance: number, digits: number): string => {
    const value = origin + distance;
    return origin === 0 && Math.abs(value) >= 1e4 && Math.abs(value) < 1e15
      ? COMPACT.format(value).replace("-", "−")
      : formatNumber(value, digits);
  };
  const digitsFor = (ticks: number[]): number =>
    [2, 3, 4, 5, 6].find((most) => new Set(ticks.map((tick) => written(tick, most))).size === ticks.length) ??
    8;
  const widthOf = (ticks: number[]): number =>
    Math.max(...ticks.map((tick) => written(tick, digitsFor(ticks)).length)) * CHARACTER_WIDTH + 6;
  const place = (distance: number): number => Math.sign(distance) * Math.log1p(Math.abs(distance) / unit);
  const pixels = length / (place(domain[1]) - place(domain[0]));
  const room = direction === "x" ? 1.15 * widthOf(all) + 8 : 22;
  const ticks: number[] = [];
  // Outwards from the tick nearest the origin, so that 0 is always among them.
  for (const tick of all.toSorted((a, b) => Math.abs(a) - Math.abs(b)))
    if (ticks.every((kept) => Math.abs(place(kept) - place(tick)) * pixels >= room)) ticks.push(tick);
  const digits = digitsFor(ticks);
  return {
    options: {
      type: "symlog",
      constant: unit,
      domain,
      nice: false,
      ticks: ticks.sort((a, b) => a - b),
      tickFormat: (distance) => written(distance, digits),
      tickSize: 0,
      label: null,
    },
    at,
    labelWidth: widthOf(ticks),
  };
}
