// A block holds some rows slot by slot, each slot in `blockRows` doubles. That number is a multiple of four.

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function addTo(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

/** Takes `mean` from the first `rows` values of a slot, sets the rest to zero, and returns their sum. */
export function shiftSlot(slot: usize, rows: u32, blockRows: u32, mean: f64): f64 {
  for (let row = rows; row < blockRows; row++) store<f64>(slot + 8 * row, mean);
  const means = f64x2.splat(mean);
  let first = f64x2.splat(0);
  let second = first;
  for (let at = slot; at < slot + 8 * blockRows; at += 32) {
    const low = f64x2.sub(v128.load(at), means);
    const high = f64x2.sub(v128.load(at, 16), means);
    v128.store(at, low);
    v128.store(at, high, 16);
    first = f64x2.add(first, low);
    second = f64x2.add(second, high);
  }
  return total(f64x2.add(first, second));
}

/**
 * Adds the dot products of an even number of slots to the upper triangle of a square matrix. Two slots meet
 * two at once, which halves the loads and keeps four sums going.
 */
export function addProducts(block: usize, size: u32, blockRows: u32, products: usize): void {
  const slotBytes = 8 * blockRows;
  for (let a: u32 = 0; a < size; a += 2) {
    for (let b = a; b < size; b += 2) {
      let upperLeft = f64x2.splat(0);
      let upperRight = upperLeft;
      let lowerLeft = upperLeft;
      let lowerRight = upperLeft;
      const end = block + slotBytes * (a + 1);
      for (let atA = block + slotBytes * a, atB = block + slotBytes * b; atA < end; atA += 16, atB += 16) {
        const upper = v128.load(atA);
        const lower = v128.load(atA + slotBytes);
        const left = v128.load(atB);
        const right = v128.load(atB + slotBytes);
        upperLeft = f64x2.add(upperLeft, f64x2.mul(upper, left));
        upperRight = f64x2.add(upperRight, f64x2.mul(upper, right));
        lowerLeft = f64x2.add(lowerLeft, f64x2.mul(lower, left));
        lowerRight = f64x2.add(lowerRight, f64x2.mul(lower, right));
      }
      const corner = products + 8 * (a * size + b);
      addTo(corner, total(upperLeft));
      addTo(corner + 8, total(upperRight));
      if (a < b) addTo(corner + 8 * size, total(lowerLeft));
      addTo(corner + 8 * size + 8, total(lowerRight));
    }
  }
}
