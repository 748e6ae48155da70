import { expect, test } from "vitest";
import { unwatchedTask } from "../../task";
import { tableOf } from "../../testing/tables";
import { Reading } from "../reading";
import { writeTable } from "../write";
import { readColumnarFiles } from "./open-columnar";

async function shownOf(rowCount) {
  const rows = Array.from({ length: rowCount }, (_, row) => row);
  const table = tableOf({
    id: rows.map((row) => (row === 1 ? null : row / 2)),
    kind: rows.map((row) => ["oak", "elm"][row % 2]),
    name: rows.map((row) => `é${row}`),
    day: rows.map((row) => new Date(row * 86_400_000)),
    list: rows.map((row) => [row]),
  });
  const { blob } = await writeTable(table, "parquet", {}, unwatchedTask);
  const events = [];
  const task = {
    ...unwatchedTask,
    checkpoint: async () => void events.push("progress"),
    showFirstRows: (first) => events.push(first),
  };
  await readColumnarFiles("parquet", [blob], new Reading("t", {}, task));
  return events[0];
}

test("a Parquet file shows its first rows before any column is read", async () => {
  const { names, rows } = await shownOf(50);
  expect(names).toEqual(["id", "kind", "name", "day", "list"]);
  expect([rows.length, rows[1], rows[11]]).toEqual([
    12,
    ["", "elm", "é1", "1970-01-02", "…"],
    ["5.5", "elm", "é11", "1970-01-12", "…"],
  ]);
});

test("one with fewer rows is just read", async () => {
  expect(await shownOf(5)).toBe("progress");
});
