import { POWERS_OF_TEN } from "../powers-of-ten";

/** A half goes away from zero, or to the even neighbour. */
type Halves = "up" | "even";

/** Rounds the digits as they are written: 1.005 goes up, though the nearest double lies just below it. */
function roundDigits(size: number, scale: number, halves: Halves): number {
  const [mantissa, exponent] = size.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const kept = Number(exponent) + 1 + scale;
  if (kept >= digits.length) return size;
  if (kept < 0) return 0;
  const down = BigInt(digits.slice(0, kept));
  const goesUp = halves === "even" && digits.slice(kept) === "5" ? down % 2n : BigInt(digits[kept] >= "5");
  return Number(`${down + goesUp}e${-scale}`);
}

/** To `scale` decimals, as Spark's round and bround do. */
export function roundTo(scale: number, halves: Halves = "up"): (value: number) => number {
  // Up to 10^22 a power of ten is exact, so arithmetic gives the same answer unless it is near a half.
  const unit = POWERS_OF_TEN[Math.abs(scale)] ?? NaN;
  return (value) => {
    if (!Number.isFinite(value)) return value;
    const size = Math.abs(value);
    const steps = scale < 0 ? size / unit : size * unit;
    const whole = Math.round(steps);
    const isClear = steps < 1e9 && Math.abs(steps - whole) < 0.4999;
    const rounded = !isClear ? roundDigits(size, scale, halves) : scale < 0 ? whole * unit : whole / unit;
    return value < 0 && rounded > 0 ? -rounded : rounded;
  };
}
