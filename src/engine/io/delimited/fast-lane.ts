import type { Collector } from "../grid/collector";
import { decodeUtf8 } from "../source/blocks";

const LINE_FEED = 10;
const RETURN = 13;
const QUOTE = 34;
const MINUS = 45;
const ZERO = 48;
/**
 * A whole number of up to 15 digits and these powers are all exact, so one division rounds correctly.
 * Clinger (1990), "How to Read Floating Point Numbers Accurately".
 */
const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const LABEL_SLOTS = 512;
const LABEL_BYTES = 31;
const LONGEST_CELL = 1024;

/** Remembers the codes of a column's short labels by their bytes, so that they are decoded once. */
class LabelCache {
  /** Each slot holds a length, then the bytes. */
  private readonly labels = new Uint8Array(LABEL_SLOTS * (LABEL_BYTES + 1));
  private readonly codes = new Int32Array(LABEL_SLOTS).fill(-1);

  find(slot: number, bytes: Uint8Array, start: number, end: number): number {
    let kept = slot * (LABEL_BYTES + 1);
    if (this.labels[kept++] !== end - start) return -1;
    for (let at = start; at < end; at++) if (this.labels[kept++] !== bytes[at]) return -1;
    return this.codes[slot];
  }

  keep(slot: number, bytes: Uint8Array, start: number, end: number, code: number): void {
    if (end - start > LABEL_BYTES) return;
    let kept = slot * (LABEL_BYTES + 1);
    this.labels[kept++] = end - start;
    for (let at = start; at < end; at++) this.labels[kept++] = bytes[at];
    this.codes[slot] = code;
  }
}

/**
 * Takes ordinary rows straight from the bytes into the columns, without making strings of their
 * numbers. It stops at the first row with anything unusual, which the general reader then takes.
 */
export class FastLane {
  sawPadding = false;
  private readonly collector: Collector;
  private readonly separator: number;
  private readonly width: number;
  private readonly caches: (LabelCache | undefined)[] = [];
  /** The decimal mark of each number column, and 0 for the others. */
  private readonly marks: Uint8Array;
  private readonly columns: Float64Array[] = [];
  private position = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  /** The block as text if it is ASCII, `null` if it is not; decoded on first need. */
  private ascii: string | null | undefined;
  private hasNumber = false;
  /** New labels wait for the end of their row, so that a refused row leaves nothing behind. */
  private readonly waiting: { column: number; text: string; slot: number; start: number; end: number }[] = [];

  constructor(collector: Collector, separator: string) {
    this.collector = collector;
    this.separator = separator.charCodeAt(0);
    this.width = collector.sinks.length;
    this.marks = new Uint8Array(this.width);
  }

  private textOf(start: number, end: number): string {
    if (this.ascii === undefined) {
      const text = decodeUtf8(this.bytes);
      this.ascii = text.length === this.bytes.length ? text : null;
    }
    return this.ascii === null ? decodeUtf8(this.bytes.subarray(start, end)) : this.ascii.slice(start, end);
  }

  /** Stores any cell but a short plain number. Returns where it ends, or −1 to refuse the row. */
  private takeCell(column: number, from: number, row: number): number {
    const { bytes, separator } = this;
    const isQuoted = bytes[from] === QUOTE;
    const start = isQuoted ? from + 1 : from;
    const stop = isQuoted ? QUOTE : separator;
    let hash = 0;
    let end = start;
    for (let byte = bytes[end]; byte !== stop && byte !== LINE_FEED && byte !== RETURN; byte = bytes[++end]) {
      if (byte === QUOTE) return -1;
      hash = (Math.imul(hash, 31) + byte) | 0;
    }
    if ((isQuoted && bytes[end] !== QUOTE) || end - start > LONGEST_CELL) return -1;
    const next = isQuoted ? end + 1 : end;
    const sink = this.collector.sinks[column];
    const slot = (hash ^ (hash >>> 9)) & (LABEL_SLOTS - 1);
    if (sink.mode === "text") {
      const code = (this.caches[column] ??= new LabelCache()).find(slot, bytes, start, end);
      if (code >= 0 || start === end) {
        sink.codes[row] = code;
        return next;
      }
    }
    const written = start === end ? "" : this.textOf(start, end);
    const text = written.trim();
    if (text.length < written.length) {
      if (isQuoted) return -1;
      this.sawPadding = true;
    }
    if (text !== "" && this.collector.isSuspect(text, column)) return -1;
    if (sink.mode === "text")
      this.waiting.push({ column, text, slot, start, end: text === written ? end : Infinity });
    else if (sink.mode !== "failed") {
      const value = sink.valueOf(text);
      if (value === undefined) return -1;
      sink.values[row] = value;
      if (!Number.isNaN(value)) this.hasNumber = true;
    }
    return next;
  }

