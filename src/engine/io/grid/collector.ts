import { assertShape, cellTooLong, MAX_CELL_CHARACTERS, MAX_CELLS } from "../limits";
import { Places, type Reading } from "../reading";
import { AS_TEXT, type Plan, type Sink } from "../sinks/sink";
import { sinkFor } from "../sinks/sink-for";
import type { Layout } from "./layout";
import { commentMark, extentOf, type GridRow, isRule, kindOf } from "./rows";

const NOTE =
  /^(?:sources?|notes?|quelle|copyright|generated|exported|downloaded)\b|^[*©]|^\(?\d+ rows|^\[\d+ rows/i;
const LONGEST_FOOTER = 30;

/** Takes the rows of a grid in order, sets aside those that are not data, and stores the rest by column. */
export class Collector {
  readonly layout: Layout;
  readonly sinks: Sink[];
  rowCount = 0;
  capacity = 0;
  readonly emptyRows = new Places();
  readonly comments = new Places();
  readonly repeatedHeaders = new Places();
  readonly shortRows = new Places();
  readonly longRows = new Places();
  /** Rows that are a footer unless more data follows. */
  readonly held: GridRow[] = [];
  comment?: string;
  /** Rows from here on may belong to a footer of the chosen length. */
  isNearEnd = true;
  private isAfterBlank = false;
  private readonly reading: Reading;
  readonly width: number;
  /** Empty if no row could be told to be the header again. */
  readonly headerCells: string[];

  constructor(layout: Layout, width: number, plans: Plan[], reading: Reading) {
    assertShape(reading.fileName, 0, width);
    this.layout = layout;
    this.width = width;
    this.reading = reading;
    this.sinks = Array.from({ length: Math.max(width, plans.length) }, (_, at) =>
      sinkFor(plans[at] ?? AS_TEXT, reading.options),
    );
    const cells = layout.header[0]?.cells ?? [];
    const canRepeat = cells.some(
      (cell, at) => kindOf(cell) === "word" && (cells.length > 2 || layout.kinds[at] !== "word"),
    );
    this.headerCells = canRepeat ? cells : [];
  }

  /** Whether an ordinary row can be stored next without passing through `add`. If so, none is held any longer. */
  takesRowsDirectly(): boolean {
    if (this.reading.options.footerRows && !this.isNearEnd) this.storeHeld();
    const mayBeFooter = Boolean(this.reading.options.footerRows) && this.isNearEnd;
    return this.rowCount > 0 && this.held.length === 0 && !this.isAfterBlank && !mayBeFooter;
  }

  reserve(rows: number): void {
    if (rows <= this.capacity) return;
    this.capacity = Math.max(
      this.rowCount + 1,
      Math.min(Math.ceil(rows), Math.floor(MAX_CELLS / this.sinks.length)),
    );
    assertShape(this.reading.fileName, this.capacity, this.sinks.length);
    for (const sink of this.sinks) sink.resize(this.capacity, this.rowCount);
  }

  add(cells: string[], line: number): void {
    if (line < this.layout.dataLine) return;
    // Old programs end a file with Ctrl-Z.
    if (cells.length === 0 || (cells.length === 1 && cells[0] === "\x1a")) {
      this.emptyRows.add(line);
      this.isAfterBlank = true;
      return;
    }
    if (this.isComment(cells)) {
      this.comment ??= commentMark(cells[0]);
      this.comments.add(line);
      return;
    }
    if (this.repeatsHeader(cells)) {
      this.repeatedHeaders.add(line);
      return;
    }
    const { footerRows } = this.reading.options;
    if (footerRows === undefined ? this.isNote(cells) && this.held.length < LONGEST_FOOTER : footerRows > 0) {
      if (this.held.push({ cells, line }) <= (footerRows ?? Infinity)) return;
      const [oldest] = this.held.splice(0, 1);
      this.store(oldest.cells, oldest.line);
      return;
    }
    this.storeHeld();
    this.store(cells, line);
  }

  private storeHeld(): void {
    if (this.held.length > 0) for (const row of this.held.splice(0)) this.store(row.cells, row.line);
  }

  private isComment(cells: string[]): boolean {
    if (this.rowCount === 0 || cells.length !== this.layout.width) {
      if (this.layout.header.length > 0 && isRule(cells) && this.width > 1) return true;
    }
    const mark = commentMark(cells[0]);
    if (!mark) return false;
    // "#ff0000,red" and "#1,5" are data.
    const isSentence = cells[0].length === mark.length || cells[0][mark.length] === " ";
    const { kinds, width } = this.layout;
    const fits = (cell: string, at: number): boolean => kinds[at] !== "word" && kindOf(cell) === kinds[at];
    if (cells.length !== width) return isSentence || !cells.some(fits);
    const breaks = (cell: string, at: number): boolean =>
      (kinds[at] === "number" || kinds[at] === "date") && kindOf(cell) === "word";
    return isSentence && cells.some(breaks) && !cells.some(fits);
  }

  private repeatsHeader(cells: string[]): boolean {
    const header = this.headerCells;
    return (
      cells.length === header.length &&
      header.every((cell, at) => cells[at] === cell || cells[at] === `\ufeff${cell}`)
    );
  }

  private isNote(cells: string[]): boolean {
    if (this.width < 2 || this.rowCount === 0 || extentOf(cells) !== 1 || kindOf(cells[0]) !== "word")
      return false;
    if (this.held.length > 0) return true;
    if (this.isAfterBlank)
      return this.layout.kinds[0] !== "word" || /[ :]/.test(cells[0]) || NOTE.test(cells[0]);
    return (
      cells.length === 1 &&
      (NOTE.test(cells[0]) || (this.layout.kinds[0] === "number" && cells[0].includes(" ")))
    );
  }

  private store(cells: string[], line: number): void {
    this.isAfterBlank = false;
    if (this.rowCount === this.capacity) this.reserve(this.capacity * 1.5 + 16);
    if (cells.length < this.width) this.shortRows.add(line);
    else if (cells.length > this.width && extentOf(cells) > this.width) this.widen(extentOf(cells), line);
    const { sinks, rowCount } = this;
    for (let at = 0; at < sinks.length; at++) {
      const cell = at < cells.length ? cells[at] : "";
      if (cell.length > MAX_CELL_CHARACTERS) throw cellTooLong(this.reading.fileName, `on line ${line}`);
      sinks[at].set(rowCount, cell);
    }
    this.rowCount++;
  }

  private widen(width: number, line: number): void {
    this.longRows.add(line);
    assertShape(this.reading.fileName, this.capacity, width);
    while (this.sinks.length < width) {
      const sink = sinkFor(AS_TEXT, this.reading.options);
      sink.resize(this.capacity, this.rowCount);
      this.sinks.push(sink);
    }
  }
}
