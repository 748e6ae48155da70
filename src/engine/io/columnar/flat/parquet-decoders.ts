// https://github.com/apache/parquet-format/blob/master/Encodings.md
import type { Encoding } from "hyparquet";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import type { Utf8Dictionary } from "../../../table/utf8-dictionary";
import { SPARE_BYTES } from "../../../table/utf8-pool";
import { rawBytes, viewOf } from "../../bytes";
import { type Cells, Unusual } from "./field";
import { endsEarly, readHybrid, type Span, within } from "./hybrid";
import type { NumberLayout } from "./stored-numbers";
import { assertUsualTexts, TextBatch } from "./stored-texts";

/** Fills `cells` with the entries of a dictionary page that have these indices. */
export type LookUp = (indices: Int32Array, cells: Cells) => void;

/** Reads the values of one type. */
export interface Decoder {
  /** Fills `cells` from a page that uses no dictionary. */
  decode(values: Span, encoding: Encoding, cells: Cells): void;
  dictionary(values: Span, count: number): LookUp;
}

const LENGTH_BYTES = 4;

function pick(entries: Cells, indices: Int32Array, cells: Cells): void {
  for (let at = 0; at < indices.length; at++) {
    if (indices[at] >= entries.length) throw new Error("a value is not in its dictionary");
    cells[at] = entries[indices[at]];
  }
}

/** Numbers as the PLAIN encoding stores them: side by side. */
function asPlain(values: Span, encoding: Encoding, count: number, width: number): DataView {
  if (encoding === "DELTA_BINARY_PACKED" && (width === 4 || width === 8)) {
    const integers = width === 4 ? new Int32Array(count) : new BigInt64Array(count);
    const view = viewOf(rawBytes(values.view).subarray(0, values.length));
    deltaBinaryUnpack({ view, offset: 0 }, count, integers);
    return viewOf(integers);
  }
  if (encoding !== "PLAIN" && encoding !== "BYTE_STREAM_SPLIT") throw new Unusual();
  if (count * width > values.length) throw endsEarly();
  if (encoding === "PLAIN") return values.view;
  const [streams, joined] = [rawBytes(values.view), new Uint8Array(count * width)];
  for (let byte = 0; byte < width; byte++)
    for (let at = 0; at < count; at++) joined[at * width + byte] = streams[byte * count + at];
  return viewOf(joined);
}

export function numberDecoder({ width, decode }: NumberLayout): Decoder {
  return {
    decode: (values, encoding, cells) => decode(asPlain(values, encoding, cells.length, width), cells),
    dictionary(values, count) {
      const view = asPlain(values, "PLAIN", count, width);
      const entries = new Float64Array(count);
      decode(view, entries);
      return (indices, cells) => pick(entries, indices, cells);
    },
  };
}

export const BOOLEAN_DECODER: Decoder = {
  decode(values, encoding, cells) {
    if (encoding === "RLE") {
      const bits = new Int32Array(cells.length);
      readHybrid(within(values, LENGTH_BYTES, values.view.getUint32(0, true)), 1, bits);
      return cells.set(bits);
    }
    if (encoding !== "PLAIN") throw new Unusual();
    const { view } = within(values, 0, Math.ceil(cells.length / 8));
    for (let at = 0; at < cells.length; at++) cells[at] = (view.getUint8(at >> 3) >> (at & 7)) & 1;
  },
  dictionary() {
    throw new Unusual();
  },
};

/**
 * Each text follows its length. Gives where each length is, and where the last text ends.
 * The lengths are then set to zero, so that the page is valid UTF-8 exactly if all its texts are.
 */
function findTexts({ wasm, view, length }: Span, count: number): Int32Array {
  if (count * LENGTH_BYTES > length) throw endsEarly();
  const bounds = new Int32Array(count + 1);
  let [end, longest] = [0, 0];
  for (let at = 0; at < count; at++) {
    const size = view.getInt32(end, true);
    if (size < 0 || size > length - end - LENGTH_BYTES) throw endsEarly();
    if (size > longest) longest = size;
    view.setInt32(end, 0);
    bounds[at + 1] = end += LENGTH_BYTES + size;
  }
  assertUsualTexts(wasm, view.byteOffset, view.byteOffset + end, longest);
  return bounds;
}

/** An entry gets its code when a row first uses it, so that codes are in order of first appearance. */
function textLookUp(values: Span, count: number, dictionary: Utf8Dictionary): LookUp {
  const bounds = findTexts(values, count);
  const view = viewOf(rawBytes(values.view).slice(0, values.length + SPARE_BYTES));
  const [codes, isUsed] = [new Int32Array(count), new Uint8Array(count)];
  const batch = new TextBatch(view, dictionary, codes);
  let unused = count;
  return (indices, cells) => {
    for (let at = 0; at < indices.length && unused > 0; at++) {
      const entry = indices[at];
      if (isUsed[entry] !== 0) continue;
      isUsed[entry] = 1;
      unused--;
      batch.add(entry, bounds[entry] + LENGTH_BYTES, bounds[entry + 1]);
    }
    batch.flush();
    pick(codes, indices, cells);
  };
}

export function textDecoder(dictionary: Utf8Dictionary): Decoder {
  return {
    decode(values, encoding, cells) {
      if (encoding !== "PLAIN") throw new Unusual();
      const bounds = findTexts(values, cells.length);
      const batch = new TextBatch(values.view, dictionary, cells as Int32Array);
      for (let at = 0; at < cells.length; at++) batch.add(at, bounds[at] + LENGTH_BYTES, bounds[at + 1]);
      batch.flush();
    },
    dictionary: (values, count) => textLookUp(values, count, dictionary),
  };
}
