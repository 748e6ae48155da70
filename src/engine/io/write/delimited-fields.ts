import type { TextColumn } from "../../table/column";
import { type TextList, Utf8Texts } from "../../table/text-list";
import type { Task } from "../../task";
import { guardFormula } from "../cells/formulas";
import type { ByteWriter, CellWriter } from "./byte-writer";
import { rewriteTexts, textCopier } from "./utf8-texts";

const QUOTE = 34;

export function inQuotes(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Quotes every usual separator, not only ours, so that no reader can guess a wrong one. */
export function field(text: string, isAlone: boolean): string {
  return /[",;|\t\r\n]|^[\s#%]|^'.*'$|\s$/.test(text) || (isAlone && text.includes(" "))
    ? inQuotes(text)
    : text;
}

/** 1 for each byte that starts one of the characters in UTF-8. */
function firstBytesOf(characters: string): Uint8Array {
  const marks = new Uint8Array(256);
  for (const character of characters) marks[new TextEncoder().encode(character)[0]] = 1;
  return marks;
}

/** Every character that `\s` matches shares its first byte with one of these. */
const SPACES = " \t\n\v\f\r\u00a0\u1680\u2000\u3000\ufeff";
const MATTERS_FIRST = firstBytesOf(`${SPACES}#%'=@+-`);
const MATTERS_LAST = firstBytesOf(SPACES);
const SEPARATORS = ",;|\t\r\n";

/** Whether only the characters inside the text decide how it is written, and not its first or last. */
function hasPlainEnds(bytes: Uint8Array, start: number, end: number): boolean {
  let last = end - 1;
  while (last > start && (bytes[last] & 0xc0) === 0x80) last--;
  return end > start && MATTERS_FIRST[bytes[start]] === 0 && MATTERS_LAST[bytes[last]] === 0;
}

/** The union of what each byte `needs`. */
function needsOf(view: DataView, start: number, end: number, needs: Uint8Array): number {
  let need = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true);
    need |= needs[word & 255] | needs[(word >> 8) & 255] | needs[(word >> 16) & 255] | needs[word >>> 24];
  }
  for (; at < end; at++) need |= needs[view.getUint8(at)];
  return need;
}

function writeDoubled(bytes: Uint8Array, start: number, end: number, out: ByteWriter): void {
  for (let at = start; at < end; at++) {
    out.byte(bytes[at]);
    if (bytes[at] === QUOTE) out.byte(QUOTE);
  }
}

function writeField(text: string, isAlone: boolean, out: ByteWriter): void {
  out.text(field(guardFormula(text), isAlone));
}

/** Most texts need no string to be made of them. */
function fromBytes(codes: Int32Array, texts: Utf8Texts, isAlone: boolean): CellWriter {
  const { bytes, view, offsets } = texts;
  const size = bytes.length;
  // 1 asks for quotation marks, and 2 is a mark that must be doubled.
  const needs = firstBytesOf(isAlone ? `${SEPARATORS} ` : SEPARATORS).with(QUOTE, 2);
  return (row, out) => {
    const code = codes[row];
    if (code < 0) return;
    const start = offsets[code] | 0;
    const end = offsets[code + 1] | 0;
    if (!hasPlainEnds(bytes, start, end)) return writeField(texts.at(code)!, isAlone, out);
    const need = needsOf(view, start, end, needs);
    if (need > 0) out.byte(QUOTE);
    if (need > 1) writeDoubled(bytes, start, end, out);
    else out.copy(view, size, start, end);
    if (need > 0) out.byte(QUOTE);
  };
}

/** Writes each row's text as `field(guardFormula(text))`. */
export async function textWriter(
  { codes, dictionary }: TextColumn,
  isAlone: boolean,
  task: Task,
): Promise<CellWriter> {
  if (dictionary instanceof Utf8Texts) return fromBytes(codes, dictionary, isAlone);
  const fields = await rewriteTexts(
    dictionary,
    (code, out) => writeField(dictionary.at(code)!, isAlone, out),
    task,
  );
  const copy = textCopier(fields);
  return (row, out) => {
    if (codes[row] >= 0) copy(codes[row], out);
  };
}

export function holdsFormula(texts: TextList): boolean {
  for (let code = 0; code < texts.length; code++) {
    if (texts instanceof Utf8Texts && MATTERS_FIRST[texts.bytes[texts.offsets[code]]] === 0) continue;
    const text = texts.at(code)!;
    if (guardFormula(text) !== text) return true;
  }
  return false;
}
