import type { DateOrder, ImportOptions } from "../../notebook/import-options";
import type { TextColumn } from "../../table/column";
import { textColumn } from "../../table/text";
import { SPARE_BYTES } from "../../table/utf8-pool";
import { surveyOrder } from "../cells/date-column";
import { looksLikeDate } from "../cells/dates";
import { MOST_SHAPES } from "../cells/digit-shapes";
import { surveyMarks } from "../cells/number-column";
import { type DecimalMark, isCode, looksLikeNumber } from "../cells/numbers";
import { ShapedDates } from "../cells/shaped-dates";
import { ShapedNumbers } from "../cells/shaped-numbers";
import { Texts } from "../cells/texts";
import type { ReadColumn } from "../reading";
import { textOf } from "../source/utf8";
import { AS_TEXT, fitted, type Plan } from "./sink";
import { ValueSink } from "./value-sink";

const KINDS_A_SHAPE = 6;

const encoder = new TextEncoder();
/** Longer than any number or date that has a shape. */
const scratch = new Uint8Array(256 + SPARE_BYTES);
const scratchView = new DataView(scratch.buffer);

/**
 * Stores values as they come, and keeps only the first text of each kind. While every cell fits and the column
 * settles its own doubts, these examples give the type, details and notices that all the texts would.
 */
abstract class SpelledSink extends ValueSink {
  private readonly examples = new Set<string>();
  private readonly isKindSeen = new Uint8Array(KINDS_A_SHAPE * MOST_SHAPES);
  /** The user reads a value such as 1900-01-01 as missing, so every cell's text must be looked at. */
  private readonly needsTexts = this.chosenMissing.some(
    (text) => looksLikeNumber(text) || looksLikeDate(text),
  );

  /** Returns false for a cell that does not fit. */
  protected abstract store(row: number, source: DataView, start: number, end: number): boolean;
  protected abstract isSettled(examples: Texts): boolean;
  protected abstract planFor(misfit: string): Plan;

  protected sawMissing(spelling: string): void {
    this.examples.add(spelling);
  }

  /** Returns the text if it is the first of its kind. */
  protected keepIfFirst(kind: number, source: DataView, start: number, end: number): string | undefined {
    if (this.isKindSeen[kind]) return undefined;
    this.isKindSeen[kind] = 1;
    const text = textOf(source, start, end);
    this.examples.add(text);
    return text;
  }

  set(row: number, text: string): void {
    if (this.nextPlan) return;
    if (this.isMissing(text)) this.values[row] = NaN;
    else if (text.length > 64 || text !== text.trim()) this.nextPlan = AS_TEXT;
    else if (!this.store(row, scratchView, 0, encoder.encodeInto(text, scratch).written))
      this.nextPlan = this.planFor(text);
  }

  protected setCell(row: number, source: DataView, start: number, end: number): void {
    if (start < end && !this.needsTexts && this.store(row, source, start, end)) return;
    if (this.isUsualMissing(source, start, end)) this.values[row] = NaN;
    else this.set(row, textOf(source, start, end));
  }

  close(): void {
    if (!this.nextPlan && !this.isSettled(new Texts(this.texts("")))) this.nextPlan = AS_TEXT;
  }

  isEmpty(): boolean {
    return this.examples.size === 0;
  }

  texts(name: string): TextColumn {
    return textColumn(name, [...this.examples]);
  }

  finish(name: string, rowCount: number, inferred: ReadColumn | undefined): ReadColumn {
    const { column, details } = inferred!;
    if (column.type !== "number" && column.type !== "date")
      throw new Error(`The examples of ${name} are ${column.type}.`);
    return { column: { ...column, values: fitted(this.values, rowCount) }, details };
  }
}

export class SpelledNumberSink extends SpelledSink {
  private readonly mark: DecimalMark;
  private readonly reader: ShapedNumbers;
  private readonly signs = new Set<string>();
  private hasCode = false;

  constructor(mark: DecimalMark, { missing = [] }: ImportOptions) {
    super(missing);
    this.mark = mark;
    this.reader = new ShapedNumbers(mark);
  }

  protected store(row: number, source: DataView, start: number, end: number): boolean {
    const { reader } = this;
    const number = reader.read(source, start, end);
    if (!number || reader.kind < 0) return false;
    const text =
      this.keepIfFirst(reader.kind, source, start, end) ??
      (reader.isIrregular ? textOf(source, start, end) : undefined);
    if (text !== undefined) {
      this.hasCode ||= isCode(text) || text !== text.trim();
      if (number.sign) this.signs.add(number.sign);
    }
    this.values[row] = number.value;
    return !this.hasCode && this.signs.size < 2;
  }

  protected planFor(): Plan {
    return AS_TEXT;
  }

  protected isSettled(examples: Texts): boolean {
    const { proven, ambiguous } = surveyMarks(examples);
    if (proven !== this.mark) return proven === undefined && ambiguous.length === 0;
    // Whether 1,3 is a list of choices, or 10.120.200.100 an address, depends on the digits of all the cells.
    return proven === "." || !examples.every((text) => /^[\d.]+$|^[\d, ]+$/.test(text));
  }
}

export class DateSink extends SpelledSink {
  private readonly order: "dmy" | "mdy" | undefined;
  private readonly chosenOrder: DateOrder | undefined;
  private readonly reader: ShapedDates;

  constructor(order: "dmy" | "mdy" | undefined, { missing = [], dateOrder }: ImportOptions) {
    super(missing);
    this.order = order;
    this.chosenOrder = dateOrder;
    this.reader = new ShapedDates(order ?? "dmy");
  }

  protected store(row: number, source: DataView, start: number, end: number): boolean {
    const { reader } = this;
    const date = reader.read(source, start, end);
    if (!date || reader.shape < 0 || (date.ordered && !this.order)) return false;
    // A date proves the order, or is the same in both, or is in doubt.
    const evidence = !date.ordered || reader.day > 12 ? 0 : reader.day === reader.month ? 1 : 2;
    const text = this.keepIfFirst(
      reader.shape * KINDS_A_SHAPE + evidence * 2 + (date.offset ? 1 : 0),
      source,
      start,
      end,
    );
    this.values[row] = date.value;
    return text === undefined || text === text.trim();
  }

  /** Dates in order of time show whether the day comes first only when they reach the 13th. */
  protected planFor(misfit: string): Plan {
    if (!this.order || this.chosenOrder || surveyOrder(new Texts(this.texts(""))).proven) return AS_TEXT;
    const { proven } = surveyOrder(new Texts(textColumn("", [misfit])));
    return proven && proven !== "ymd" && proven !== this.order ? { kind: "dates", order: proven } : AS_TEXT;
  }

  protected isSettled(examples: Texts): boolean {
    const { proven, ambiguous } = surveyOrder(examples);
    return ambiguous.length === 0 || (this.chosenOrder ?? proven) === this.order;
  }
}
