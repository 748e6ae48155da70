// https://github.com/apache/parquet-format/blob/master/Encodings.md
import type { Encoding } from "hyparquet";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { SPARE_BYTES, type Utf8Dictionary } from "../../../table/utf8-dictionary";
import { rawBytes, viewOf } from "../../bytes";
import { type Cells, Unusual } from "./field";
import { endsEarly, readHybrid, type Span, within } from "./hybrid";
import type { NumberLayout } from "./stored-numbers";
import { assertUsualTexts } from "./stored-texts";

/** Fills `cells` with the entries of a dictionary page that have these indices. */
export type LookUp = (indices: Int32Array, cells: Cells) => void;

/** Reads the values of one type. */
export interface Decoder {
  /** Fills `cells` from a page that uses no dictionary. */
  decode(values: Span, encoding: Encoding, cells: Cells): void;
  dictionary(values: Span, count: number): LookUp;
}

const LENGTH_BYTES = 4;

function notInDictionary(): Error {
  return new Error("a value is not in its dictionary");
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
      return (indices, cells) => pickNumbers(entries, indices, cells);
    },
  };
}

function pickNumbers(entries: Float64Array, indices: Int32Array, cells: Cells): void {
  for (let at = 0; at < cells.length; at++) {
    if (indices[at] >= entries.length) throw notInDictionary();
    cells[at] = entries[indices[at]];
  }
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
function findTexts({ view, length }: Span, count: number): Int32Array {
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
  assertUsualTexts(rawBytes(view).subarray(0, end), longest);
  return bounds;
}

export function textDecoder(dictionary: Utf8Dictionary): Decoder {
  return {
    decode(values, encoding, cells) {
      if (encoding !== "PLAIN") throw new Unusual();
      const [{ view }, bounds] = [values, findTexts(values, cells.length)];
      for (let at = 0; at < cells.length; at++)
        cells[at] = dictionary.codeOfBytes(view, bounds[at] + LENGTH_BYTES, bounds[at + 1]);
    },
    dictionary(values, count) {
      const bounds = findTexts(values, count);
      const view = viewOf(rawBytes(values.view).slice(0, values.length + SPARE_BYTES));
      // An entry gets its code when a row first uses it, so that codes are in order of first appearance.
      const codes = new Int32Array(count).fill(-1);
      return (indices, cells) => {
        for (let at = 0; at < cells.length; at++) {
          const entry = indices[at];
          if (entry >= codes.length) throw notInDictionary();
          if (codes[entry] < 0)
            codes[entry] = dictionary.codeOfBytes(view, bounds[entry] + LENGTH_BYTES, bounds[entry + 1]);
          cells[at] = codes[entry];
        }
      };
    },
  };
}
