// Reads numbers as programs write them, to the same bit as JavaScript's `Number`.
import { byteAt, LOWER_E, MINUS, PLUS, ZERO } from "./bytes";
import { wholeOfSixteen } from "./digits";
import { scaled, signed } from "./powers";

const LONGEST: usize = 100;
const MOST_EXPONENT_DIGITS: usize = 4;
/** Below these, eight more digits, or one more, still fit in 64 bits. */
const ROOM_FOR_EIGHT: u64 = 100_000_000_000;
const ROOM_FOR_ONE: u64 = 1_000_000_000_000_000_000;
const WHOLE_POWERS = memory.data<u32>([
  1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000,
]);

/**
 * Stores the number at `start` in `target`, and returns where it ends. Returns 0 for what is no number, for what
 * may be a code (007, 25E6, +49, more digits than a double holds), and for the few whose rounding is in doubt.
 */
export function readDecimal(start: usize, mark: u32, target: usize): usize {
  const isNegative = byteAt(start) === MINUS;
  const first = start + u32(isNegative);
  if (u32(byteAt(first) === ZERO) & u32(byteAt(first + 1) - ZERO < 10)) return 0;
  // The digits are `whole`, and then the fraction `beyond`.
  let whole: u64 = 0;
  let beyond = 0.0;
  let unit = 1.0;
  let power = 0;
  let point: usize = 0;
  let at = first;
  for (;;) {
    let count: u32 = 8;
    while (count === 8 && whole < ROOM_FOR_EIGHT) {
      const digits = load<u64>(at) ^ 0x3030303030303030;
      count = (ctz(((digits + 0x7676767676767676) | digits) & 0x8080808080808080) as u32) >> 3;
      // Two shifts, since one of 64 bits would count as none.
      const half = (32 - 4 * count) as u64;
      whole =
        whole * load<u32>(WHOLE_POWERS + 4 * count) + wholeOfSixteen(i64x2(0, (digits << half) << half));
      at += count;
    }
    for (let digit: u32; (digit = byteAt(at) - ZERO) < 10; at++) {
      if (whole < ROOM_FOR_ONE) whole = whole * 10 + digit;
      else {
        beyond += (digit as f64) / (unit *= 10);
        power++;
      }
    }
    if (point !== 0 || byteAt(at) !== mark) break;
    point = at++;
  }
  if (at === (point === 0 ? first : point + 1) || at - first > LONGEST) return 0;
  if (point !== 0) power -= (at - point - 1) as i32;

  if ((byteAt(at) | 32) === LOWER_E) {
    const sign = byteAt(++at);
    if (sign === MINUS || sign === PLUS) at++;
    else if (point === 0) return 0;
    const digitsStart = at;
    let exponent = 0;
    for (let digit: u32; (digit = byteAt(at) - ZERO) < 10; at++) exponent = exponent * 10 + digit;
    if (at === digitsStart || at > digitsStart + MOST_EXPONENT_DIGITS) return 0;
    power += sign === MINUS ? -exponent : exponent;
  } else if (point === 0 && whole > (F64.MAX_SAFE_INTEGER as u64)) return 0;

  const size = scaled(whole, beyond, power);
  store<f64>(target, signed(size, isNegative));
  return isNaN(size) ? 0 : at;
}
