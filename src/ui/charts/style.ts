import { COLOUR_COUNT } from "../../engine/colours";
import { formatNumber } from "../../engine/wording";

export const INK = "var(--text)";
export const FAINT_INK = "var(--muted)";
export const ACCENT = "var(--accent)";
export const PAPER = "var(--surface)";

export function seriesColour(index: number): string {
  return `var(--series-${index % COLOUR_COUNT})`;
}

/** The width of an average character of a chart's labels, in pixels, with some to spare. */
export const CHARACTER_WIDTH = 7;

export interface ValueScale {
  domain: [number, number];
  nice: boolean;
  ticks: number;
  tickFormat(value: number): string;
  tickSize: number;
  label: null;
  /** The room that its longest tick label needs. */
  labelWidth: number;
}

/** Options for a numeric axis `length` pixels long, with enough digits to tell its ticks apart. */
export function valueScale([low, high]: [number, number], length: number, direction: "x" | "y"): ValueScale {
  const largest = Math.max(Math.abs(low), Math.abs(high));
  const digits = Math.min(15, 3 + Math.max(0, Math.ceil(Math.log10(largest / (high - low))) || 0));
  const tickFormat = (value: number): string => {
    const [unit, suffix] =
      largest >= 1e15 ? [1, ""] : largest >= 1e10 ? [1e9, "B"] : largest >= 1e7 ? [1e6, "M"] : [1, ""];
    return value === 0 ? "0" : formatNumber(value / unit, digits) + suffix;
  };
  const longest = Math.max(
    ...[low, high, low + (high - low) / 7].map(
      (value) => tickFormat(Number(value.toPrecision(digits - 1))).length,
    ),
  );
  const labelWidth = longest * CHARACTER_WIDTH + 6;
  const ticks = Math.max(
    labelWidth < 40 ? 3 : 2,
    Math.floor(direction === "x" ? length / Math.max(60, labelWidth * 1.5 + 6) : length / 48),
  );
  return { domain: [low, high], nice: true, ticks, tickFormat, tickSize: 0, label: null, labelWidth };
}
