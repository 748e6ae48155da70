// A mask has a byte for each double: 1 if its row is chosen, and else 0.

export function keepWithin(values: usize, mask: usize, count: u32, low: f64, high: f64): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = load<f64>(values + 8 * row);
    store<u8>(mask + row, load<u8>(mask + row) & u32(value >= low) & u32(value <= high));
  }
}

/** Takes the chosen finite values into `totals`: two lanes each of the lowest, the highest, the sum and the count. */
export function addChosen(values: usize, mask: usize, count: u32, totals: usize): void {
  let low = v128.load(totals);
  let high = v128.load(totals, 16);
  let sum = v128.load(totals, 32);
  let chosen = v128.load(totals, 48);
  const zeros = f64x2.splat(0);
  const ones = f64x2.splat(1);
  // An odd row has no partner.
  store<u8>(mask + count, 0);
  for (let row: u32 = 0; row < count; row += 2) {
    const pair = v128.load(values + 8 * row);
    const flags = i64x2.extend_low_i32x4_u(i32x4.extend_low_i16x8_u(v128.load8x8_u(mask + row)));
    const counts = v128.and(i64x2.neg(flags), f64x2.eq(f64x2.sub(pair, pair), zeros));
    // A value that does not count becomes NaN, which is neither lower nor higher than any.
    const compared = v128.or(pair, v128.not(counts));
    low = f64x2.pmin(low, compared);
    high = f64x2.pmax(high, compared);
    sum = f64x2.add(sum, v128.and(pair, counts));
    chosen = f64x2.add(chosen, v128.and(ones, counts));
  }
  v128.store(totals, low);
  v128.store(totals, high, 16);
  v128.store(totals, sum, 32);
  v128.store(totals, chosen, 48);
}
