import { byteAt, matches, MINUS, ZERO } from "./bytes";
import { wholeOfSixteen } from "./digits";
import { exactPower, signed } from "./powers";

/** A whole number of so many digits is exact as a double. */
const MOST_BYTES: usize = 15;

// V8 loads a vector in one step, but takes four to make one from a constant.
const ZEROS = memory.data<u64>([0x3030303030303030, 0x3030303030303030]);
/** Added to a lane, it sets the highest bit unless the lane is below ten. */
const TO_HIGH_BIT = memory.data<u64>([0x7676767676767676, 0x7676767676767676]);
const LANE_MASKS = memory.data<i64>([0, 0, -1, -1]);

function lastLanes(count: usize): v128 {
  return v128.load(LANE_MASKS + count);
}

/**
 * `readDecimal` for a cell of few digits and no exponent. Returns whether it is one. No branch depends on its
 * length, since such a branch is often mispredicted.
 */
export function readShortDecimal(start: usize, end: usize, mark: u32, target: usize): bool {
  const isNegative = byteAt(start) === MINUS;
  const first = start + u32(isNegative);
  const length = (end - first) as u32;
  if (length - 1 >= MOST_BYTES) return false;
  const bytes = v128.load(end - 16);
  // One bit for each byte from `first` on.
  const marks = (i8x16.bitmask(matches(bytes, mark)) as u32) >> (16 - length);
  const offDigits = i8x16.add_sat_u(i8x16.sub(bytes, v128.load(ZEROS)), v128.load(TO_HIGH_BIT));
  const others = (i8x16.bitmask(offDigits) as u32) >> (16 - length);
  const wholeDigits = ctz(marks | (1 << length));
  const mayBeCode = u32(byteAt(first) === ZERO) & u32(wholeDigits > 1);
  if (((others ^ marks) | (marks & (marks - 1)) | (marks >> (length - 1)) | mayBeCode) !== 0) return false;

  // The digits before the mark come from one byte earlier, which closes the gap.
  const digitCount = length - u32(marks !== 0);
  const decimals = digitCount - wholeDigits;
  const joined = v128.bitselect(bytes, v128.load(end - 16 - u32(marks !== 0)), lastLanes(decimals));
  const whole = wholeOfSixteen(v128.and(i8x16.sub(joined, v128.load(ZEROS)), lastLanes(digitCount)));
  // Both are exact, so the quotient is rounded once. Clinger (1990), "How to Read Floating Point Numbers Accurately".
  store<f64>(target, signed((whole as f64) / exactPower(decimals), isNegative));
  return true;
}
