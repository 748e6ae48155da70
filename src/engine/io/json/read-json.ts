import { quoted } from "../../wording";
import { textOfValue } from "../cells/values";
import type { LoadedTable } from "../decisions";
import { readGrid } from "../grid/grid";
import { assertBytes, MAX_WHOLE_BYTES } from "../limits";
import { FIRST_ROW_COUNT, Places, Reading } from "../reading";
import { textPieces } from "../source/blocks";
import { afterComments } from "./comments";
import { rowsOfList, rowsOfObject } from "./layouts";
import { JsonFault, JsonParser, NEEDS_MORE } from "./parser";
import { Records } from "./records";
import type { FirstRows } from "../../task";

const MOST_WRAPPER_ITEMS = 4;

function countLines(text: string, end: number): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Gives the items of a top-level array, or else the top-level values, as the file streams by. Returns which it was. */
async function forEachItem(
  blob: Blob,
  reading: Reading,
  pieceBytes: number | undefined,
  visit: (item: unknown) => void,
): Promise<"array" | "values"> {
  const parser = new JsonParser();
  const start = await blob.slice(0, 2 ** 16).text();
  const head = start.slice(afterComments(start));
  const isArrayALine = /^\s*\[[^\n]*\][ \r]*\n\s*\[/.test(head);
  const isArray = /^\s*\[/.test(head) && !isArrayALine;
  let state: "opening" | "items" | "closed" = isArray ? "opening" : "items";
  let line = 1;
  let retryAt = 0;
  /** Reads one item, and returns false at the end of the file. */
  const step = (): boolean => {
    if (state === "opening") {
      parser.skip("[");
      state = parser.skip("]") ? "closed" : "items";
    } else if (state === "closed" || (!isArray && parser.peek() === "")) {
      if (parser.peek() !== "") throw parser.unexpected("the end of the file");
      return false;
    } else {
      const item = parser.value();
      if (!isArray) parser.skip(",");
      else if (parser.closes("]")) state = "closed";
      visit(item);
    }
    return true;
  };

  for await (const { text, fraction } of textPieces(
    blob,
    new TextDecoder("utf-8", { fatal: true }),
    pieceBytes,
  )) {
    assertBytes(reading.fileName, parser.text.length + text.length, "has one JSON value of", MAX_WHOLE_BYTES);
    parser.text += text;
    parser.isComplete = fraction === 1;
    // A value that spans many pieces is only tried again once its text has doubled.
    if (parser.text.length < retryAt && !parser.isComplete) continue;
    let done = 0;
    try {
      while (step()) done = parser.at;
    } catch (error) {
      if (error instanceof JsonFault) {
        throw reading.refusal(
          `cannot be read as JSON at line ${line + countLines(parser.text, parser.at)}: ${error.message}. Fix the file, or export it again.`,
        );
      }
      if (error !== NEEDS_MORE) throw error;
    }
    line += countLines(parser.text, done);
    [parser.text, parser.at] = [parser.text.slice(done), 0];
    retryAt = parser.text.length * 2;
    await reading.task.checkpoint(fraction);
  }
  if (parser.repeatedKey !== undefined) {
    reading.notice(
      "warning",
      `The key ${quoted(parser.repeatedKey)} comes twice in one object. Its last value was kept.`,
    );
  }
  return isArray ? "array" : "values";
}

function firstRowsOf(first: Map<string, unknown>[], { fileName, options, task }: Reading): FirstRows {
  const records = new Records(new Reading(fileName, options, task));
  for (const record of first) records.add(record);
  const columns = records.columns();
  return {
    names: columns.map(([heading]) => heading),
    rows: first.map((_, row) => columns.map(([, cells]) => textOfValue(cells[row]) ?? "")),
  };
}

export async function readJson(blob: Blob, reading: Reading, pieceBytes?: number): Promise<LoadedTable> {
  const records = new Records(reading);
  const others: unknown[] = [];
  const nulls = new Places();
  const first: Map<string, unknown>[] = [];
  let count = 0;
  const add = (item: unknown): void => {
    count++;
    if (item instanceof Map && count <= FIRST_ROW_COUNT && first.push(item) === FIRST_ROW_COUNT)
      reading.showFirstRows(() => firstRowsOf(first, reading));
    if (item === null && others.length === 0) nulls.add(count);
    else if (item instanceof Map && others.length === 0) records.add(item);
    else if (records.rowCount === 0 && !(item instanceof Map)) others.push(item);
    else
      throw reading.refusal(
        `mixes objects with other values, first at row ${count}. Make every row an object.`,
      );
  };
  // The first items wait, because they may be a wrapper around the rows. Lists are held whole in any case.
  let waiting: unknown[] | undefined = [];
  const shape = await forEachItem(blob, reading, pieceBytes, (item) => {
    if (waiting && (waiting.length < MOST_WRAPPER_ITEMS || Array.isArray(waiting[0]))) waiting.push(item);
    else {
      waiting?.forEach(add);
      waiting = undefined;
      add(item);
    }
  });
  const items = waiting ?? [];
  const [only] = items.length === 1 ? items : [];
  const isWrapper =
    shape === "values" && only instanceof Map && !/\.(jsonl|ndjson)(\.gz)?$/i.test(reading.fileName);
  const rest = isWrapper ? rowsOfObject(only, reading) : rowsOfList(items, reading);
  rest.forEach(add);
  reading.decided.jsonLines = shape === "values" && (!isWrapper || rest[0] === only);

  if (others.length > 0) reading.quirk("json-layout");
  if (others.length > 0 && !others.some(Array.isArray)) {
    for (const value of [...Array(nulls.count).fill(null), ...others])
      records.add(new Map([["value", value]]));
    return records.finish();
  }
  if (nulls.count > 0) {
    reading.quirk("empty-rows");
    reading.notice(
      "info",
      `Skipped ${nulls.describe("item")} of the list, where there is null instead of a row.`,
    );
  }
  if (others.length === 0) return records.finish();
  const rows = others.map((row, at) => ({
    cells: (Array.isArray(row) ? row : row === null ? [] : [row]).map((cell) => textOfValue(cell) ?? ""),
    line: at + 1,
  }));
  return readGrid("json", rows, reading, ["."]);
}
