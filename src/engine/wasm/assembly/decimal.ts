// Reads numbers as programs write them, to the same bit as JavaScript's `Number`.
import { byteAt, LOWER_E, matches, MINUS, PLUS, ZERO } from "./bytes";
import { exactPower, scaled } from "./powers";

const LONGEST: usize = 100;
const MOST_EXPONENT_DIGITS: usize = 4;
/** Below these, eight more digits, or one more, still fit in 64 bits. */
const ROOM_FOR_EIGHT: u64 = 100_000_000_000;
const ROOM_FOR_ONE: u64 = 1_000_000_000_000_000_000;
const WHOLE_POWERS = memory.data<u32>([
  1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000,
]);

function signed(size: f64, isNegative: bool): f64 {
  return reinterpret<f64>(reinterpret<u64>(size) | (u64(isNegative) << 63));
}

/** Sixteen digits from 0 to 9, the highest first, are joined in pairs, then in fours and eights. */
function wholeOfSixteen(digits: v128): i64 {
  const pairs = i16x8.shr_u(i16x8.mul(digits, i16x8.splat(10 * 256 + 1)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, i16x8(100, 1, 100, 1, 100, 1, 100, 1));
  const eights = i32x4.dot_i16x8_s(
    i16x8.narrow_i32x4_u(fours, fours),
    i16x8(10_000, 1, 10_000, 1, 0, 0, 0, 0),
  );
  return (i32x4.extract_lane(eights, 0) as i64) * 100_000_000 + i32x4.extract_lane(eights, 1);
}

/** The same for eight, in one word. */
function wholeOfEight(digits: u64): u64 {
  const pairs = ((digits * (10 * 2 ** 8 + 1)) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((pairs * (100 * 2 ** 16 + 1)) >> 16) & 0x0000ffff0000ffff;
  return (fours * (((10_000 as u64) << 32) + 1)) >> 32;
}

/** For a number with an exponent, or of more than 15 bytes. */
function readLongDecimal(start: usize, mark: u32, target: usize): usize {
  const isNegative = byteAt(start) === MINUS;
  const first = start + u32(isNegative);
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
      whole = whole * load<u32>(WHOLE_POWERS + 4 * count) + wholeOfEight((digits << half) << half);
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

/**
 * Stores the number at `start` in `target`, and returns where it ends. Returns 0 for what is no number, for what
 * may be a code (007, 25E6, +49, more digits than a double holds), and for the few whose rounding is in doubt.
 * The usual number takes no branch that depends on its length, since such a branch is often mispredicted.
 */
export function readDecimal(start: usize, mark: u32, target: usize): usize {
  const bytes = v128.load(start);
  const zeros = i8x16.splat(ZERO as i8);
  const signs = i32(byteAt(start) === MINUS);
  // One bit for each byte that is no digit. The last stands for all that follows.
  const others = (i8x16.bitmask(i8x16.gt_u(i8x16.sub(bytes, zeros), i8x16.splat(9))) ^ signs) | 0x10000;
  const wholeEnd = ctz(others);
  const marks = others & -others & i8x16.bitmask(matches(bytes, mark));
  const length = ctz(others ^ marks);
  const hasMark = i32(marks !== 0);
  const decimals = length - wholeEnd - hasMark;
  if (i32(byteAt(start + signs) === ZERO) & i32(wholeEnd > signs + 1)) return 0;
  if (length > 15 || (byteAt(start + length) | 32) === LOWER_E) return readLongDecimal(start, mark, target);
  if (select(decimals, length - signs, hasMark) === 0) return 0;

  // The digits move to the end and close over the mark. The sign, and each place before it, becomes 0.
  const places = i8x16.add(
    i8x16(-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1),
    i8x16.splat(length as i8),
  );
  const areBeforeMark = i8x16.lt_s(places, i8x16.splat(((wholeEnd + 1) & -hasMark) as i8));
  const digits = i8x16.swizzle(i8x16.sub_sat_u(bytes, zeros), i8x16.add(places, areBeforeMark));
  // Both are exact, so the quotient is rounded once. Clinger (1990), "How to Read Floating Point Numbers Accurately".
  store<f64>(target, signed((wholeOfSixteen(digits) as f64) / exactPower(decimals), signs !== 0));
  return start + length;
}
