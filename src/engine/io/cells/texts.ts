import type { DateOrder } from "../../notebook/import-options";
import type { TextColumn } from "../../table/column";
import { codeCounts } from "../../table/distinct";
import { Utf8Texts } from "../../table/text-list";
import { listOf, quoted } from "../../wording";
import { Places, type Reading } from "../reading";
import { spaceAt, spaceBefore } from "../source/utf8";
import { type SpelledDate, spelledDate } from "./dates";
import { maySpellMissing, spellsMissing } from "./missing";
import { type DecimalMark, type SpelledNumber, spelledNumber } from "./numbers";
import { ShapedDates } from "./shaped-dates";
import { ShapedNumbers } from "./shaped-numbers";
import { SPARE_BYTES } from "../../table/utf8-pool";

/** Texts are decoded this many at a time. */
const PAGE = 64;

function isPadded({ view, offsets }: Utf8Texts, code: number): boolean {
  return spaceAt(view, offsets[code]) > 0 || spaceBefore(view, offsets[code + 1]) > 0;
}

/** Rules out most texts by their bytes. */
function mayBeAbsent(texts: Utf8Texts, code: number): boolean {
  const start = texts.offsets[code];
  const length = texts.offsets[code + 1] - start;
  if (length === 0) return true;
  if (spaceAt(texts.view, start) > 0) return true;
  return maySpellMissing(texts.bytes[start], spaceBefore(texts.view, start + length) > 0 ? 0 : length);
}

/** A column's cells before they have a type. Each distinct text is examined once, and only if need be. */
export class Texts {
  readonly column: TextColumn;
  readonly name: string;
  readonly missingSpellings: string[] = [];
  /** How many texts are neither blank nor a spelling of missing, and how many rows have them. */
  readonly presentCount: number;
  readonly presentRows: number;
  private readonly counts: Uint32Array;
  private readonly isPresent: Uint8Array;
  private presentCodes?: number[];
  private page: string[] = [];
  private pageStart = -1;

  constructor(column: TextColumn) {
    this.column = column;
    this.name = column.name;
    const { codes, dictionary } = column;
    const counts = (this.counts = codeCounts(codes, dictionary.length));
    const isPresent = (this.isPresent = new Uint8Array(dictionary.length));
    const stored = dictionary instanceof Utf8Texts ? dictionary : undefined;
    let presentCount = 0;
    let presentRows = 0;
    for (let code = 0; code < counts.length; code++) {
      if (counts[code] === 0 || ((!stored || mayBeAbsent(stored, code)) && this.noteIfAbsent(code))) continue;
      isPresent[code] = 1;
      presentCount++;
      presentRows += counts[code];
    }
    this.presentCount = presentCount;
    this.presentRows = presentRows;
  }

  private noteIfAbsent(code: number): boolean {
    const text = this.column.dictionary.at(code)!.trim();
    const isMissing = spellsMissing(text);
    if (isMissing) this.missingSpellings.push(text);
    return isMissing || text === "";
  }

  /** The codes of the texts that are neither blank nor a spelling of missing. */
  get present(): readonly number[] {
    if (this.presentCodes) return this.presentCodes;
    const codes: number[] = [];
    for (let code = 0; code < this.isPresent.length; code++) if (this.isPresent[code]) codes.push(code);
    return (this.presentCodes = codes);
  }

  at(code: number): string {
    const start = code - (code % PAGE);
    if (start !== this.pageStart)
      [this.pageStart, this.page] = [start, this.column.dictionary.slice(start, start + PAGE)];
    return this.page[code - start].trim();
  }

  isPadded(code: number): boolean {
    const { dictionary } = this.column;
    return dictionary instanceof Utf8Texts
      ? isPadded(dictionary, code)
      : dictionary.at(code) !== this.at(code);
  }

  /** The first text to pass, among the first `most` that are present. */
  find(test: (text: string) => boolean, most = Infinity): string | undefined {
    for (let code = 0, seen = 0; code < this.isPresent.length && seen < most; code++) {
      if (!this.isPresent[code]) continue;
      if (test(this.at(code))) return this.at(code);
      seen++;
    }
    return undefined;
  }

  every(test: (text: string) => boolean): boolean {
    return this.find((text) => !test(text)) === undefined;
  }

  /** Whether the first texts give any reason to try a type on all the others. */
  mayBe(test: (text: string) => boolean): boolean {
    return this.find(test, 100) !== undefined;
  }

  /** Reads the text of a code as a number. A result holds only until the next call. */
  numbers(mark: DecimalMark): (code: number) => SpelledNumber | undefined {
    return this.reader(new ShapedNumbers(mark), (text) => spelledNumber(text, mark));
  }

  /** The same for dates. */
  dates(order: DateOrder): (code: number) => SpelledDate | undefined {
    return this.reader(new ShapedDates(order), (text) => spelledDate(text, order));
  }

  private reader<Value>(
    ofBytes: { read(source: DataView, start: number, end: number): Value },
    ofText: (text: string) => Value,
  ): (code: number) => Value {
    const { dictionary } = this.column;
    if (!(dictionary instanceof Utf8Texts)) return (code) => ofText(this.at(code));
    const { view, offsets } = dictionary;
    return (code) =>
      offsets[code + 1] + SPARE_BYTES > view.byteLength || isPadded(dictionary, code)
        ? ofText(this.at(code))
        : ofBytes.read(view, offsets[code], offsets[code + 1]);
  }

  rowCountOf(codes: readonly number[]): number {
    return codes.reduce((sum, code) => sum + this.counts[code], 0);
  }

  /** "“ten” in row 4". */
  describe(codes: readonly number[]): string {
    const isWanted = new Uint8Array(this.counts.length);
    for (const code of codes) isWanted[code] = 1;
    const rows = new Places();
    this.column.codes.forEach((code, row) => code >= 0 && isWanted[code] && rows.add(row + 1));
    const examples = codes.slice(0, 4).map((code) => quoted(this.at(code)));
    return `${listOf(examples, 3, codes.length)} in ${rows.describe("row")}`;
  }

  /** One value a row, from one value a code. */
  spread(byCode: Float64Array): Float64Array {
    const { codes } = this.column;
    const values = new Float64Array(codes.length);
    for (let row = 0; row < codes.length; row++) values[row] = codes[row] < 0 ? NaN : byCode[codes[row]];
    return values;
  }

  blankValues(): Float64Array {
    return new Float64Array(this.column.dictionary.length).fill(NaN);
  }

  /**
   * Whether the column may take `type` although the `misfits` do not fit it. It may only when the
   * user chose the type, because the misfits are then lost.
   */
  admit(type: "number" | "date" | "boolean", misfits: readonly number[], reading: Reading): boolean {
    const { name } = this;
    if (misfits.length > 0 && reading.chosenType(name) !== type) {
      if (this.rowCountOf(misfits) * 2 <= this.presentRows) {
        reading.columnNotice(
          "a few cells of another type",
          name,
          "warning",
          `holds ${type}s, apart from ${this.describe(misfits)}. It was read as text, so that nothing is lost.`,
          reading.typeFix(`Read as ${type}s, with these missing`, name, type),
        );
      }
      return false;
    }
    if (misfits.length > 0) {
      reading.quirk("unreadable-cells");
      reading.columnNotice(
        "cells that do not fit the chosen type",
        name,
        "warning",
        `was read as ${type}s, so ${this.describe(misfits)} became missing.`,
        reading.typeFix("Read as text", name, "text"),
      );
    }
    reading.sawMissing(name, this.missingSpellings);
    return true;
  }
}
