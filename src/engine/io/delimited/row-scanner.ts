import { DecimalBytes, POWERS_OF_TEN } from "../cells/decimal-bytes";
import { NotUtf8 } from "../source/blocks";
import { bytesBelow, firstMarked, HIGH_BITS, isUtf8, spaceAt, spaceBefore } from "../source/utf8";

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const ZERO = 48;
/** No UTF-8 text has this byte, so it stands for a separator or a decimal mark that is not there. */
export const NO_BYTE = 0xff;
const EACH_BYTE = 0x01010101;
const QUOTES = QUOTE * EACH_BYTE;

/**
 * Finds the cells of one row in bytes. Plain numbers go straight into their columns, and the other cells are
 * listed. The bytes must end with a line feed and three more, so that no scan has to look out for their end.
 */
export class RowScanner {
  source: DataView = new DataView(new ArrayBuffer(0));
  /** Just past the last line feed. */
  limit = 0;
  position = 0;
  /** For each column of plain numbers, its values and its decimal mark. The others have the mark 0. */
  readonly numbers: Float64Array[] = [];
  readonly marks: Uint8Array;

  /** The cells of the last row that are no plain numbers: four entries each, for column, start, end and the first doubled quotation mark or 0. */
  readonly cells: Int32Array;
  cellCount = 0;
  innerLines = 0;
  isPadded = false;
  endsWithSeparator = false;
  /** The row was refused only because the bytes end inside its quotation marks. */
  isCutOff = false;

  private readonly separator: number;
  private readonly width: number;
  /** Numbers that the user reads as missing. Only their text shows whether they are. */
  private readonly doubtful: readonly number[];
  private readonly decimals = new DecimalBytes();
  private seenBits = 0;

  constructor(separator: number, width: number, doubtful: readonly number[]) {
    this.separator = separator;
    this.width = width;
    this.doubtful = doubtful;
    this.marks = new Uint8Array(width);
    this.cells = new Int32Array(4 * width);
  }

  /** Moves past the row at `position`, or returns false if it is not a row of ordinary cells. */
  scan(row: number): boolean {
    const { source, separator, width, marks } = this;
    const takesAnyNumber = this.doubtful.length === 0;
    this.cellCount = this.innerLines = 0;
    this.isPadded = this.isCutOff = false;
    for (let column = 0; column < width;) {
      if (marks[column] !== 0 && takesAnyNumber && (column = this.takeShortNumbers(column, row)) === width)
        break;
      const end = this.takeCell(column++, row);
      if (end < 0 || (column < width && source.getUint8(end) !== separator)) return false;
      this.position = end + 1;
    }
    let end = this.position - 1;
    if (separator === SPACE) end = this.afterPadding(end);
    this.endsWithSeparator = source.getUint8(end) === separator && separator !== NO_BYTE;
    if (this.endsWithSeparator) end++;
    if (source.getUint8(end) === RETURN) end++;
    this.position = end + 1;
    return source.getUint8(end) === LINE_FEED;
  }

  /**
   * Stores the short numbers from `column` on, each with the separator after it, and returns the first
   * column that it leaves. It calls nothing, so that all its variables can stay in registers.
   */
  private takeShortNumbers(column: number, row: number): number {
    const { source, separator, marks, numbers, width } = this;
    let start = this.position;
    for (; column < width; column++) {
      const mark = marks[column];
      if (mark === 0) break;
      let at = start;
      let digit = source.getUint8(at) - ZERO;
      const isNegative = digit === MINUS - ZERO;
      if (isNegative) digit = source.getUint8(++at) - ZERO;
      const first = at;
      const startsWithZero = digit === 0;
      let whole = 0;
      for (; digit >>> 0 < 10; digit = source.getUint8(++at) - ZERO)
        whole = (Math.imul(whole, 10) + digit) | 0;
      const digits = at - first;
      if (digits === 0 || (startsWithZero && digits > 1)) break;
      let decimals = 0;
      if (digit + ZERO === mark && mark !== separator && mark !== NO_BYTE) {
        const point = at;
        for (
          digit = source.getUint8(++at) - ZERO;
          digit >>> 0 < 10 && at - first < 11;
          digit = source.getUint8(++at) - ZERO
        )
          whole = (Math.imul(whole, 10) + digit) | 0;
        decimals = at - point - 1 || 10;
      }
      const byte = digit + ZERO;
      if (digits + decimals > 9) break;
      if (byte !== separator && (column < width - 1 || (byte !== LINE_FEED && byte !== RETURN))) break;
      const size = whole / POWERS_OF_TEN[decimals];
      numbers[column][row] = isNegative ? -size : size;
      start = at + 1;
    }
    this.position = start;
    return column;
  }

