/** Numbers with a power of ten beyond this are left to JavaScript. */
export const WIDEST_POWER = 80;
/** Each power of ten from 10^−80 as the nearest double, and what that falls short by. The host fills this in. */
export const POWERS = memory.data(16 * (2 * WIDEST_POWER + 1));

/** Splits a double into halves whose products are exact: 2^27 + 1. */
const SPLITTER = 134_217_729.0;
const DOUBT = 1e-24;
/** The bits of a 64-bit whole number that a double may have no room for. */
const LOW_BITS: u64 = 0x7ff;

/** For a power from 0 to 22. */
export function exactPower(power: i32): f64 {
  return load<f64>(POWERS + 16 * (power + WIDEST_POWER));
}

export function signed(size: f64, isNegative: bool): f64 {
  return reinterpret<f64>(reinterpret<u64>(size) | (u64(isNegative) << 63));
}

function highHalf(value: f64): f64 {
  return value * SPLITTER - (value * SPLITTER - value);
}

/**
 * The double nearest to (`whole` + `fraction`) × 10^`power`, or NaN if that is too close to a tie to tell.
 * The product is formed to twice a double's digits: Dekker (1971), "A Floating-Point Technique for Extending the
 * Available Precision". The test is from Ziv (1991), "Fast Evaluation of Elementary Mathematical Functions
 * with Correctly Rounded Last Bit".
 */
export function scaled(whole: u64, fraction: f64, power: i32): f64 {
  if (abs(power) > WIDEST_POWER) return NaN;
  const high = (((whole & ~LOW_BITS) >> 1) as i64 as f64) * 2;
  const low = (whole & LOW_BITS) as i32 as f64;
  const head = high + low;
  const tail = low - (head - high) + fraction;
  const entry = POWERS + 16 * (power + WIDEST_POWER);
  const factor = load<f64>(entry);
  const product = head * factor;
  const headHigh = highHalf(head);
  const factorHigh = highHalf(factor);
  const headLow = head - headHigh;
  const factorLow = factor - factorHigh;
  const error =
    headHigh * factorHigh - product + headHigh * factorLow + headLow * factorHigh + headLow * factorLow;
  const rest = error + (head * load<f64>(entry, 8) + tail * factor);
  const value = product + (rest + product * DOUBT);
  return value === product + (rest - product * DOUBT) ? value : NaN;
}
