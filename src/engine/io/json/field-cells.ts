import type { TextColumn } from "../../table/column";
import { allTexts } from "../../table/text-list";
import { TextBatch } from "../../table/text-batch";
import { noticeTimeZones } from "../cells/date-column";
import { isoDate } from "../cells/dates";
import { Texts } from "../cells/texts";
import { columnOfValues, spelledType } from "../cells/values";
import { kindOf } from "../grid/rows";
import { MAX_CELL_CHARACTERS } from "../limits";
import type { ReadColumn, Reading } from "../reading";
import { fitted, resized } from "../sinks/sink";
import { textOf } from "../source/utf8";
import { ColumnDictionary } from "../../table/column-dictionary";

/** Half of a surrogate pair, which JSON can write and UTF-8 cannot. */
const LONE_SURROGATE = /\p{Cs}/u;

function isoDates(column: TextColumn, reading: Reading): ReadColumn | undefined {
  const texts = new Texts(column);
  if (texts.presentCount < column.dictionary.length) return undefined;
  const [values, dateOf] = [texts.blankValues(), texts.dates("ymd")];
  let [hasTime, isShifted] = [false, false];
  for (let code = 0; code < values.length; code++) {
    const date = dateOf(code);
    if (!date?.isIso || texts.isPadded(code)) return undefined;
    values[code] = date.value;
    hasTime ||= date.hasTime;
    isShifted ||= Boolean(date.offset);
  }
  if (isShifted) noticeTimeZones(column.name, reading);
  return {
    column: { type: "date", name: column.name, values: texts.spread(values), hasTime },
    details: { dateFormat: hasTime ? "iso" : "yyyy-MM-dd" },
  };
}

/** The values of one key in all rows. They are held in typed arrays while they are all numbers or all strings. */
export class FieldCells {
  private length = 0;
  private numbers: Float64Array | undefined = undefined;
  private codes: Int32Array | undefined = undefined;
  private dictionary: ColumnDictionary | undefined = undefined;
  private waiting: TextBatch | undefined = undefined;
  private boxed: unknown[] | undefined = undefined;

  /** Rows come in order, and those that are passed over are missing. */
  set(row: number, value: unknown): void {
    if (value === null) return;
    if (this.length === 0 && typeof value === "number") this.numbers = new Float64Array(0);
    if (this.length === 0 && typeof value === "string")
      [this.codes, this.dictionary] = [new Int32Array(0), new ColumnDictionary()];
    this.flush();
    if (this.numbers && typeof value === "number" && !Number.isNaN(value)) this.setNumber(row, value);
    else if (
      this.codes &&
      typeof value === "string" &&
      value.length <= MAX_CELL_CHARACTERS &&
      !LONE_SURROGATE.test(value)
    ) {
      this.extend(row + 1);
      this.codes[row] = this.dictionary!.codeOf(value);
    } else this.length = this.values(row).push(value);
  }

  setNumber(row: number, value: number): void {
    if (!this.numbers) return this.set(row, value);
    this.extend(row + 1);
    this.numbers[row] = value;
  }

  /** The bytes must stay as they are until `flush`. */
  setBytes(row: number, source: DataView, start: number, end: number): void {
    if (!this.codes || end - start > MAX_CELL_CHARACTERS) return this.set(row, textOf(source, start, end));
    this.extend(row + 1);
    const waiting = (this.waiting ??= new TextBatch(source, this.dictionary!, this.codes));
    waiting.source = source;
    waiting.add(row, start, end);
  }

  flush(): void {
    this.waiting?.flush();
  }

  /** Makes room for this many times what it holds. Room that stays unused costs no memory. */
  reserve(growth: number): void {
    this.resize(Math.ceil(this.length * growth));
    this.dictionary?.expect(this.length, growth);
  }

  private resize(capacity: number): void {
    if (this.numbers && capacity > this.numbers.length) this.numbers = resized(this.numbers, capacity);
    if (this.codes && capacity > this.codes.length) this.codes = resized(this.codes, capacity);
    if (this.codes && this.waiting) this.waiting.codes = this.codes;
  }

  /** Adds missing values up to this many rows. */
  private extend(rowCount: number): void {
    if (rowCount > ((this.numbers ?? this.codes)?.length ?? Infinity)) this.resize(Math.ceil(1.5 * rowCount));
    for (; this.length < rowCount; this.length++) {
      if (this.numbers) this.numbers[this.length] = NaN;
      else if (this.codes) this.codes[this.length] = -1;
      else (this.boxed ??= []).push(null);
    }
  }

  /** The values, if any is neither a number nor a string, or they are of both types. */
  get mixed(): readonly unknown[] | undefined {
    return this.boxed;
  }

  get isEmpty(): boolean {
    return !this.numbers && !this.codes && !this.boxed?.some((value) => value !== null);
  }

  /** One JavaScript value a row, with `null` for missing. */
  values(rowCount: number): unknown[] {
    this.extend(rowCount);
    if (this.numbers)
      this.boxed = Array.from(this.numbers.subarray(0, rowCount), (value) =>
        Number.isNaN(value) ? null : value,
      );
    else if (this.codes) {
      const texts = allTexts(this.dictionary!.finish(this.codes.subarray(0, rowCount)));
      this.boxed = Array.from(this.codes.subarray(0, rowCount), (code) => texts[code] ?? null);
    }
    this.numbers = this.codes = this.dictionary = undefined;
    return (this.boxed ??= []);
  }

  /** What `columnOfValues` makes of the values. Plain numbers, words and ISO dates need no value for each row. */
  async column(name: string, rowCount: number, reading: Reading): Promise<ReadColumn> {
    this.extend(rowCount);
    const isPlain = !reading.chosenType(name) && !reading.options.missing?.length;
    if (isPlain && this.numbers)
      return { column: { type: "number", name, values: fitted(this.numbers, rowCount) } };
    const read = isPlain && this.codes && this.ofStrings(name, reading);
    return read || columnOfValues(name, this.values(rowCount), reading);
  }

  private ofStrings(name: string, reading: Reading): ReadColumn | undefined {
    const column: TextColumn = {
      type: "text",
      name,
      dictionary: this.dictionary!.finish(this.codes!.subarray(0, this.length)),
      codes: fitted(this.codes!, this.length),
    };
    const firsts = column.dictionary.slice(0, 100);
    if (isoDate(firsts[0])) return isoDates(column, reading);
    if (firsts.every((text) => kindOf(text) === "gap" || /Infinity/.test(text))) return undefined;
    const type = spelledType(column);
    if (type) reading.offerType(name, type);
    return { column };
  }
}
