import { SPARE_BYTES, type TextSpans } from "../../table/utf8-dictionary";
import { plainNumber } from "../cells/numbers";
import type { Collector } from "../grid/collector";
import { kindOf } from "../grid/rows";
import { PlainNumberSink } from "../sinks/plain-number-sink";
import { NO_BYTE, RowScanner } from "./row-scanner";
import type { Dialect } from "./split-types";
import { bytesBelow } from "../source/utf8";

const LINE_FEED = 10;
const END_OF_FILE = 26;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const PERCENT = 37;
const SLASH = 47;
/** The first byte of a byte-order mark. */
const MARK_START = 0xef;

export function suitsFastLane({ separator, quote, cuts }: Dialect): boolean {
  return /^[,;|\t ]?$/.test(separator) && quote === '"' && !cuts;
}

/**
 * Takes ordinary rows straight from the bytes into the columns, without making strings. It stops at a row that
 * is unusual or may not be data, which the general reader then takes.
 */
export class FastLane {
  sawPadding = false;
  sawLineBreaks = false;
  /** How many lines the last run took. */
  lineCount = 0;
  private bytes = new Uint8Array(0);
  private length = 0;
  private taken = 0;
  private readonly collector: Collector;
  private readonly scanner: RowScanner;
  /** For each column, the cells that wait to be stored. A sink is quicker with many at a time. */
  private readonly waiting: TextSpans[];
  private readonly batchRows: number;
  /** A column whose heading is a word, by which the header is known if it comes again. */
  private readonly witness: number;
  private readonly heading: Uint8Array;

  constructor(collector: Collector, separator: string, chosenMissing: readonly string[] = []) {
    const doubtful = chosenMissing.flatMap((text) => plainNumber(text, ".") ?? plainNumber(text, ",") ?? []);
    this.collector = collector;
    this.scanner = new RowScanner(separator ? separator.charCodeAt(0) : NO_BYTE, collector.width, doubtful);
    this.batchRows = Math.max(8, Math.min(512, Math.floor(2 ** 16 / collector.width)));
    this.waiting = Array.from({ length: collector.width }, () => ({
      source: this.scanner.source,
      spans: new Int32Array(3 * this.batchRows),
      count: 0,
    }));
    this.witness = collector.headerCells.findIndex((cell) => kindOf(cell) === "word");
    this.heading = new TextEncoder().encode(collector.headerCells[this.witness]);
  }

  /** The last run ended inside quotation marks, at a row that goes on in the next block. */
  get isCutOff(): boolean {
    return this.scanner.isCutOff;
  }

  /** Puts the next block behind the last `kept` bytes of the one before, and gives them all. */
  load(block: Uint8Array, kept: number): Uint8Array {
    const [earlier, end] = [this.bytes, this.length];
    this.length = kept + block.length;
    if (this.length + SPARE_BYTES > earlier.length) {
      this.bytes = new Uint8Array(2 * this.length + SPARE_BYTES);
      this.scanner.source = new DataView(this.bytes.buffer);
      for (const cells of this.waiting) cells.source = this.scanner.source;
    }
    this.bytes.set(earlier.subarray(end - kept, end));
    this.bytes.set(block, kept);
    const loaded = this.bytes.subarray(0, this.length);
    this.scanner.limit = loaded.lastIndexOf(LINE_FEED) + 1;
    return loaded;
  }

  /** Takes rows from `start` on, and returns where the first one that it leaves begins. */
  run(start: number): number {
    const { collector, scanner } = this;
    const { sinks, capacity, width } = collector;
    for (let column = 0; column < width; column++) {
      const sink = sinks[column];
      const isPlain = sink instanceof PlainNumberSink;
      scanner.marks[column] = isPlain ? (sink.mark?.charCodeAt(0) ?? NO_BYTE) : 0;
      scanner.numbers[column] = isPlain ? sink.values : (scanner.numbers[0] ?? new Float64Array(0));
    }
    scanner.isCutOff = false;
    scanner.position = this.taken = start;
    this.lineCount = 0;
    for (let isFull = true; isFull;) {
      const first = collector.rowCount;
      collector.rowCount = this.scanRows(first, Math.min(capacity, first + this.batchRows));
      isFull = collector.rowCount === first + this.batchRows;
      this.storeWaiting(first);
    }
    return this.taken;
  }

