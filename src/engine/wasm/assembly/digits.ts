const TENS = memory.data<u8>([1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10]);
const HUNDREDS = memory.data<u16>([100, 1, 100, 1, 100, 1, 100, 1]);
const TEN_THOUSANDS = memory.data<u16>([10_000, 1, 10_000, 1, 0, 0, 0, 0]);

/**
 * Sixteen digits from 0 to 9, the highest first, are joined in pairs, then in fours and eights.
 * Lemire (2018), "Quickly parsing eight digits": https://lemire.me/blog/2018/10/03/quickly-parsing-eight-digits/
 */
export function wholeOfSixteen(digits: v128): i64 {
  const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load(TENS)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, v128.load(HUNDREDS));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), v128.load(TEN_THOUSANDS));
  return (i32x4.extract_lane(eights, 0) as i64) * 100_000_000 + i32x4.extract_lane(eights, 1);
}
