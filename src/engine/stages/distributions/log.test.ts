import { expect, test } from "vitest";
import { stageOf } from "../../pipeline/plan";
import { chooseColumns } from "../../pipeline/propose";
import { unwatchedTask } from "../../task";
import { onX } from "../../testing/distributions";
import { fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";
import { log } from "./log";

test("Log names the row that has no logarithm, and its fix works", async () => {
  const table = tableOf({ x: [9, 0, null, 99] });
  const error = await fit(table, onX("Log", { base: 10 })).catch((thrown) => thrown);
  expect(error.message).toMatch(/“x” is 0 in row 2/);
  const { output } = await fit(table, onX("Log", { base: 10, ...error.fixes[0].params }));
  expect(cellsOf(output, "z")).toEqual([1, 0, null, 2]);
});

test("Log suggests unsigned columns, and keeps a wide sparse vector sparse", async () => {
  expect(log.suggest(tableOf({ a: [-1, 2], b: [0, 5] }), new Map())).toMatchObject({
    inputCols: ["b"],
    offset: 1,
  });
  const wide = tableOf({ x: [{ size: 2 ** 18, indices: [7], values: [3] }] });
  const { last } = await fit(wide, onX("Log", { base: 2, offset: 1 }));
  expect([...last.added[0].storage.values]).toEqual([2]);
  await expect(fit(wide, onX("PowerTransformer"))).rejects.toThrow(/262,144 features are too many/);
});

test("the picture opens on the most skewed slot, and counts every row", async () => {
  const rows = [1, 10, 100, 1000, 10_000].map((value, row) => sparse([row + 1, value]));
  const { last } = await fit(tableOf({ x: rows }), onX("Log"));
  const { address, before, after } = await log.picture(last, {}, unwatchedTask);
  expect(address).toEqual({ column: "z", slot: 1 });
  expect(before.skewness).toBeGreaterThan(1);
  expect(after.skewness).toBeCloseTo(0, 12);
  expect(after.bars.map(({ row, count }) => [row, count])).toEqual([0, 1, 2, 3, 4].map((row) => [row, 1]));
});

test("the base may be written as e", async () => {
  const { output } = await fit(tableOf({ x: [1, Math.E] }), {
    stage: "Log",
    params: { inputCols: ["x"], base: "e" },
  });
  expect(cellsOf(output, "x_Log")).toEqual([0, 1]);
});

test("a suggested offset follows the columns, and a typed one stays", () => {
  const table = tableOf({ signed: [-3, 5], positive: [2, 9], counts: [0, 7] });
  const offsetAfter = (offset, name) =>
    chooseColumns(stageOf("Log"), { inputCols: ["signed"], offset }, [name], table).offset;
  expect([offsetAfter(4, "positive"), offsetAfter(4, "counts"), offsetAfter(10, "positive")]).toEqual([
    undefined,
    1,
    10,
  ]);
});

test("once the features are assembled, a skewed target is suggested", async () => {
  const rows = Array.from({ length: 40 }, (_, row) => row + 0.5);
  const table = {
    ...tableOf({ x: rows, price: rows.map((row) => 1.3 ** row) }),
    roles: new Map([["price", "target" as const]]),
  };
  expect(log.suggest(table, new Map())).toMatchObject({ inputCols: ["x"] });
  const { output } = await fit(table, { stage: "VectorAssembler", params: { inputCols: ["x"] } });
  expect(log.suggest(output, new Map())).toMatchObject({ inputCols: ["price"], offset: undefined });
});
