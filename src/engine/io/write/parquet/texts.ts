import type { ChunkStatistics } from "hyparquet-writer/src/types.js";
import type { Utf8Texts } from "../../../table/text-list";
import { ByteWriter } from "../byte-writer";
import { textCopier } from "../utf8-texts";
import type { EncodedValues } from "./values";

const LENGTH_BYTES = 4;
/** The library packs indices of up to this many entries. */
const MOST_ENTRIES = 2 ** 24;

/** Whether text `a` comes before text `b`, byte by byte. */
function isBefore(view: DataView, offsets: Uint32Array, a: number, b: number): boolean {
  const aStart = offsets[a];
  const bStart = offsets[b];
  const aLength = offsets[a + 1] - aStart;
  const bLength = offsets[b + 1] - bStart;
  const shared = Math.min(aLength, bLength);
  let at = 0;
  // Big-endian words are in the order of their bytes.
  for (; at + 4 <= shared; at += 4) {
    const aWord = view.getUint32(aStart + at);
    const bWord = view.getUint32(bStart + at);
    if (aWord !== bWord) return aWord < bWord;
  }
  while (at < shared && view.getUint8(aStart + at) === view.getUint8(bStart + at)) at++;
  return at < shared ? view.getUint8(aStart + at) < view.getUint8(bStart + at) : aLength < bLength;
}

function boundsOf({ bytes, view, offsets }: Utf8Texts, codes: Int32Array): ChunkStatistics {
  if (codes.length === 0) return {};
  let [min, max] = [codes[0], codes[0]];
  for (let at = 1; at < codes.length; at++) {
    if (isBefore(view, offsets, codes[at], min)) min = codes[at];
    else if (isBefore(view, offsets, max, codes[at])) max = codes[at];
  }
  const textOf = (code: number): Uint8Array => bytes.subarray(offsets[code], offsets[code + 1]);
  return { min_value: textOf(min), max_value: textOf(max) };
}

function plainSize({ offsets }: Utf8Texts, codes: Int32Array): number {
  let size = LENGTH_BYTES * codes.length;
  for (let at = 0; at < codes.length; at++) size += offsets[codes[at] + 1] - offsets[codes[at]];
  return size;
}

/** The PLAIN encoding: each text follows its length. */
function plainTexts(texts: Utf8Texts, codes: Int32Array): Uint8Array {
  const [{ offsets }, copy, out] = [texts, textCopier(texts), new ByteWriter(plainSize(texts, codes))];
  for (let at = 0; at < codes.length; at++) {
    out.word(offsets[codes[at] + 1] - offsets[codes[at]]);
    copy(codes[at], out);
  }
  return out.take();
}

/** Numbers the codes that are used from 0. `entryOf` is all zeros before and after. */
function renumbered(codes: Int32Array, entryOf: Int32Array): { used: Int32Array; indices: Int32Array } {
  const [used, indices] = [new Int32Array(codes.length), new Int32Array(codes.length)];
  let count = 0;
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at];
    if (entryOf[code] === 0) {
      used[count++] = code;
      entryOf[code] = count;
    }
    indices[at] = entryOf[code] - 1;
  }
  for (let entry = 0; entry < count; entry++) entryOf[used[entry]] = 0;
  return { used: used.subarray(0, count), indices };
}

/** Encodes the chunks of a column, each with a dictionary of its own where that is smaller. */
export function textEncoder(texts: Utf8Texts): (codes: Int32Array) => EncodedValues {
  const entryOf = new Int32Array(texts.length);
  return (codes) => {
    const { used, indices } = renumbered(codes, entryOf);
    const statistics = boundsOf(texts, used);
    const indexBytes = (codes.length * (32 - Math.clz32(used.length))) / 8;
    const mayHelp = used.length < codes.length && used.length <= MOST_ENTRIES;
    return mayHelp && plainSize(texts, used) + indexBytes < plainSize(texts, codes)
      ? { entries: plainTexts(texts, used), entryCount: used.length, indices, statistics }
      : { plain: plainTexts(texts, codes), statistics };
  };
}
