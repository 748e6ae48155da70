import type { TextColumn } from "../../table/column";
import type { TextSpans } from "../../table/utf8-pool";
import type { ReadColumn } from "../reading";
import { fitted, resized, type Sink } from "./sink";
import { ColumnDictionary } from "../../table/column-dictionary";

export class TextSink implements Sink {
  readonly nextPlan = undefined;
  private codes = new Int32Array(0);
  private readonly dictionary = new ColumnDictionary();

  resize(capacity: number, rowCount: number): void {
    const { codes, dictionary } = this;
    // A column that begins late has no values in the rows before.
    this.codes = resized(codes, capacity).fill(-1, codes.length, rowCount);
    dictionary.expect(rowCount, (1.1 * capacity) / rowCount);
  }

  set(row: number, text: string): void {
    this.codes[row] = text === "" ? -1 : this.dictionary.codeOf(text);
  }

  setBytes(cells: TextSpans): void {
    this.dictionary.codeAll(cells, this.codes);
  }

  close(): void {}

  isEmpty(): boolean {
    return this.dictionary.length === 0;
  }

  texts(name: string, rowCount: number): TextColumn {
    const codes = fitted(this.codes, rowCount);
    return { type: "text", name, codes, dictionary: this.dictionary.finish(codes) };
  }

  finish(_name: string, _rowCount: number, inferred: ReadColumn | undefined): ReadColumn {
    return inferred!;
  }
}
