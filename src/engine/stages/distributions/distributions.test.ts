import { expect, test } from "vitest";
import { unwatchedTask } from "../../task";
import { expectClose, fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";
import { log } from "./log";
import { minimize } from "./minimize";
import { normalQuantile, normalShare } from "./normal";

const onX = (stage, params = {}, fitted?) => ({
  stage,
  params: { inputCol: "x", outputCol: "z", ...params },
  fitted,
});
const undo = { stage: "Denormalize", params: { of: "s1", inputCol: "z", outputCol: "back" } };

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

test("Box-Cox finds the logarithm for values whose logarithms are symmetric", async () => {
  const { last } = await fit(
    tableOf({ x: [1, 10, 100, 1000, 10_000] }),
    onX("PowerTransformer", { method: "box-cox" }),
  );
  expect(last.fitted.lambdas[0]).toBeCloseTo(0, 6);
});

test("pinned powers are used and checked", async () => {
  const table = tableOf({ x: [3, -3] });
  const { output } = await fit(
    table,
    onX("PowerTransformer", { standardize: false }, { lambdas: [2] }),
    undo,
  );
  expectClose(cellsOf(output, "z"), [7.5, -Math.log(4)]);
  expectClose(cellsOf(output, "back"), [3, -3]);
  await expect(fit(table, onX("PowerTransformer", {}, { lambdas: [2] }))).rejects.toThrow(
    /mean has 0 values/,
  );
  await expect(fit(table, onX("QuantileTransformer", {}, { quantiles: [[2, 1]] }))).rejects.toThrow(
    /ascending/,
  );
});

test("a power that flattens a column says so, and so does undoing it", async () => {
  const flattening = onX("PowerTransformer", { standardize: false }, { lambdas: [-30] });
  const { runs } = await fit(tableOf({ x: [2000, 2001] }), flattening, undo);
  expect(runs[0].notices[0].message).toMatch(/“x” so close together/);
  expect(runs[1].notices[0].message).toMatch(/digits were lost/);
});

test("years that a pinned power blurs are kept apart by the offered fix", async () => {
  const table = tableOf({ x: [1990, 1991, 1992, 1994, 1997, 2003, 2020] });
  const pinned = onX("PowerTransformer", { standardize: false }, { lambdas: [-30] });
  const [{ insertBefore, params }] = (await fit(table, pinned)).last.notices[0].fixes;
  const { output, last } = await fit(table, ...insertBefore, onX("PowerTransformer", params));
  expect(new Set(cellsOf(output, "z")).size).toBe(7);
  expect(last.notices).toEqual([]);
});

test("undoing ranks says how many test values were beyond the fitted range", async () => {
  const table = { ...tableOf({ x: [1, 2, 4, 50, null] }), isTest: Uint8Array.of(0, 0, 0, 1, 1) };
  const { output, last } = await fit(table, onX("QuantileTransformer"), undo);
  expect(cellsOf(output, "z")).toEqual([0, 0.5, 1, 1, null]);
  expect(cellsOf(output, "back")).toEqual([1, 2, 4, 4, null]);
  expect(last.notices[0].message).toMatch(/1 to 4, so 1 value comes back as an end/);
});

test("the bell curve matches its published points", () => {
  expectClose([0.975, 0.001].map(normalQuantile), [1.959963984540054, -3.090232306167813], 1e-14);
  expect(normalShare(-5) / 2.866515718791939e-7).toBeCloseTo(1, 13);
});

test("the search finds a minimum inside its range or at its end", async () => {
  expect(await minimize(async (x) => Math.cosh(x + 3), -50, 50)).toBeCloseTo(-3, 6);
  expect(await minimize(async (x) => -x, -50, 50)).toBeCloseTo(50, 5);
});

test("the search gives its lowest point at its cap, and ends on a range that cannot narrow", async () => {
  const tried = [];
  const found = await minimize(async (x) => (tried.push(x), Math.abs(x + 3)), -50, 50, 4);
  expect(tried).toHaveLength(5);
  expect(Math.abs(found + 3)).toBe(Math.min(...tried.map((x) => Math.abs(x + 3))));
  expect(await minimize(async (x) => x * x, -Infinity, Infinity)).toBe(1);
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
