import type { TextColumn } from "../../table/column";
import { Utf8Dictionary } from "../../table/utf8-dictionary";
import type { TextSpans } from "../../table/utf8-pool";
import { maySpellMissing, spellsMissing } from "../cells/missing";
import type { ReadColumn, Reading } from "../reading";
import { textOf } from "../source/utf8";
import { type Plan, resized, type Sink } from "./sink";

/** What the sinks of numbers and dates share: an array of doubles, and missing values. */
export abstract class ValueSink implements Sink {
  nextPlan: Plan | undefined = undefined;
  values = new Float64Array(0);
  protected readonly chosenMissing: readonly string[];
  /** The short cells that have been looked at as text, and whether each spells a missing value. */
  private shortCells: Utf8Dictionary | undefined = undefined;
  private readonly areMissing: boolean[] = [];

  constructor(chosenMissing: readonly string[]) {
    this.chosenMissing = chosenMissing;
  }

  abstract set(row: number, text: string): void;
  abstract close(): void;
  abstract isEmpty(rowCount: number): boolean;
  abstract texts(name: string, rowCount: number): TextColumn | undefined;
  abstract finish(
    name: string,
    rowCount: number,
    inferred: ReadColumn | undefined,
    reading: Reading,
  ): ReadColumn;
  protected abstract setCell(row: number, source: DataView, start: number, end: number): void;
  protected abstract sawMissing(spelling: string): void;

  resize(capacity: number): void {
    this.values = resized(this.values, capacity);
  }

  setBytes({ source, spans, count }: TextSpans): void {
    for (let at = 0; at < 3 * count && !this.nextPlan; at += 3)
      this.setCell(spans[at], source, spans[at + 1], spans[at + 2]);
  }

  protected isMissing(text: string): boolean {
    if (text === "") return true;
    if (!this.chosenMissing.includes(text) && !spellsMissing(text)) return false;
    this.sawMissing(text);
    return true;
  }

  /** The same for bytes. It does not know the spellings that the user chose. */
  protected isUsualMissing(source: DataView, start: number, end: number): boolean {
    if (start === end) return true;
    if (!maySpellMissing(source.getUint8(start), end - start)) return false;
    const code = (this.shortCells ??= new Utf8Dictionary()).codeOfBytes(source, start, end);
    return (this.areMissing[code] ??= this.isMissing(textOf(source, start, end)));
  }
}
