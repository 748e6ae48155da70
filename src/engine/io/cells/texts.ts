import type { DateOrder } from "../../notebook/import-options";
import type { TextColumn } from "../../table/column";
import { codeCounts } from "../../table/distinct";
import { type TextList, Utf8Texts } from "../../table/text-list";
import { listOf, quoted } from "../../wording";
import { Places, type Reading } from "../reading";
import { mayStartSpace, spaceAt, spaceBefore } from "../source/utf8";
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

/** 1 for the bytes that white space or a spelling of missing may start with. */
const ABSENT_STARTS = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(mayStartSpace(byte) || maySpellMissing(byte, 0)),
);

/** The codes of the texts that may be blank or spell a missing value. Most are ruled out by their bytes. */
function mayBeAbsent(texts: TextList): Iterable<number> {
  if (!(texts instanceof Utf8Texts)) return Array(texts.length).keys();
  const { bytes, offsets } = texts;
  return texts.startingWith(ABSENT_STARTS).filter((code) => {
    const length = offsets[code + 1] - offsets[code];
    return length === 0 || maySpellMissing(bytes[offsets[code]], length) || isPadded(texts, code);
  });
}

/** A column's cells before they have a type. Each distinct text is examined once, and only if need be. */
export class Texts {
  readonly column: TextColumn;
  readonly name: string;
  readonly missingSpellings: string[] = [];
  /** How many texts are neither blank nor a spelling of missing. */
  readonly presentCount: number;
  private readonly absent = new Set<number>();
  private presentCodes?: number[];
  private page: string[] = [];
  private pageStart = -1;

  /** A column that has been edited since it was read may have texts that no row uses. */
  constructor(column: TextColumn, mayHaveUnused = false) {
    this.column = column;
    this.name = column.name;
    if (mayHaveUnused)
      codeCounts(column.codes, column.dictionary.length).forEach(
        (count, code) => count === 0 && this.absent.add(code),
      );
    for (const code of mayBeAbsent(column.dictionary)) {
      if (this.absent.has(code)) continue;
      const text = column.dictionary.at(code)!.trim();
      const isMissing = spellsMissing(text);
      if (isMissing) this.missingSpellings.push(text);
      if (isMissing || text === "") this.absent.add(code);
    }
    this.presentCount = column.dictionary.length - this.absent.size;
  }

  /** The codes of the texts that are neither blank nor a spelling of missing. */
  get present(): readonly number[] {
    if (this.presentCodes) return this.presentCodes;
    const codes: number[] = [];
    const { length } = this.column.dictionary;
    for (let code = 0; code < length; code++) if (!this.absent.has(code)) codes.push(code);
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
    for (let code = 0, seen = 0; code < this.column.dictionary.length && seen < most; code++) {
      if (this.absent.has(code)) continue;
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
    const counts = codeCounts(this.column.codes, this.column.dictionary.length);
    return codes.reduce((sum, code) => sum + counts[code], 0);
  }

  /** "“ten” in row 4". */
  describe(codes: readonly number[]): string {
    const isWanted = new Uint8Array(this.column.dictionary.length);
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
      if (this.rowCountOf(misfits) * 2 <= this.rowCountOf(this.present)) {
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
