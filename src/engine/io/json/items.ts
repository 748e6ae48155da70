import { hasWasm } from "../../wasm/wasm";
import { quoted } from "../../wording";
import { assertBytes, MAX_WHOLE_BYTES } from "../limits";
import type { Reading } from "../reading";
import { decodeUtf8, lineBlocks, startingText, textPieces } from "../source/blocks";
import { afterComments } from "./comments";
import { JsonFault, JsonParser, NEEDS_MORE } from "./parser";
import { RecordLane } from "./record-lane";
import type { Records } from "./records";

const LINE_FEED = 10;
/** How much of a file shows how many rows it holds. */
const TELLING_FRACTION = 1 / 64;

/** Where a file's items go. */
export interface ItemTaker {
  visit(item: unknown): void;
  records: Records;
  /** Whether an object may now go straight into `records`, without a visit. */
  takesRecords(): boolean;
}

function countLines(text: string, end: number): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Parses the items of a top-level array, or else the top-level values, from text that comes in pieces. */
class ItemParser {
  line = 1;
  readonly parser = new JsonParser();
  private state: "opening" | "items" | "after a value" | "closed";
  private retryAt = 0;
  private readonly isArray: boolean;
  private readonly taker: ItemTaker;
  private readonly reading: Reading;

  constructor(isArray: boolean, taker: ItemTaker, reading: Reading) {
    this.isArray = isArray;
    this.state = isArray ? "opening" : "items";
    this.taker = taker;
    this.reading = reading;
  }

  get isBetweenValues(): boolean {
    return this.state === "after a value" && this.parser.text.length < 80 && this.parser.text.trim() === "";
  }

  /** Returns false at the end of the file. */
  private step(): boolean {
    const { parser, isArray } = this;
    if (this.state === "opening") {
      parser.skip("[");
      this.state = parser.skip("]") ? "closed" : "items";
    } else if (this.state === "after a value") {
      parser.skip(",");
      this.state = "items";
    } else if (this.state === "closed" || (!isArray && parser.peek() === "")) {
      if (parser.peek() !== "") throw parser.unexpected("the end of the file");
      return false;
    } else {
      const item = parser.value();
      this.state = !isArray ? "after a value" : parser.closes("]") ? "closed" : "items";
      this.taker.visit(item);
    }
    return true;
  }

  feed(text: string, isLast: boolean): void {
    const { parser, reading } = this;
    assertBytes(reading.fileName, parser.text.length + text.length, "has one JSON value of", MAX_WHOLE_BYTES);
    parser.text += text;
    parser.isComplete = isLast;
    // A value that spans many pieces is only tried again once its text has doubled.
    if (parser.text.length < this.retryAt && !isLast) return;
    let done = 0;
    try {
      while (this.step()) done = parser.at;
    } catch (error) {
      if (error instanceof JsonFault) {
        throw reading.refusal(
          `cannot be read as JSON at line ${this.line + countLines(parser.text, parser.at)}: ${error.message}. Fix the file, or export it again.`,
        );
      }
      if (error !== NEEDS_MORE) throw error;
    }
    this.line += countLines(parser.text, done);
    [parser.text, parser.at] = [parser.text.slice(done), 0];
    this.retryAt = parser.text.length * 2;
  }
}

/** The lane takes what lines it can, and the parser the others. Gives the fraction read after each block. */
async function* readLines(
  blob: Blob,
  items: ItemParser,
  taker: ItemTaker,
  reading: Reading,
): AsyncGenerator<number> {
  const lane = new RecordLane(taker.records);
  /** How far the parser goes before the lane is tried again. It grows while the lane takes nothing. */
  let span = 0;
  for await (const { bytes, fraction } of lineBlocks(blob, reading)) {
    lane.load(bytes);
    for (let at = 0; at < bytes.length;) {
      const [start, rowsBefore] = [at, taker.records.rowCount];
      if (items.isBetweenValues && taker.takesRecords()) at = lane.run(at);
      items.line += taker.records.rowCount - rowsBefore;
      span = at > start ? 0 : Math.min(2 * span + 32, bytes.length);
      const end = bytes.indexOf(LINE_FEED, at + span) + 1 || bytes.length;
      items.feed(decodeUtf8(bytes.subarray(at, end)), fraction === 1 && end === bytes.length);
      at = end;
    }
    yield fraction;
  }
}

async function* readPieces(blob: Blob, items: ItemParser, pieceBytes?: number): AsyncGenerator<number> {
  for await (const { text, fraction } of textPieces(
    blob,
    new TextDecoder("utf-8", { fatal: true }),
    pieceBytes,
  )) {
    items.feed(text, fraction === 1);
    yield fraction;
  }
}

/**
 * Gives the items of a top-level array, or else the top-level values, as the file streams by. Returns which it was.
 * With `pieceBytes`, the parser takes all, in pieces of that size.
 */
export async function forEachItem(
  blob: Blob,
  reading: Reading,
  taker: ItemTaker,
  pieceBytes?: number,
): Promise<"array" | "values"> {
  const start = await startingText(blob);
  const head = start.slice(afterComments(start));
  const isArrayALine = /^\s*\[[^\n]*\][ \r]*\n\s*\[/.test(head);
  const isArray = /^\s*\[/.test(head) && !isArrayALine;
  const items = new ItemParser(isArray, taker, reading);
  const isObjectALine = !pieceBytes && /^\{.*\}\r?\n\{/.test(head) && hasWasm();
  let hasReserved = false;
  for await (const fraction of isObjectALine
    ? readLines(blob, items, taker, reading)
    : readPieces(blob, items, pieceBytes)) {
    taker.records.assertFits();
    if (!hasReserved && fraction >= TELLING_FRACTION && fraction < 1) taker.records.reserve(1.05 / fraction);
    hasReserved = fraction >= TELLING_FRACTION;
    await reading.task.checkpoint(fraction);
  }
  const { repeatedKey } = items.parser;
  if (repeatedKey !== undefined)
    reading.notice(
      "warning",
      `The key ${quoted(repeatedKey)} comes twice in one object. Its last value was kept.`,
    );
  return isArray ? "array" : "values";
}
