import { expect, test } from "vitest";
import { sourcesOf } from "../../../cells/kinds";
import { DataLoader } from "../../data/loader";
import { withTestRows } from "../../data/test-rows";
import { applyPipeline, fitPipeline, Pipeline, upstreamOf } from "../../pipeline/pipeline";
import { unwatchedTask } from "../../task";
import { pictureOf } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { suggestKeys } from "./join-keys";

const source = { kind: "file", name: "other.csv", key: "other" } as const;
const cellOf = (params = {}, options?) => ({
  kind: "stage" as const,
  id: "join",
  stage: "Join",
  params: { on: [{ column: "k", otherColumn: "k" }], ...params },
  source,
  options,
});
const readerOf = (csv) =>
  new DataLoader().othersIn({ file: () => new Blob([csv]), sample: async () => new Blob([]) });
const join = (table, csv, params?, options?) =>
  fitPipeline(table, [cellOf(params, options)], unwatchedTask, readerOf(csv));
const columnsOf = (table) =>
  Object.fromEntries(table.columns.map(({ name }) => [name, cellsOf(table, name)]));

const TABLE = tableOf({ k: ["b", "a", null, "z", "a"], x: [1, 2, 3, 4, 5] });
const OTHER = "k,X,y\na,10,p\nb,20,q\n,30,r\na,40,s\nc,50,t\n";

test("a left join repeats rows in both tables' order, and a missing key matches nothing", async () => {
  const { output, runs } = await join(TABLE, OTHER);
  expect(columnsOf(output)).toEqual({
    k: ["b", "a", "a", null, "z", "a", "a"],
    x: [1, 2, 2, 3, 4, 5, 5],
    X_Joined: [20, 10, 40, null, null, 10, 40],
    y: ["q", "p", "s", null, null, "p", "s"],
  });
  expect(runs[0].notices[0].message).toContain("2 rows have several matches");
  expect(await pictureOf(runs[0])).toMatchObject({
    single: 1,
    multiplied: 2,
    unmatched: 2,
    unusedRows: 2,
    multipliedKeys: { total: 1, keys: [{ label: "a", rows: 2, matches: 2 }] },
    unmatchedKeys: { total: 2, keys: [{ label: "(missing)" }, { label: "z" }] },
  });
});

test("an inner join drops rows with no match, and the copies of a test row are test rows", async () => {
  const fitted = await join(withTestRows(TABLE, Uint8Array.of(0, 0, 0, 0, 1)), OTHER, { how: "inner" });
  expect(cellsOf(fitted.output, "x")).toEqual([1, 2, 2, 5, 5]);
  expect([...fitted.output.isTest!]).toEqual([0, 0, 0, 1, 1]);
  const applied = await applyPipeline(fitted, tableOf({ k: ["c"] }), unwatchedTask);
  expect(cellsOf(applied.output, "y")).toEqual(["t"]);
});

test("keys of two types are refused, with a way to read them alike", async () => {
  const [table, csv] = [tableOf({ k: ["7", "A1"] }), "k,y\n7,1\n8,2\n"];
  const error = await join(table, csv).catch((thrown) => thrown);
  expect(error.message).toContain("“k” is a text column, but “k” of “other.csv” is a number column");
  expect(cellsOf((await join(table, csv, {}, error.fixes[0].importOptions)).output, "y")).toEqual([1, null]);
});

test("a result that would not fit in memory is refused before it is made", async () => {
  const table = tableOf({ k: Array(20_000).fill("a") });
  await expect(join(table, `k,y\n${"a,1\n".repeat(20_000)}`)).rejects.toThrow("400,000,000 rows");
});

test("it is not run again until its table is read otherwise", async () => {
  const [pipeline, upstream] = [new Pipeline(), upstreamOf(TABLE, readerOf(OTHER))];
  const runOf = async (cell) => (await pipeline.step(cell, [cell], upstream, unwatchedTask)).run;
  const first = await runOf(cellOf());
  expect(await runOf(cellOf())).toBe(first);
  expect(cellsOf((await runOf(cellOf({}, { missing: ["q"] })))!.output, "y")[0]).toBeNull();
});

test("its table is one of the notebook's sources, so it is saved and shared with the rest", () => {
  expect(sourcesOf({ cells: [cellOf()] })).toEqual([source]);
});

test.each([
  [
    "a like name over a like range of numbers",
    { id: [1, 2, 3, 4], shop_code: ["n", "s", "n", "s"] },
    { size: [1, 2], code: ["n", "s"] },
    [["shop_code", "code"]],
  ],
  [
    "equal values under another name",
    { land: ["fr", "de", "xx"] },
    { iso: ["de", "fr"], n: [1, 2] },
    [["land", "iso"]],
  ],
  [
    "a second key where one would multiply rows",
    { shop: ["n", "s"], year: [2020, 2021] },
    { shop: ["n", "n", "s", "s"], year: [2020, 2021, 2020, 2021], rent: [5, 6, 7, 8] },
    [
      ["shop", "shop"],
      ["year", "year"],
    ],
  ],
  ["nothing for tables with nothing in common", { a: ["x"] }, { b: ["y"] }, []],
])("it suggests %s", async (_name, ours, theirs, expected) => {
  const keys = await suggestKeys(tableOf(ours), tableOf(theirs), unwatchedTask);
  expect(keys.map(({ column, otherColumn }) => [column, otherColumn])).toEqual(expected);
});
