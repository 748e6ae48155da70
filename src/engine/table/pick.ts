type Integers = Int32Array | Uint32Array | Int8Array | Uint8Array;
type Values = Float64Array | Integers;
/** One outside the values, such as −1, stands for a missing value. */
export type Positions = Uint32Array | Int32Array;

/* Doubles have a loop of their own, since V8 is slow in one that has seen five kinds of array. */

function pickDoubles(values: Float64Array, positions: Positions, picked: Float64Array): void {
  for (let at = 0; at < picked.length; at++) {
    const position = positions[at];
    // A conditional expression with NaN would make Chromium allocate each value.
    if (position >= 0 && position < values.length) picked[at] = values[position];
    else picked[at] = NaN;
  }
}

function pickIntegers(values: Integers, positions: Positions, picked: Integers): void {
  for (let at = 0; at < picked.length; at++) {
    const position = positions[at];
    picked[at] = position >= 0 && position < values.length ? values[position] : -1;
  }
}

/** Fills `picked` with the values at some positions. A missing one is NaN or −1, as in a column. */
export function pickInto<V extends Values>(values: V, positions: Positions, picked: V): V {
  if (values instanceof Float64Array) pickDoubles(values, positions, picked as Float64Array);
  else pickIntegers(values, positions, picked as Integers);
  return picked;
}

export function pick<V extends Values>(values: V, positions: Positions): V {
  return pickInto(values, positions, new (values.constructor as new (length: number) => V)(positions.length));
}
