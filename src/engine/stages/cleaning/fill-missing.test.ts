import { expect, test } from "vitest";
import { withTestRows } from "../../data/test-rows";
import { suggestParams } from "../../pipeline/propose";
import { explainValue } from "../../summaries/explanation";
import { roleOf } from "../../table/roles";
import { fit, lastPicture } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { assemblableFeatures } from "../core/suggestions";
import { findStage } from "../registry";

const fill = (params, fitted?) => ({ stage: "FillMissing", params: { replace: true, ...params }, fitted });
const day = (text) => new Date(text);

test("a typed value is read as each column's type", async () => {
  const table = tableOf({ n: [1, null], t: ["a", null], b: [null, false], d: [null, day("2024-01-01")] });
  const { output } = await fit(
    table,
    fill({ inputCols: ["n", "t"], value: 0 }),
    fill({ inputCols: ["b"], value: true }),
    fill({ inputCols: ["d"], value: "2024-03-31" }),
  );
  expect(["n", "t", "b", "d"].map((name) => cellsOf(output, name))).toEqual([
    [1, 0],
    ["a", "0"],
    [true, false],
    ["2024-03-31", "2024-01-01"],
  ]);
});

test("a value that does not suit a column is refused by name", async () => {
  const table = tableOf({ n: [1, null], d: [null, day("2024-01-01")] });
  await expect(fit(table, fill({ inputCols: ["n"], value: "none" }))).rejects.toThrow(
    "“n” is a number column, and cannot be filled with “none”",
  );
  await expect(fit(table, fill({ inputCols: ["d"] }))).rejects.toThrow(
    "“d” is a date column, and needs a value",
  );
});

test("the mode is that of the training rows, and the smallest of a tie", async () => {
  const table = withTestRows(
    tableOf({ t: ["b", "a", null, "z", "z", null] }),
    Uint8Array.of(0, 0, 0, 1, 1, 1),
  );
  const result = await fit(table, fill({ inputCols: ["t"], strategy: "mode" }));
  expect(cellsOf(result.output, "t")).toEqual(["b", "a", "a", "z", "z", "a"]);
  expect(cellsOf(await result.apply(tableOf({ t: ["q", null] })), "t")).toEqual(["q", "a"]);
  expect((await lastPicture(result)).values[0]).toEqual({ label: "a", known: 1, filled: 2, row: 2 });
});

test("a column with no values has no mode", async () => {
  await expect(fit(tableOf({ n: [null] }), fill({ inputCols: ["n"], strategy: "mode" }))).rejects.toThrow(
    "“n” has no values",
  );
});

test("the previous value comes from the same group, in the given order", async () => {
  const table = tableOf({ g: ["a", "b", "a", "b", "a"], t: [3, 1, 1, 2, 2], x: [null, null, 5, 7, null] });
  const { output, last } = await fit(
    table,
    fill({ inputCols: ["x"], strategy: "previous", orderCol: "t", groupCols: ["g"] }),
  );
  expect(cellsOf(output, "x")).toEqual([5, null, 5, 7, 5]);
  expect(explainValue(last, { column: "x", row: 0 })?.working).toBe("x of row 3");
  expect(last.notices[0].message).toContain("stays missing in 1 row");
});

test("a training row is never filled from a test row", async () => {
  const table = withTestRows(tableOf({ x: [1, 2, null, null] }), Uint8Array.of(0, 1, 0, 1));
  const { output } = await fit(table, fill({ inputCols: ["x"], strategy: "previous" }));
  expect(cellsOf(output, "x")).toEqual([1, 2, 1, 2]);
});

test.each([
  ["FillMissing", {}, [0, 1, 0]],
  ["Imputer", { missingValue: -999 }, [0, 1, 1]],
])("%s's flag is a feature beside the filled column", async (stage, more, flags) => {
  const table = { ...tableOf({ x: [4, null, -999] }), roles: new Map() };
  const params = { inputCols: ["x"], addIndicator: true, replace: true, ...more };
  const { output, last } = await fit(table, { stage, params });
  expect(cellsOf(output, "x_Missing")).toEqual(flags);
  expect(assemblableFeatures(output).map(({ name }) => name)).toEqual(["x", "x_Missing"]);
  expect(roleOf(output, { name: "x_Missing" })).toBe("feature");
  expect(explainValue(last, { column: "x_Missing", row: 1 })?.working).toBe("x was missing");
});

test("it suggests the mode for a few missing labels, and a category of their own for many", () => {
  const labels = (missing) => Array.from({ length: 100 }, (_, row) => (row < missing ? null : "ab"[row % 2]));
  const suggest = (missing) =>
    suggestParams(findStage("FillMissing")!, tableOf({ t: labels(missing) }), new Map());
  expect(suggest(2)).toEqual({ inputCols: ["t"], strategy: "mode" });
  expect(suggest(40)).toEqual({ inputCols: ["t"], value: "missing" });
});