  private afterPadding(from: number): number {
    const { source, separator } = this;
    let at = from;
    for (let byte = source.getUint8(at); byte === SPACE || (byte === TAB && separator !== TAB);)
      byte = source.getUint8(++at);
    return at;
  }

  /** The next byte that is one of the four in `wanted`, or a control character up to a return. */
  private nextStop(from: number, wanted: number): number {
    const { source } = this;
    let seen = 0;
    for (let at = from; ; at += 4) {
      const word = source.getInt32(at, true);
      const stops = bytesBelow(word ^ wanted, 1) | bytesBelow(word, RETURN + 1);
      seen |= word;
      if (stops === 0) continue;
      this.seenBits |= seen;
      return at + firstMarked(stops);
    }
  }

  /** Takes the cell at `position`. Returns where it ends, or −1 to refuse the row. */
  private takeCell(column: number, row: number): number {
    const { source, separator } = this;
    let start = this.position;
    let first = source.getUint8(start);
    if (first <= SPACE) {
      start = this.afterPadding(start);
      first = source.getUint8(start);
      if (separator !== SPACE) this.isPadded ||= start > this.position;
      else if (first === LINE_FEED || first === RETURN) return -1;
    }
    const isQuoted = first === QUOTE;
    if (this.marks[column] !== 0 && first !== separator) {
      const end = this.takeNumber(column, row, start, isQuoted);
      if (end >= 0) return end;
    }
    this.seenBits = 0;
    return isQuoted ? this.listQuoted(column, start + 1) : this.listUnquoted(column, start);
  }

  private takeNumber(column: number, row: number, start: number, isQuoted: boolean): number {
    const { source, separator, decimals } = this;
    const mark = this.marks[column] === separator && !isQuoted ? NO_BYTE : this.marks[column];
    let end = decimals.read(source, isQuoted ? start + 1 : start, mark === NO_BYTE ? -1 : mark);
    if (end < 0 || (isQuoted && source.getUint8(end++) !== QUOTE)) return -1;
    const next = source.getUint8(end);
    if (next !== separator && next !== LINE_FEED && next !== RETURN) return -1;
    if (this.doubtful.length > 0 && this.doubtful.includes(decimals.value)) return -1;
    this.numbers[column][row] = decimals.value;
    return end;
  }

  private listQuoted(column: number, start: number): number {
    const { source } = this;
    let doubled = 0;
    for (let end = this.nextStop(start, QUOTES); ; end = this.nextStop(end + 1, QUOTES)) {
      const byte = source.getUint8(end);
      if (byte === QUOTE) {
        if (source.getUint8(end + 1) !== QUOTE) {
          this.assertUtf8(start, end);
          this.list(column, start, end, doubled);
          return end + 1;
        }
        doubled ||= end;
        end++;
      } else if (byte === LINE_FEED) {
        this.innerLines++;
        if ((this.isCutOff = end + 1 >= this.limit)) return -1;
      } else if (byte === RETURN && source.getUint8(end + 1) !== LINE_FEED) return -1;
    }
  }

  private listUnquoted(column: number, from: number): number {
    const { source, separator } = this;
    const separators = Math.imul(separator, EACH_BYTE);
    let next = this.nextStop(from, separators);
    for (let byte = source.getUint8(next); byte !== separator && byte !== LINE_FEED && byte !== RETURN;) {
      if (separator === SPACE) return -1;
      next = this.nextStop(next + 1, separators);
      byte = source.getUint8(next);
    }
    const isPlain =
      from < next &&
      (this.seenBits & HIGH_BITS) === 0 &&
      source.getUint8(from) > SPACE &&
      source.getUint8(next - 1) > SPACE;
    if (from === next || isPlain) this.list(column, from, next, 0);
    else this.listTrimmed(column, from, next);
    return next;
  }

  private listTrimmed(column: number, from: number, next: number): void {
    const { source } = this;
    this.assertUtf8(from, next);
    let start = from;
    let end = next;
    for (let length; start < end && (length = spaceAt(source, start)) > 0;) start += length;
    for (let length; start < end && (length = spaceBefore(source, end)) > 0;) end -= length;
    this.isPadded ||= end - start < next - from;
    this.list(column, start, end, 0);
  }

  private assertUtf8(start: number, end: number): void {
    if ((this.seenBits & HIGH_BITS) !== 0 && !isUtf8(this.source, start, end)) throw new NotUtf8();
  }

  private list(column: number, start: number, end: number, doubled: number): void {
    const { cells } = this;
    const at = 4 * this.cellCount++;
    cells[at] = column;
    cells[at + 1] = start;
    cells[at + 2] = end;
    cells[at + 3] = doubled;
  }
}
