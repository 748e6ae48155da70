import type { TextColumn } from "../../table/column";
import { Growable } from "../../table/growable";
import { allTexts } from "../../table/text-list";
import { Utf8Dictionary } from "../../table/utf8-dictionary";
import { noticeTimeZones } from "../cells/date-column";
import { isoDate } from "../cells/dates";
import { Texts } from "../cells/texts";
import { columnOfValues, spelledType } from "../cells/values";
import { kindOf } from "../grid/rows";
import { MAX_CELL_CHARACTERS } from "../limits";
import type { ReadColumn, Reading } from "../reading";

/** Half of a surrogate pair, which JSON can write and UTF-8 cannot. */
const LONE_SURROGATE = /\p{Cs}/u;

function isoDates(column: TextColumn, reading: Reading): ReadColumn | undefined {
  const texts = new Texts(column);
  if (texts.presentCount < column.dictionary.length) return undefined;
  const [values, dateOf] = [texts.blankValues(), texts.dates("ymd")];
  let [hasTime, isShifted] = [false, false];
  for (let code = 0; code < values.length; code++) {
    const date = dateOf(code);
    if (!date?.isIso) return undefined;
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
  private numbers: Growable<Float64Array> | undefined = undefined;
  private codes: Growable<Int32Array> | undefined = undefined;
  private dictionary: Utf8Dictionary | undefined = undefined;
  private hasPadding = false;
  private boxed: unknown[] | undefined = undefined;

  /** Rows come in order, and those that are passed over are missing. */
  set(row: number, value: unknown): void {
    if (value === null) return;
    if (this.length === 0) {
      if (typeof value === "number") this.numbers = new Growable(Float64Array);
      else if (typeof value === "string")
        [this.codes, this.dictionary] = [new Growable(Int32Array), new Utf8Dictionary()];
    }
    if (row > this.length) this.pad(row);
    if (this.numbers && typeof value === "number" && !Number.isNaN(value)) this.numbers.push(value);
    else if (
      this.codes &&
      typeof value === "string" &&
      value.length <= MAX_CELL_CHARACTERS &&
      !LONE_SURROGATE.test(value)
    ) {
      this.codes.push(this.dictionary!.codeOf(value));
      this.hasPadding ||= value.trim().length < value.length;
    } else this.values(row).push(value);
    this.length = row + 1;
  }

  private pad(rowCount: number): void {
    for (; this.length < rowCount; this.length++) {
      this.numbers?.push(NaN);
      this.codes?.push(-1);
      this.boxed?.push(null);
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
    this.pad(rowCount);
    if (this.numbers)
      this.boxed = Array.from(this.numbers.finish(), (value) => (Number.isNaN(value) ? null : value));
    else if (this.codes) {
      const texts = allTexts(this.dictionary!.texts());
      this.boxed = Array.from(this.codes.finish(), (code) => texts[code] ?? null);
    }
    this.numbers = this.codes = this.dictionary = undefined;
    return (this.boxed ??= Array<null>(rowCount).fill(null));
  }

  /** What `columnOfValues` makes of the values. Plain numbers, words and ISO dates need no value for each row. */
  async column(name: string, rowCount: number, reading: Reading): Promise<ReadColumn> {
    this.pad(rowCount);
    const isPlain = !reading.chosenType(name) && !reading.options.missing?.length;
    if (isPlain && this.numbers) return { column: { type: "number", name, values: this.numbers.finish() } };
    const read = isPlain && this.codes && this.ofStrings(name, reading);
    return read || columnOfValues(name, this.values(rowCount), reading);
  }

  private ofStrings(name: string, reading: Reading): ReadColumn | undefined {
    const column: TextColumn = {
      type: "text",
      name,
      codes: this.codes!.finish(),
      dictionary: this.dictionary!.texts(),
    };
    const firsts = column.dictionary.slice(0, 100);
    if (isoDate(firsts[0])) return this.hasPadding ? undefined : isoDates(column, reading);
    if (firsts.every((text) => kindOf(text) === "gap" || /Infinity/.test(text))) return undefined;
    const type = spelledType(column);
    if (type) reading.offerType(name, type);
    return { column };
  }
}
