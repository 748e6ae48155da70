import { type DecimalMark, isCode, plainNumber, spelledNumber } from "../cells/numbers";
import type { ReadColumn, Reading } from "../reading";
import { textOf } from "../source/utf8";
import { AS_TEXT, fitted, type Plan } from "./sink";
import { ValueSink } from "./value-sink";

/** The fast lane writes the usual numbers into `values` itself. */
export class PlainNumberSink extends ValueSink {
  readonly mark: DecimalMark | undefined;
  private readonly missingSpellings = new Set<string>();

  constructor(mark: DecimalMark | undefined, chosenMissing: readonly string[]) {
    super(chosenMissing);
    this.mark = mark;
  }

  protected sawMissing(spelling: string): void {
    this.missingSpellings.add(spelling);
  }

  set(row: number, text: string): void {
    if (this.nextPlan) return;
    const value = this.isMissing(text) ? NaN : this.numberOf(text);
    if (value === undefined) this.nextPlan = this.planFor(text);
    else this.values[row] = value;
  }

  protected setCell(row: number, source: DataView, start: number, end: number): void {
    if (this.isUsualMissing(source, start, end)) this.values[row] = NaN;
    else this.set(row, textOf(source, start, end));
  }

  private numberOf(text: string): number | undefined {
    const value = plainNumber(text, this.mark ?? ".");
    return isCode(text) || (!this.mark && text.includes(".")) ? undefined : value;
  }

  private planFor(misfit: string): Plan {
    const { mark } = this;
    if (isCode(misfit)) return AS_TEXT;
    if (mark) return spelledNumber(misfit, mark) ? { kind: "spelled numbers", mark } : AS_TEXT;
    const provesPoint = plainNumber(misfit, ".") !== undefined && !spelledNumber(misfit, ",");
    return provesPoint ? { kind: "plain numbers", mark: "." } : AS_TEXT;
  }

  close(): void {}

  isEmpty(rowCount: number): boolean {
    return this.missingSpellings.size === 0 && this.values.subarray(0, rowCount).every(Number.isNaN);
  }

  texts(): undefined {
    return undefined;
  }

  finish(name: string, rowCount: number, _inferred: ReadColumn | undefined, reading: Reading): ReadColumn {
    reading.sawMissing(name, this.missingSpellings);
    return {
      column: { type: "number", name, values: fitted(this.values, rowCount) },
      details: this.mark === "," ? { decimal: "," } : {},
    };
  }
}
