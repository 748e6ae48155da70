import { textOf } from "../source/utf8";

const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const LOWER_E = 101;
const LONGEST = 100;

/**
 * A whole number of up to 15 digits and these powers are all exact, so one operation rounds correctly.
 * Clinger (1990), "How to Read Floating Point Numbers Accurately".
 */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const WIDEST_POWER = 80;
/** Each power of ten from 10^−80 as the nearest double, and what that falls short by. */
const [NEAREST, SHORTFALL] = [0, 1].map(() => new Float64Array(2 * WIDEST_POWER + 1));
for (let power = -WIDEST_POWER; power <= WIDEST_POWER; power++) {
  const nearest = Number(`1e${power}`);
  const scaled = power < 0 ? 2n ** 400n / 10n ** BigInt(-power) : 2n ** 400n * 10n ** BigInt(power);
  NEAREST[power + WIDEST_POWER] = nearest;
  SHORTFALL[power + WIDEST_POWER] = Number(scaled - BigInt(nearest * 2 ** 400)) / 2 ** 400;
}

/** Splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/**
 * Replaces the first of two `parts` by the double nearest to their sum × 10^`power`, or by NaN if that is too
 * close to a tie to tell. An array carries them, since each double in a call would be allocated.
 * The product is formed to twice a double's digits: Dekker (1971), "A Floating-Point Technique for Extending the
 * Available Precision". The test is from Ziv (1991), "Fast Evaluation of Elementary Mathematical Functions
 * with Correctly Rounded Last Bit".
 */
function scale(parts: Float64Array, power: number): void {
  const head = parts[0];
  const tail = parts[1];
  parts[0] = NaN;
  if (!(Math.abs(power) <= WIDEST_POWER)) return;
  const factor = NEAREST[power + WIDEST_POWER];
  const product = head * factor;
  const headHigh = head * SPLITTER - (head * SPLITTER - head);
  const factorHigh = factor * SPLITTER - (factor * SPLITTER - factor);
  const headLow = head - headHigh;
  const factorLow = factor - factorHigh;
  const error =
    headHigh * factorHigh - product + headHigh * factorLow + headLow * factorHigh + headLow * factorLow;
  const rest = error + (head * SHORTFALL[power + WIDEST_POWER] + tail * factor);
  const doubt = product * 2 ** -80;
  const value = product + (rest + doubt);
  if (value === product + (rest - doubt)) parts[0] = value;
}

/** The value of the next four bytes if all are digits, and else −1. */
function fourDigits(source: DataView, at: number): number {
  const digits = source.getInt32(at, true) ^ 0x30303030;
  if ((((digits + 0x76767676) | digits) & 0x80808080) !== 0) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >>> 16);
}

/** Reads numbers as programs write them, straight from bytes, and to the same bit as `Number`. */
export class DecimalBytes {
  value = NaN;
  private readonly parts = new Float64Array(2);

  /**
   * Reads the number at `start` into `value`, and returns where it ends. Four other bytes must follow it. Gives
   * −1 for what is no number, and for what may be a code: 007, 25E6, +49, or more digits than a double holds.
   */
  read(source: DataView, start: number, mark: number): number {
    const isNegative = source.getUint8(start) === MINUS;
    const first = isNegative ? start + 1 : start;
    // The digits are `high` and `low`, up to nine in each, and then the fraction `beyond`.
    let high = 0;
    let low = 0;
    let lowDigits = 0;
    let beyond = 0;
    let unit = 1;
    let power = 0;
    let point = -1;
    let at = first;
    let digit = source.getUint8(at) - ZERO;
    if (digit === 0 && (source.getUint8(at + 1) - ZERO) >>> 0 < 10) return -1;
    for (;;) {
      for (let four; high < 1e5 && (four = fourDigits(source, at)) >= 0; at += 4)
        high = (high * 1e4 + four) | 0;
      for (; (digit = source.getUint8(at) - ZERO) >>> 0 < 10 && high < 1e5; at++)
        high = (high * 10 + digit) | 0;
      for (let four; lowDigits <= 5 && (four = fourDigits(source, at)) >= 0; at += 4, lowDigits += 4)
        low = (low * 1e4 + four) | 0;
      for (; (digit = source.getUint8(at) - ZERO) >>> 0 < 10 && lowDigits < 9; at++, lowDigits++)
        low = (low * 10 + digit) | 0;
      for (; digit >>> 0 < 10; digit = source.getUint8(++at) - ZERO, power++) beyond += digit / (unit *= 10);
      if (point >= 0 || digit + ZERO !== mark) break;
      point = at++;
    }
    if (at === (point < 0 ? first : point + 1) || at - first > LONGEST) return -1;
    if (point >= 0) power -= at - point - 1;
    let isWhole = point < 0;

    if (((digit + ZERO) | 32) === LOWER_E) {
      const sign = source.getUint8(++at);
      if (sign === MINUS || sign === PLUS) at++;
      else if (point < 0) return -1;
      const digitsStart = at;
      let exponent = 0;
      for (; (digit = source.getUint8(at) - ZERO) >>> 0 < 10; at++) exponent = (exponent * 10 + digit) | 0;
      if (at === digitsStart || at > digitsStart + 4) return -1;
      power += sign === MINUS ? -exponent : exponent;
      isWhole = false;
    }

    // This product is exact: its factors have 30 and 21 significant bits.
    const shifted = high * POWERS_OF_TEN[lowDigits];
    const head = shifted + low;
    if (isWhole && (head > Number.MAX_SAFE_INTEGER || power > 0)) return -1;
    let size: number;
    if (head <= Number.MAX_SAFE_INTEGER && beyond === 0 && Math.abs(power) <= 22)
      size = power < 0 ? head / POWERS_OF_TEN[-power] : head * POWERS_OF_TEN[power];
    else {
      const { parts } = this;
      parts[0] = head;
      parts[1] = low - (head - shifted) + beyond;
      scale(parts, power);
      size = parts[0];
    }
    if (Number.isNaN(size)) this.value = Number(textOf(source, start, at).replace(",", "."));
    else this.value = size * (isNegative ? -1 : 1);
    return at;
  }
}
