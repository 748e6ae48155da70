import type { Quirk } from "../decisions";
import type { Collector } from "../grid/collector";
import { cellTooLong, MAX_CELL_CHARACTERS, MAX_ROW_CHARACTERS } from "../limits";
import { Places, type Reading } from "../reading";
import { decodeUtf8 } from "../source/blocks";
import type { FastLane } from "./fast-lane";
import { splitRows } from "./split";
import type { Dialect, Split } from "./split-types";

const LINE_FEED = 10;
/** A longer row that a block cuts in two is left to the general reader, which does not scan it again and again. */
const MOST_KEPT_BYTES = 2 ** 18;
/** In a shorter file, a quotation mark in the last row is as likely to be a stray one. */
const FEWEST_ROWS_TO_KEEP = 10;

const NO_BYTES = new Uint8Array(0);

const encoder = new TextEncoder();

/** One pass over a file's blocks. The fast lane takes what rows it can, and the general reader the others. */
export class RowReader {
  readonly strays = new Places();
  readonly quirks = new Set<Quirk>();
  private line = 1;
  /** The start of a row whose quotation mark is still open. */
  private open = "";
  private retryAt = 0;
  /** The end of the last block, which waits for the next. */
  private kept = NO_BYTES;
  /** How far the general reader goes before the lane is tried again. It grows while the lane takes nothing. */
  private span = 0;
  private readonly dialect: Dialect;
  private readonly collector: Collector;
  private readonly lane: FastLane | undefined;
  private readonly reading: Reading;

  constructor(dialect: Dialect, collector: Collector, lane: FastLane | undefined, reading: Reading) {
    this.dialect = dialect;
    this.collector = collector;
    this.lane = lane;
    this.reading = reading;
  }

  read(block: Uint8Array, isLast: boolean): void {
    const { lane, collector } = this;
    if (!lane) return this.split(block, isLast);
    const bytes = lane.load(this.kept, block);
    this.kept = NO_BYTES;
    for (let at = 0; at < bytes.length;) {
      const before = at;
      if (this.open === "" && bytes.length <= MAX_CELL_CHARACTERS && collector.takesRowsDirectly()) {
        const taken = lane.run(at);
        at = taken.end;
        this.line += taken.lineCount;
        if (taken.sawPadding) this.quirks.add("padded-cells");
        if (taken.sawLineBreaks) this.quirks.add("multiline-cells");
        if (taken.isCutOff && !isLast && bytes.length - at < MOST_KEPT_BYTES) this.kept = bytes.slice(at);
        if (at + this.kept.length === bytes.length) return;
      }
      this.span = at > before ? 0 : Math.min(2 * this.span + 32, bytes.length);
      const end = bytes.indexOf(LINE_FEED, at + this.span) + 1 || bytes.length;
      const line = this.line;
      this.split(bytes.subarray(at, end), isLast && end === bytes.length);
      // After whole rows, the lane may take the one that is still open.
      const unread = this.line > line ? encoder.encode(this.open).length : 0;
      const canRewind = unread > 0 && unread <= end - at && !(isLast && end === bytes.length);
      if (canRewind) [this.open, this.retryAt] = ["", 0];
      at = canRewind ? end - unread : end;
    }
  }

  /** A file that was cut short ends inside its last row, which the user may leave out as a footer. */
  private leaveOutOrRefuse(split: Split, unclosedLine: number): void {
    const { reading } = this;
    const broken = split.lines.slice(split.lines.findLastIndex((line) => line <= unclosedLine));
    if (broken.length <= (reading.options.footerRows ?? 0)) {
      split.strayLines = split.strayLines.filter((line) => line < broken[0]);
      split.quirks.add("stray-quotes");
      return;
    }
    const problem = `has a quotation mark on line ${this.line + unclosedLine} that is never closed, so the file may be incomplete.`;
    const asText = { label: "Read quotation marks as text", importOptions: { quote: "" } } as const;
    if (broken.length > 1 || this.collector.rowCount + split.rows.length < FEWEST_ROWS_TO_KEEP)
      throw reading.refusal(`${problem} Close the quote, or read quotation marks as ordinary text.`, asText);
    throw reading.refusal(
      `${problem} Download it again, or leave out its last row.`,
      { label: "Leave out the last row", importOptions: { footerRows: 1 } },
      asText,
    );
  }

  private split(bytes: Uint8Array, isLast: boolean): void {
    const { collector, reading, line } = this;
    this.open += decodeUtf8(bytes);
    // A cell that spans many blocks is only tried again once its text has doubled.
    if (this.open.length >= this.retryAt || isLast) {
      const split = splitRows(this.open, this.dialect, isLast);
      if (split.unclosedLine !== undefined) this.leaveOutOrRefuse(split, split.unclosedLine);
      for (let row = 0; row < split.rows.length; row++)
        collector.add(split.rows[row], line + split.lines[row]);
      for (const stray of split.strayLines)
        if (line + stray >= collector.layout.headerLine) this.strays.add(line + stray);
      for (const quirk of split.quirks) this.quirks.add(quirk);
      this.line += split.lineCount;
      this.open = this.open.slice(split.used);
      this.retryAt = this.open.length * 2;
    }
    if (this.open.length > MAX_ROW_CHARACTERS) throw cellTooLong(reading.fileName, `from line ${this.line}`);
  }
}
