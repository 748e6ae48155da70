import type { TextColumn } from "../../table/column";
import { Dictionary } from "../../table/text";
import { noticeTimeZones } from "../cells/date-column";
import { isoDate } from "../cells/dates";
import { spellsMissing } from "../cells/missing";
import { type DecimalMark, isCode, plainNumber } from "../cells/numbers";
import type { ReadColumn, Reading } from "../reading";

/**
 * How a column is stored while the file is read. Plain numbers and ISO dates go straight into their
 * final array. All else is kept as text and given a type at the end.
 */
export type Plan = { mode: "number"; mark: DecimalMark } | { mode: "date" } | { mode: "text" };

const NO_VALUES = new Float64Array(0);
const NO_CODES = new Int32Array(0);

export class ColumnSink {
  /** "failed" once a cell has not fitted the plan. The column must then be read again as text. */
  mode: Plan["mode"] | "failed";
  readonly mark: DecimalMark;
  values = NO_VALUES;
  codes = NO_CODES;
  readonly dictionary = new Dictionary();
  private readonly chosenMissing: readonly string[];
  private readonly missingSpellings = new Set<string>();
  private hasTime = false;
  private shifted = false;

  constructor(plan: Plan, chosenMissing: readonly string[] = []) {
    this.mode = plan.mode;
    this.mark = plan.mode === "number" ? plan.mark : ".";
    this.chosenMissing = chosenMissing;
  }

  resize(capacity: number): void {
    if (this.mode === "text") {
      const codes = new Int32Array(capacity).fill(-1, this.codes.length);
      codes.set(this.codes);
      this.codes = codes;
    } else if (this.mode !== "failed") {
      const values = new Float64Array(capacity);
      values.set(this.values);
      this.values = values;
    }
  }

  codeOf(text: string): number {
    // Engines keep a longer slice as a view of its block, which would keep the whole file in memory.
    return text === "" ? -1 : this.dictionary.codeOf(text.length > 12 ? ` ${text}`.slice(1) : text);
  }

  /** The number or date that a cell holds, or nothing if it does not fit the plan. */
  valueOf(text: string): number | undefined {
    if (text === "") return NaN;
    if (!this.chosenMissing.includes(text)) {
      if (this.mode === "number") {
        const value = plainNumber(text, this.mark);
        if (value !== undefined) return isCode(text) ? undefined : value;
      } else {
        const date = isoDate(text);
        this.hasTime ||= date?.hasTime === true;
        this.shifted ||= date?.shifted === true;
        if (date) return date.value;
      }
      if (!spellsMissing(text)) return undefined;
    }
    this.missingSpellings.add(text);
    return NaN;
  }

  set(row: number, text: string): void {
    if (this.mode === "text") this.codes[row] = this.codeOf(text);
    else if (this.mode !== "failed") {
      const value = this.valueOf(text);
      if (value !== undefined) this.values[row] = value;
      else [this.mode, this.values] = ["failed", NO_VALUES];
    }
  }

  isEmpty(rowCount: number): boolean {
    if (this.mode === "text") return this.codes.subarray(0, rowCount).every((code) => code < 0);
    return this.missingSpellings.size === 0 && this.values.subarray(0, rowCount).every(Number.isNaN);
  }

  texts(name: string, rowCount: number): TextColumn {
    return { type: "text", name, codes: fitted(this.codes, rowCount), dictionary: this.dictionary.texts };
  }

  typed(name: string, rowCount: number, reading: Reading): ReadColumn {
    const values = fitted(this.values, rowCount);
    reading.sawMissing(name, this.missingSpellings);
    if (this.mode === "number")
      return { column: { type: "number", name, values }, details: this.mark === "," ? { decimal: "," } : {} };
    if (this.shifted) noticeTimeZones(name, reading);
    const { hasTime } = this;
    return {
      column: { type: "date", name, values, hasTime },
      details: { dateFormat: hasTime ? "iso" : "yyyy-MM-dd" },
    };
  }
}

/** A little spare room costs less than copying the column. */
function fitted<Values extends Float64Array | Int32Array>(values: Values, length: number): Values {
  return (length > values.length * 0.85 ? values.subarray(0, length) : values.slice(0, length)) as Values;
}
