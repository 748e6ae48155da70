import { textOfValue } from "../cells/values";
import type { LoadedTable } from "../decisions";
import { readGrid } from "../grid/grid";
import { FIRST_ROW_COUNT, Places, Reading } from "../reading";
import { rowsOfList, rowsOfObject } from "./layouts";
import { forEachItem } from "./items";
import { Records } from "./records";
import type { FirstRows } from "../../task";

const MOST_WRAPPER_ITEMS = 4;

function firstRowsOf(
  first: Map<string, unknown>[],
  { fileName, options, task }: Reading,
): Omit<FirstRows, "columnCount"> {
  const records = new Records(new Reading(fileName, options, task));
  for (const record of first) records.add(record);
  const columns = records.columns();
  return {
    names: columns.map(([heading]) => heading),
    rows: first.map((_, row) => columns.map(([, cells]) => textOfValue(cells[row]) ?? "")),
  };
}

/** JSON, or JSON Lines: https://jsonlines.org/ */
export async function readJson(blob: Blob, reading: Reading, pieceBytes?: number): Promise<LoadedTable> {
  const records = new Records(reading);
  const others: unknown[] = [];
  const nulls = new Places();
  const first: Map<string, unknown>[] = [];
  const add = (item: unknown): void => {
    const count = records.rowCount + nulls.count + others.length + 1;
    if (item instanceof Map && first.length < FIRST_ROW_COUNT && first.push(item) === FIRST_ROW_COUNT)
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
  const visit = (item: unknown): void => {
    if (waiting && (waiting.length < MOST_WRAPPER_ITEMS || Array.isArray(waiting[0]))) waiting.push(item);
    else {
      waiting?.forEach(add);
      waiting = undefined;
      add(item);
    }
  };
  const takesRecords = (): boolean => !waiting && others.length === 0 && first.length === FIRST_ROW_COUNT;
  const shape = await forEachItem(blob, reading, { visit, records, takesRecords }, pieceBytes);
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
