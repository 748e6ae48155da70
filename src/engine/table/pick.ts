import { inBlocks } from "../batches";

type Values = Float64Array | Int32Array | Uint32Array | Int8Array | Uint8Array;
/** One outside the values, such as −1, stands for a missing value. */
export type Positions = Uint32Array | Int32Array;

/* Each width has a loop of its own, since V8 is slow in one that has seen several kinds of array. */

type Loop<V> = (values: V, positions: Int32Array, picked: V, start: number, end: number) => void;

const pickDoubles: Loop<Float64Array> = (values, positions, picked, start, end) => {
  for (let at = start; at < end; at++) {
    const position = positions[at];
    // A conditional expression with NaN would make Chromium allocate each value.
    if (position >= 0 && position < values.length) picked[at] = values[position];
    else picked[at] = NaN;
  }
};

const pickWords: Loop<Int32Array> = (values, positions, picked, start, end) => {
  for (let at = start; at < end; at++) {
    const position = positions[at];
    picked[at] = position >= 0 && position < values.length ? values[position] : -1;
  }
};

const pickBytes: Loop<Int8Array> = (values, positions, picked, start, end) => {
  for (let at = start; at < end; at++) {
    const position = positions[at];
    picked[at] = position >= 0 && position < values.length ? values[position] : -1;
  }
};

/** Fills `picked` with the values at some positions. A missing one is NaN or −1, as in a column. */
export function pickInto<V extends Values>(values: V, positions: Positions, picked: V): V {
  function run<View>(
    loop: Loop<View>,
    Kind: new (buffer: ArrayBufferLike, offset: number, length: number) => View,
  ): V {
    const [from, to] = [values, picked].map(
      ({ buffer, byteOffset, length }) => new Kind(buffer, byteOffset, length),
    );
    const signed = new Int32Array(positions.buffer, positions.byteOffset, positions.length);
    inBlocks(picked.length, (start, end) => loop(from, signed, to, start, end));
    return picked;
  }
  if (values instanceof Float64Array) return run(pickDoubles, Float64Array);
  return values.BYTES_PER_ELEMENT === 4 ? run(pickWords, Int32Array) : run(pickBytes, Int8Array);
}

export function pick<V extends Values>(values: V, positions: Positions): V {
  return pickInto(values, positions, new (values.constructor as new (length: number) => V)(positions.length));
}