  private storeWaiting(row: number): void {
    for (const { column, text, slot, start, end } of this.waiting) {
      const sink = this.collector.sinks[column];
      sink.codes[row] = sink.codeOf(text);
      this.caches[column]?.keep(slot, this.bytes, start, end, sink.codes[row]);
    }
    this.waiting.length = 0;
  }

  /**
   * Stores the short plain numbers from `column` on, each with the separator after it, and returns the
   * first column that it leaves. It calls nothing, so that all its variables can stay in registers.
   */
  private takeNumbers(column: number, row: number): number {
    const { bytes, separator, marks, columns, width } = this;
    let start = this.position;
    for (; column < width; column++) {
      const mark = marks[column];
      if (mark === 0) break;
      const isNegative = bytes[start] === MINUS;
      const first = isNegative ? start + 1 : start;
      let at = first;
      let byte = bytes[at];
      let whole = 0;
      for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]) whole = whole * 10 + (byte - ZERO);
      const digits = at - first;
      let decimals = 0;
      if (byte === mark && byte !== separator) {
        const point = at;
        for (byte = bytes[++at]; (byte - ZERO) >>> 0 < 10; byte = bytes[++at])
          whole = whole * 10 + (byte - ZERO);
        decimals = at - point - 1 || 16;
      }
      if (digits === 0 || digits + decimals > 15 || (bytes[first] === ZERO && digits > 1)) break;
      if (byte !== separator && (column < width - 1 || (byte !== LINE_FEED && byte !== RETURN))) break;
      const size = whole / POWERS_OF_TEN[decimals];
      columns[column][row] = isNegative ? -size : size;
      start = at + 1;
    }
    this.position = start;
    return column;
  }

  /** Stores the row at `position` and moves past it, or returns false to refuse it. */
  private takeRow(row: number): boolean {
    const { bytes, separator, width } = this;
    this.hasNumber = false;
    for (let column = 0; column < width;) {
      if (this.marks[column] !== 0) {
        const next = this.takeNumbers(column, row);
        if (next > column) this.hasNumber = true;
        if ((column = next) === width) break;
      }
      const end = this.takeCell(column++, this.position, row);
      if (end < 0 || (column < width && bytes[end] !== separator)) return false;
      this.position = end + 1;
    }
    let end = this.position - 1;
    if (bytes[end] === separator && separator > 0) end++;
    if (bytes[end] === RETURN) end++;
    // A row without any number could be an empty row or a note.
    if (bytes[end] !== LINE_FEED || !this.hasNumber) return false;
    if (this.waiting.length > 0) this.storeWaiting(row);
    this.position = end + 1;
    return true;
  }

  /** Returns how many bytes it took. Each row that it takes is one line. */
  run(bytes: Uint8Array): number {
    const { collector, width } = this;
    const { sinks, capacity } = collector;
    if (sinks.length !== width || !collector.isSteady) return 0;
    [this.bytes, this.ascii, this.position, this.waiting.length] = [bytes, undefined, 0, 0];
    for (let column = 0; column < width; column++) {
      const { mode, mark, values } = sinks[column];
      this.marks[column] = mode === "number" ? mark.charCodeAt(0) : 0;
      this.columns[column] = values;
    }
    // Every scan stops at a line feed, so none needs to check for the end of the block.
    const limit = bytes.lastIndexOf(LINE_FEED) + 1;
    let taken = 0;
    while (taken < limit && collector.rowCount < capacity && this.takeRow(collector.rowCount)) {
      collector.rowCount++;
      taken = this.position;
    }
    return taken;
  }
}
