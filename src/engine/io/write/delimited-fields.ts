import { type TextList, Utf8Texts } from "../../table/text-list";
import { guardFormula } from "../cells/formulas";
import type { CellWriter } from "./byte-writer";
import { textCopier } from "./utf8-texts";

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

/** Writes the text that has a code as `field(guardFormula(text))`. Most need no string to be made for that. */
export function fieldWriter(texts: TextList, isAlone: boolean, onGuard: () => void): CellWriter {
  const writeString: CellWriter = (code, out) => {
    const text = texts.at(code)!;
    const guarded = guardFormula(text);
    if (guarded !== text) onGuard();
    out.text(field(guarded, isAlone));
  };
  if (!(texts instanceof Utf8Texts)) return writeString;
  const { bytes, offsets } = texts;
  const copy = textCopier(texts);
  // 1 asks for quotation marks, and 2 is a mark that must be doubled.
  const needs = firstBytesOf(isAlone ? `${SEPARATORS} ` : SEPARATORS).with(QUOTE, 2);
  return (code, out) => {
    const start = offsets[code];
    const end = offsets[code + 1];
    if (!hasPlainEnds(bytes, start, end)) return writeString(code, out);
    let need = 0;
    for (let at = start; at < end; at++) need |= needs[bytes[at]];
    if (need === 0) return copy(code, out);
    out.byte(QUOTE);
    if (need === 1) copy(code, out);
    else
      for (let at = start; at < end; at++) {
        out.byte(bytes[at]);
        if (bytes[at] === QUOTE) out.byte(QUOTE);
      }
    out.byte(QUOTE);
  };
}
