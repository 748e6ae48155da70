import type { Utf8Dictionary } from "../../../table/utf8-dictionary";
import { viewOf } from "../../bytes";
import { MAX_CELL_CHARACTERS } from "../../limits";
import { Unusual } from "./field";

const ROWS_TO_JUDGE_BY = 4096;
const MOST_RESERVED_BYTES = 2 ** 28;
const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

function isAscii(bytes: Uint8Array): boolean {
  const [view, { length }] = [viewOf(bytes), bytes];
  let [bits, at] = [0, 0];
  for (; at + 8 <= length; at += 8) bits |= view.getInt32(at, true) | view.getInt32(at + 4, true);
  for (; at < length; at++) bits |= bytes[at];
  return (bits & 0x80808080) === 0;
}

/** For the bytes of many texts at once, of which the longest has `longest`. */
export function assertUsualTexts(bytes: Uint8Array, longest: number): void {
  if (longest > MAX_CELL_CHARACTERS) throw new Unusual();
  if (isAscii(bytes)) return;
  try {
    strictUtf8.decode(bytes);
  } catch {
    throw new Unusual();
  }
}

/** Where most texts so far are distinct, makes room for the rest at once. Says whether it did. */
export function reserveForRest(dictionary: Utf8Dictionary, rowsRead: number, rowCount: number): boolean {
  if (rowsRead < ROWS_TO_JUDGE_BY || dictionary.length < 0.7 * rowsRead || 2 * rowsRead > rowCount)
    return false;
  const growth = (1.1 * rowCount) / rowsRead;
  dictionary.reserve(
    Math.min(rowCount, dictionary.length * growth),
    Math.min(MOST_RESERVED_BYTES, dictionary.byteLength * growth),
  );
  return true;
}
