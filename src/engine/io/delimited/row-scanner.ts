import type { TextSpans } from "../../table/utf8-dictionary";
import { DecimalBytes } from "../cells/decimal-bytes";
import { spaceAt, spaceBefore } from "../source/utf8";
import type { RowGuard } from "./row-guard";
import { nextInQuotes, nextOutsideQuotes, withSingleQuotes } from "../source/stops";

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const ZERO = 48;
/** No UTF-8 text has this byte, so it stands for a separator or a decimal mark that is not there. */
export const NO_BYTE = 0xff;
const SHORT_DIGITS = 9;
const DIVISORS = Float64Array.from({ length: SHORT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/**
 * Finds the cells of many rows in bytes. Plain numbers go straight into their columns, and the other cells are
 * listed by column. The bytes must end with a line feed and `SPARE_BYTES`, so that no scan looks out for their end.
 */
export class RowScanner {
  source: DataView = new DataView(new ArrayBuffer(0));
  /** Just past the last line feed. */
  limit = 0;
  /** Where the next row starts. */
  position = 0;
  lineCount = 0;
  sawPadding = false;
  sawLineBreaks = false;
  /** The last row was refused only because the bytes end inside its quotation marks. */
  isCutOff = false;
  /** For each column of plain numbers, its values and its decimal mark. The others have the mark 0. */
  readonly numbers: Float64Array[] = [];
  readonly marks: Uint8Array;
  /** The most rows of one scan. */
  readonly batchRows: number;

  /** A row, a start and an end for each listed cell. Each column has a part, which is filled up to `ends`. */
  private readonly spans: Int32Array;
  private readonly ends: Int32Array;
  /** For each cell with doubled quotation marks: its row, its place in `spans`, and the first pair. */
  private readonly doubled: number[] = [];
  /** 1 for a column whose last number was long, as its next is likely to be. */
  private readonly hadLong: Uint8Array;
  private innerLines = 0;
  private isPadded = false;
  private hasNumber = false;
  private hasText = false;
  private readonly separator: number;
  private readonly width: number;
  private readonly guard: RowGuard;
  /** Numbers that the user reads as missing. Only their text shows whether they are. */
  private readonly doubtful: readonly number[];
  private readonly decimals = new DecimalBytes();

  constructor(separator: number, width: number, guard: RowGuard, doubtful: readonly number[]) {
    this.separator = separator;
    this.width = width;
    this.guard = guard;
    this.doubtful = doubtful;
    this.batchRows = Math.max(8, Math.min(512, Math.floor(2 ** 16 / width)));
    this.marks = new Uint8Array(width);
    this.hadLong = new Uint8Array(width).fill(doubtful.length > 0 ? 1 : 0);
    this.spans = new Int32Array(3 * this.batchRows * width);
    this.ends = new Int32Array(width);
  }

  /** Takes up to `batchRows` ordinary rows from `position` on, and returns the first row that it does not take. */
  scan(firstRow: number, endRow: number): number {
    const { spans, ends, doubled, batchRows } = this;
    for (let column = 0; column < this.width; column++) ends[column] = 3 * batchRows * column;
    doubled.length = 0;
    this.isCutOff = false;
    let row = firstRow;
    while (row < endRow && this.position < this.limit && this.takeRow(row)) row++;

    // A refused row leaves nothing behind.
    for (let column = 0; column < this.width; column++)
      if (ends[column] > 3 * batchRows * column && spans[ends[column] - 3] === row) ends[column] -= 3;
    for (let at = 0; at < doubled.length && doubled[at] < row; at += 3)
      spans[doubled[at + 1] + 2] = withSingleQuotes(this.source, doubled[at + 2], spans[doubled[at + 1] + 2]);
    return row;
  }

  /** The cells that the last scan listed, if any. */
  cellsOf(column: number): TextSpans | undefined {
    const [start, end] = [3 * this.batchRows * column, this.ends[column]];
    return end > start
      ? { source: this.source, spans: this.spans.subarray(start, end), count: (end - start) / 3 }
      : undefined;
  }

  private takeRow(row: number): boolean {
    const { source, separator, width, marks } = this;
    this.innerLines = 0;
    this.isPadded = this.hasNumber = this.hasText = false;
    let at = this.position;
    for (let column = 0; ; at++) {
      at = marks[column] !== 0 ? this.takeNumber(column, row, at) : this.takeText(column, row, at);
      if (at < 0) return false;
      if (++column === width) break;
      if (source.getUint8(at) !== separator) return false;
    }
    if (separator === SPACE) at = this.afterPadding(at);
    const hasExtraCell = source.getUint8(at) === separator;
    if (hasExtraCell) at++;
    if (source.getUint8(at) === RETURN) at++;
    if (source.getUint8(at) !== LINE_FEED) return false;
    if (!this.guard.admits(this.hasNumber, this.hasText, hasExtraCell)) return false;
    this.position = at + 1;
    this.lineCount += 1 + this.innerLines;
    if (this.isPadded) this.sawPadding = true;
    if (this.innerLines > 0) this.sawLineBreaks = true;
    return true;
  }

  /** Like the other `take` methods, it returns where the cell ends, or −1 to refuse the row. */
  private takeNumber(column: number, row: number, start: number): number {
    const { source, separator } = this;
    if (this.hadLong[column] !== 0) {
      const end = this.takeAnyNumber(column, row, start, false);
      return end >= 0 ? end : this.takeAnyCell(column, row, start);
    }
    let at = start;
    let digit = source.getUint8(at) - ZERO;
    const isNegative = digit === MINUS - ZERO;
    if (isNegative) digit = source.getUint8(++at) - ZERO;
    const first = at;
    const startsWithZero = digit === 0;
    let whole = 0;
    for (; digit >>> 0 < 10; digit = source.getUint8(++at) - ZERO) whole = (Math.imul(whole, 10) + digit) | 0;
    const digits = at - first;
    let decimals = 0;
    if (digit + ZERO === this.marks[column] && digit + ZERO !== separator) {
      const point = at;
      for (digit = source.getUint8(++at) - ZERO; digit >>> 0 < 10; digit = source.getUint8(++at) - ZERO)
        whole = (Math.imul(whole, 10) + digit) | 0;
      decimals = at - point - 1 || SHORT_DIGITS;
    }
    const isEnded = digit + ZERO === separator || digit + ZERO === LINE_FEED || digit + ZERO === RETURN;
    if (!isEnded || digits === 0 || digits + decimals > SHORT_DIGITS || (startsWithZero && digits > 1))
      return this.takeAnyCell(column, row, start);
    const size = whole / DIVISORS[decimals];
    this.numbers[column][row] = size * (isNegative ? -1 : 1);
    this.hasNumber = true;
    return at;
  }

  private takeText(column: number, row: number, start: number): number {
    const { source, separator } = this;
    const first = source.getUint8(start);
    if (first === QUOTE) return this.takeQuoted(column, row, start + 1);
    const end = nextOutsideQuotes(source, start, separator);
    const next = source.getUint8(end);
    const isEnded = next === separator || next === LINE_FEED || next === RETURN;
    // Bytes that are not ASCII are negative here.
    const isTrim = end > start && source.getInt8(start) > SPACE && source.getInt8(end - 1) > SPACE;
    if (!isEnded || !isTrim) return this.takeAnyCell(column, row, start);
    return this.list(column, row, start, end, 0) ? end : -1;
  }

  private afterPadding(from: number): number {
    const { source, separator } = this;
    let at = from;
    for (let byte = source.getUint8(at); byte === SPACE || (byte === TAB && separator !== TAB);)
      byte = source.getUint8(++at);
    return at;
  }

  private takeAnyCell(column: number, row: number, from: number): number {
    const start = this.afterPadding(from);
    const first = this.source.getUint8(start);
    if (this.separator !== SPACE) this.isPadded ||= start > from;
    else if (first === LINE_FEED || first === RETURN) return -1;
    const end =
      this.marks[column] !== 0 && first !== this.separator
        ? this.takeAnyNumber(column, row, start, first === QUOTE)
        : -1;
    if (end >= 0) return end;
    return first === QUOTE ? this.takeQuoted(column, row, start + 1) : this.takeUnquoted(column, row, start);
  }

  private takeAnyNumber(column: number, row: number, start: number, isQuoted: boolean): number {
    const { source, separator, decimals, doubtful } = this;
    const mark = this.marks[column] === separator && !isQuoted ? NO_BYTE : this.marks[column];
    let end = decimals.read(source, isQuoted ? start + 1 : start, mark);
    if (end < 0 || (isQuoted && source.getUint8(end++) !== QUOTE)) return -1;
    const next = source.getUint8(end);
    if (next !== separator && next !== LINE_FEED && next !== RETURN) return -1;
    if (doubtful.length === 0) this.hadLong[column] = end - start > SHORT_DIGITS ? 1 : 0;
    else if (doubtful.includes(decimals.value)) return -1;
    this.numbers[column][row] = decimals.value;
    this.hasNumber = true;
    return end;
  }

  private takeQuoted(column: number, row: number, start: number): number {
    const { source } = this;
    let firstPair = 0;
    for (let end = start; ; end++) {
      const byte = source.getUint8((end = nextInQuotes(source, end)));
      if (byte === QUOTE) {
        if (source.getUint8(end + 1) !== QUOTE)
          return this.list(column, row, start, end, firstPair) ? end + 1 : -1;
        firstPair ||= end;
        end++;
      } else if (byte === LINE_FEED) {
        this.innerLines++;
        if ((this.isCutOff = end + 1 >= this.limit)) return -1;
      } else if (byte === RETURN && source.getUint8(end + 1) !== LINE_FEED) return -1;
    }
  }

  private takeUnquoted(column: number, row: number, from: number): number {
    const { source, separator } = this;
    let next = nextOutsideQuotes(source, from, separator);
    for (let byte = source.getUint8(next); byte !== separator && byte !== LINE_FEED && byte !== RETURN;) {
      if (separator === SPACE) return -1;
      next = nextOutsideQuotes(source, next + 1, separator);
      byte = source.getUint8(next);
    }
    let start = from;
    let end = next;
    for (let length; start < end && (length = spaceAt(source, start)) > 0;) start += length;
    for (let length; start < end && (length = spaceBefore(source, end)) > 0;) end -= length;
    this.isPadded ||= end - start < next - from;
    return this.list(column, row, start, end, 0) ? next : -1;
  }

  /** Returns false if a row with this cell may not be data. */
  private list(column: number, row: number, start: number, end: number, firstPair: number): boolean {
    const { spans, guard } = this;
    if (end > start) {
      if (
        (column === 0 || column === guard.witness) &&
        guard.suspects(column, this.source, start, end, firstPair)
      )
        return false;
      this.hasText = true;
    }
    const at = this.ends[column];
    spans[at] = row;
    spans[at + 1] = start;
    spans[at + 2] = end;
    this.ends[column] = at + 3;
    if (firstPair !== 0) this.doubled.push(row, at, firstPair);
    return true;
  }
}