  /** Returns the first row that it does not take. */
  private scanRows(first: number, end: number): number {
    const { scanner } = this;
    let row = first;
    while (row < end && scanner.position < scanner.limit && scanner.scan(row) && this.isData())
      this.accept(row++);
    return row;
  }

  /** Whether the scanned row cannot be empty, a comment, a ruled line or the header again. */
  private isData(): boolean {
    const { bytes, witness, collector } = this;
    const { cells, cellCount, endsWithSeparator } = this.scanner;
    const isUsualWidth = collector.width + (endsWithSeparator ? 1 : 0) === collector.layout.width;
    let isFilled = cellCount < collector.width;
    if (!isFilled && !isUsualWidth) return false;
    for (let at = 0; at < 4 * cellCount; at += 4) {
      const start = cells[at + 1];
      const length = cells[at + 2] - start;
      if (length === 0) continue;
      isFilled = true;
      if (cells[at] === witness && this.mayBeHeading(start, length, cells[at + 3])) return false;
      if (cells[at] !== 0) continue;
      const first = bytes[start];
      const markLength = first === HASH || first === PERCENT ? 1 : first === SLASH ? 2 : 0;
      if (first === END_OF_FILE) return false;
      if (markLength > 0 && (!isUsualWidth || length <= markLength || bytes[start + markLength] === SPACE))
        return false;
    }
    return isFilled;
  }

  private mayBeHeading(start: number, length: number, doubled: number): boolean {
    const { bytes, heading } = this;
    if (bytes[start] === MARK_START && length >= heading.length + 3) return true;
    if (doubled === 0 ? length !== heading.length : heading[doubled - start] !== QUOTE) return false;
    for (let at = 0; at < (doubled === 0 ? length : doubled - start); at++)
      if (bytes[start + at] !== heading[at]) return false;
    return true;
  }

  private accept(row: number): void {
    const { scanner, waiting } = this;
    const { cells, cellCount } = scanner;
    for (let at = 0; at < 4 * cellCount; at += 4) {
      const column = waiting[cells[at]];
      const place = 3 * column.count++;
      column.spans[place] = row;
      column.spans[place + 1] = cells[at + 1];
      column.spans[place + 2] =
        cells[at + 3] === 0 ? cells[at + 2] : this.undouble(cells[at + 3], cells[at + 2]);
    }
    if (scanner.isPadded) this.sawPadding = true;
    if (scanner.innerLines > 0) this.sawLineBreaks = true;
    this.lineCount += 1 + scanner.innerLines;
    this.taken = scanner.position;
  }

  /** Takes out the second of each pair of quotation marks, and returns the new end. */
  private undouble(first: number, end: number): number {
    const { source } = this.scanner;
    let to = first;
    for (let from = first; from < end;) {
      const word = source.getInt32(from, true);
      if (from + 4 <= end && bytesBelow(word ^ 0x22222222, 1) === 0) {
        source.setInt32(to, word, true);
        to += 4;
        from += 4;
      } else {
        source.setUint8(to++, word);
        from += (word & 0xff) === QUOTE ? 2 : 1;
      }
    }
    return to;
  }

  private storeWaiting(firstRow: number): void {
    const { sinks, rowCount } = this.collector;
    for (let column = 0; column < sinks.length; column++) {
      const cells = this.waiting.at(column);
      // Only longer rows have the columns at the end.
      if (!cells) for (let row = firstRow; row < rowCount; row++) sinks[column].set(row, "");
      else if (cells.count > 0) {
        sinks[column].setBytes(cells);
        cells.count = 0;
      }
    }
  }
}
