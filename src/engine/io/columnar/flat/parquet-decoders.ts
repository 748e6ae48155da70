// https://github.com/apache/parquet-format/blob/master/Encodings.md
import type { Encoding } from "hyparquet";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { inBlocks } from "../../../batches";
import type { Utf8Dictionary } from "../../../table/utf8-dictionary";
import { pickInto } from "../../../table/pick";
import { TextBatch } from "../../../table/text-batch";
import { SPARE_BYTES } from "../../../table/utf8-pool";
import { rawBytes, viewOf } from "../../bytes";
import { type Cells, Unusual } from "./field";
import { endsEarly, readHybrid, type Runs, type Span, within } from "./hybrid";
import type { Page } from "./parquet-pages";
import type { NumberLayout } from "./stored-numbers";
import { assertUsualTexts } from "./stored-texts";

/** Fills `cells` with the entries of a dictionary page that have these indices. */
export type LookUp = (indices: Runs, cells: Cells) => void;

/** Reads the values of one type. */
export interface Decoder {
  /** Fills `cells` from a page that uses no dictionary. */
  decode(page: Page, cells: Cells): void;
  dictionary(page: Page): LookUp;
}

const LENGTH_BYTES = 4;

function pick(entries: Float64Array | Int32Array, { values, highest }: Runs, cells: Cells): void {
  if (highest >= entries.length) throw new Error("a value is not in its dictionary");
  pickInto(entries, values, cells as typeof entries);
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
    decode: ({ values, encoding }, cells) => decode(asPlain(values, encoding, cells.length, width), cells),
    dictionary({ values, count }) {
      const view = asPlain(values, "PLAIN", count, width);
      const entries = new Float64Array(count);
      decode(view, entries);
      return (indices, cells) => pick(entries, indices, cells);
    },
  };
}

export const BOOLEAN_DECODER: Decoder = {
  decode({ values, encoding, room }, cells) {
    if (encoding === "RLE") {
      const runs = within(values, LENGTH_BYTES, values.view.getUint32(0, true));
      return cells.set(readHybrid(runs, 1, cells.length, room.words).values);
    }
    if (encoding !== "PLAIN") throw new Unusual();
    const { view } = within(values, 0, Math.ceil(cells.length / 8));
    for (let at = 0; at < cells.length; at++) cells[at] = (view.getUint8(at >> 3) >> (at & 7)) & 1;
  },
  dictionary() {
    throw new Unusual();
  },
};

/** A page's first `count` texts, side by side: a row, a start and an end for each. */
function packTexts({ values: { wasm, view, length }, room }: Page, count: number): Int32Array {
  const { routines, words } = wasm;
  const end = routines.packTexts(view.byteOffset, view.byteOffset + length, count, room.bytes, room.words);
  if (end === 0) throw endsEarly();
  if (routines.startsInside.value) throw new Unusual();
  assertUsualTexts(wasm, room.bytes, end, routines.highest.value);
  return words.subarray(room.words / 4, room.words / 4 + 3 * count);
}

/** An entry gets its code when a row first uses it, so that codes are in order of first appearance. */
function textLookUp(page: Page, dictionary: Utf8Dictionary): LookUp {
  const { count, values, room } = page;
  const spans = packTexts(page, count).slice();
  const view = viewOf(values.wasm.bytes.slice(room.bytes, room.bytes + values.length + SPARE_BYTES));
  const [codes, isUsed] = [new Int32Array(count), new Uint8Array(count)];
  const batch = new TextBatch(view, dictionary, codes);
  let unused = count;
  return (indices, cells) => {
    for (let at = 0; at < cells.length && unused > 0; at++) {
      const entry = indices.values[at];
      if (isUsed[entry] !== 0) continue;
      isUsed[entry] = 1;
      unused--;
      batch.add(entry, spans[3 * entry + 1] - room.bytes, spans[3 * entry + 2] - room.bytes);
    }
    batch.flush();
    pick(codes, indices, cells);
  };
}

export function textDecoder(dictionary: Utf8Dictionary): Decoder {
  return {
    decode(page, cells) {
      if (page.encoding !== "PLAIN") throw new Unusual();
      const [spans, source] = [packTexts(page, cells.length), page.values.wasm.view];
      inBlocks(cells.length, (start, end) => {
        const texts = { source, spans: spans.subarray(3 * start, 3 * end), count: end - start };
        dictionary.codeAll(texts, cells as Int32Array, false);
      });
    },
    dictionary: (page) => textLookUp(page, dictionary),
  };
}
