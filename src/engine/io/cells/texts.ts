import type { TextColumn } from "../../table/column";
import { quotedList } from "../../wording";
import { Places, type Reading } from "../reading";
import { spellsMissing } from "./missing";
import { allTexts } from "../../table/text-list";

/** A column's cells before they have a type. Each distinct text is examined once. */
export class Texts {
  readonly column: TextColumn;
  readonly name: string;
  /** The codes of the texts that are neither blank nor a spelling of missing. */
  readonly present: number[] = [];
  readonly missingSpellings: string[] = [];
  readonly presentRows: number = 0;
  private readonly counts: Uint32Array;

  constructor(column: TextColumn) {
    this.column = column;
    this.name = column.name;
    const { codes, dictionary } = column;
    this.counts = new Uint32Array(dictionary.length);
    for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) this.counts[codes[row]]++;
    for (let code = 0; code < dictionary.length; code++) {
      const text = this.at(code);
      if (text === "" || this.counts[code] === 0) continue;
      if (spellsMissing(text)) this.missingSpellings.push(text);
      else {
        this.present.push(code);
        this.presentRows += this.counts[code];
      }
    }
  }

  at(code: number): string {
    return allTexts(this.column.dictionary)[code].trim();
  }

  rowCountOf(codes: readonly number[]): number {
    return codes.reduce((sum, code) => sum + this.counts[code], 0);
  }

  /** Whether the first texts give any reason to try a type on all the others. */
  mayBe(test: (text: string) => boolean): boolean {
    return this.present.slice(0, 100).some((code) => test(this.at(code)));
  }

  /** "“ten” in row 4". */
  describe(codes: readonly number[]): string {
    const wanted = new Set(codes);
    const rows = new Places();
    this.column.codes.forEach((code, row) => wanted.has(code) && rows.add(row + 1));
    return `${quotedList(
      codes.map((code) => this.at(code)),
      3,
    )} in ${rows.describe("row")}`;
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
