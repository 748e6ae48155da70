import { expect, test } from "vitest";
import { withTestRows } from "../../data/test-rows";
import { suggestParams } from "../../pipeline/propose";
import { fit, lastPicture } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { findStage } from "../registry";

const pivot = (more = {}) => ({
  stage: "Pivot",
  params: { groupCols: ["k"], nameCol: "n", valueCol: "x", ...more },
});
const columnsOf = (table) =>
  Object.fromEntries(table.columns.map(({ name }) => [name, cellsOf(table, name)]));
const long = tableOf({ k: [2, 1, 1, 1, 1], n: ["b", "b", "a", "a", "a"], x: [7, 5, null, 4, 2] });

test.each([
  ["mean", [3, null]],
  ["sum", [6, null]],
  ["min", [2, null]],
  ["max", [4, null]],
  ["first", [4, null]],
  ["count", [2, 0]],
])("%s leaves out missing values", async (name, a) => {
  const { output } = await fit(long, pivot({ function: name }));
  expect(columnsOf(output)).toEqual({ k: [1, 2], a, b: name === "count" ? [1, 1] : [5, 7] });
});

test("its columns come from the training rows, which are grouped separately from the test rows", async () => {
  const rows = tableOf({ k: [1, 1, 1], n: ["a", "a", "new"], x: [1, 10, 100] });
  const result = await fit(withTestRows(rows, Uint8Array.of(0, 1, 1)), pivot());
  expect(columnsOf(result.output)).toEqual({ k: [1, 1], split: ["train", "test"], a: [1, 10] });
  expect(result.last.notices[0].message).toContain("such as “new”");
  expect(columnsOf(await result.apply(tableOf({ k: [5], n: ["other"], x: [1] })))).toEqual({
    k: [5],
    a: [null],
  });
});

test("a value that is a key's name is refused, with a prefix as the way out", async () => {
  const table = tableOf({ k: [1], n: ["k"], x: [1] });
  const { fixes } = await fit(table, pivot()).catch((error) => error);
  expect(columnsOf((await fit(table, pivot(fixes[0].params))).output)).toEqual({ k: [1], n_k: [1] });
});

test("dropped after Unpivot, it gives the wide table back", async () => {
  const wide = {
    ...tableOf({ id: ["p", "q"], u: [1.5, 2.5], v: [3.5, 4.5] }),
    roles: new Map([["id", "id" as const]]),
  };
  const unpivot = { stage: "Unpivot", params: { inputCols: ["u", "v"] } };
  const params = suggestParams(findStage("Pivot")!, (await fit(wide, unpivot)).output, new Map());
  expect(columnsOf((await fit(wide, unpivot, { stage: "Pivot", params })).output)).toEqual(columnsOf(wide));
});

test("the picture of a mostly empty result shows cells that have values", async () => {
  const table = tableOf({ k: [0, 1, 2, 3, 4, 4, 4], n: [..."ddefabc"], x: [null, 1, 2, 3, 4, 5, 6] });
  const { before, after } = await lastPicture(await fit(table, pivot()));
  expect(after.header.map(({ text }) => text)).toEqual(["k", "d", "e", "f"]);
  expect(before.rows.map(({ cells }) => [cells[2].text, cells[2].colour])).toEqual([
    ["1", 0],
    ["2", 1],
    ["3", 2],
  ]);
});
