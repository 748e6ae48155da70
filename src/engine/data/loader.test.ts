import { expect, test } from "vitest";
import { unwatchedTask } from "../task";
import { fit } from "../testing/stages";
import { cellsOf } from "../testing/tables";
import { DataLoader } from "./loader";
import { withAddedRow } from "./outlier";
import { drawTestRows } from "./test-rows";

const files = {
  first: "name,x,y,wet,day\na,10,1,true,2024-01-05\nb,20,2,false,2024-01-06\nc,30,3,true,2024-01-07\n",
  second: "x,name,note\n50,007,late\n",
  stranger: "name,p,q\na,1,2\n",
  other: "p,q\n1,2\n",
};
const store = { file: (key) => new Blob([files[key]]), sample: async () => new Blob() };
const source = (key) => ({ kind: "file", name: `${key}.csv`, key });
const load = (changes = {}, loader = new DataLoader()) =>
  loader.load({ kind: "data", id: "d", source: source("first"), ...changes }, store, unwatchedTask);

test("edits change a copy, and leave other columns shared", async () => {
  const values = [
    { row: 0, column: "x", value: 99 },
    { row: 1, column: "name", value: "new" },
    { row: 2, column: "wet", value: null },
    { row: 0, column: "day", value: "2025-02-03" },
  ];
  const { table, original } = await load({ edits: { values } });
  expect(["x", "name", "wet", "day"].map((name) => cellsOf(table, name))).toEqual([
    [99, 20, 30],
    ["a", "new", "c"],
    [true, false, null],
    ["2025-02-03", "2024-01-06", "2024-01-07"],
  ]);
  expect(cellsOf(original, "x")).toEqual([10, 20, 30]);
  expect(table.columns[2]).toBe(original.columns[2]);
});

test("an edit that does not suit is named, not applied", async () => {
  const { table, notices } = await load({ edits: { values: [{ row: 0, column: "x", value: "ten" }] } });
  expect(cellsOf(table, "x")[0]).toBe(10);
  expect(notices[0].message).toMatch(/“x” in row 1/);
});

test("an outlier is a new row ten ranges above the maximum", async () => {
  const { table } = await load({ edits: withAddedRow((await load()).table, 3, {}, "x") });
  expect([cellsOf(table, "x"), cellsOf(table, "name").at(-1)]).toEqual([[10, 20, 30, 230], "outlier 1"]);
});

test("a typed table is read like a file, without its empty rows", async () => {
  const typed = {
    kind: "typed",
    name: "Typed",
    columns: ["who", "score"],
    rows: [['say "hi"', "1,5"], ["", ""], ["b", "2,25"], ["c"]],
  };
  const { table } = await load({ source: typed });
  expect([cellsOf(table, "who"), cellsOf(table, "score")]).toEqual([
    ['say "hi"', "b", "c"],
    [1.5, 2.25, null],
  ]);
});

test("a split has the asked size, repeats with its seed and is spread through the table", () => {
  const rows = (fraction, seed) =>
    [...drawTestRows(1000, 1000, fraction, seed).entries()].filter(([, flag]) => flag).map(([row]) => row);
  expect(rows(0.2, 1)).toHaveLength(200);
  expect(rows(0.3, 1)).toEqual(expect.arrayContaining(rows(0.2, 1)));
  // By chance 40 are shared between seeds and 100 fall in each half, give or take 6.
  expect(rows(0.2, 2).filter((row) => rows(0.2, 1).includes(row)).length).toBeLessThan(65);
  expect(Math.abs(rows(0.2, 1).filter((row) => row < 500).length - 100)).toBeLessThan(25);
});

test("a second table fits if most of its columns are in the first", async () => {
  const fits = async (key) => (await load({ test: { kind: "table", source: source(key) } })).secondTableFits;
  expect([await fits("second"), await fits("stranger")]).toEqual([true, false]);
});

test("a second table is transformed but not fitted on", async () => {
  const { table, notices } = await load({ test: { kind: "table", source: source("second") } });
  const { output } = await fit(table, { stage: "MinMaxScaler", params: { inputCols: ["x"] } });
  expect(cellsOf(output, "x_Scaled")).toEqual([0, 0.5, 1, 2]);
  expect(["name", "y", "split"].map((name) => cellsOf(output, name).at(-1))).toEqual(["007", null, "test"]);
  expect(notices.map((notice) => notice.message).join()).toMatch(/lacks “y”.*“note”/);
  await expect(load({ test: { kind: "table", source: source("other") } })).rejects.toThrow(
    /“other.csv” has none/,
  );
});

test("the group by which rows are held back is no feature, since no test row's group is in training", async () => {
  const test = { kind: "split", fraction: 0.4, seed: 1, method: "group", column: "name" };
  expect((await load({ test })).table.roles.get("name")).toBe("ignored");
  expect((await load({ test, roles: { name: "feature" } })).table.roles.get("name")).toBe("feature");
});
