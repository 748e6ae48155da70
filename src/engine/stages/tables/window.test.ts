import { expect, test } from "vitest";
import { withTestRows } from "../../data/test-rows";
import { explainValue } from "../../summaries/explanation";
import { roleOf } from "../../table/roles";
import { fit, lastPicture, pictureOf } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { assemblableFeatures } from "../core/suggestions";

const window = (name, size, more = {}) => ({
  stage: "Window",
  params: { inputCol: "x", outputCol: "y", function: name, size, ...more },
});
const resultOf = async (table, ...stages) => cellsOf((await fit(table, ...stages)).output, "y");

const DEFINITIONS = {
  sum: (values) => values.reduce((sum, value) => sum + value),
  mean: (values) => values.reduce((sum, value) => sum + value) / values.length,
  min: (values) => Math.min(...values),
  max: (values) => Math.max(...values),
};

test.each(Object.keys(DEFINITIONS))("a rolling %s equals its definition at every size", async (name) => {
  const x = Array.from({ length: 40 }, (_, row) => (row % 7 < 2 ? null : ((row * 37) % 23) - 9));
  const g = x.map((_, row) => (row % 3 === 0 ? "a" : "b"));
  for (const size of [1, 2, 3, 5, 13, 14, 1000]) {
    const expected = x.map((_, row) => {
      const earlier = x.filter((_value, other) => other <= row && g[other] === g[row]);
      const values = earlier.slice(-size).filter((value) => value !== null);
      return values.length > 0 ? DEFINITIONS[name](values) : null;
    });
    expect(await resultOf(tableOf({ x, g }), window(name, size, { groupCols: ["g"] }))).toEqual(expected);
  }
});

test("a huge value leaves no trace once it is out of the window", async () => {
  const table = tableOf({ x: [1e20, Infinity, 1, 2, 3] });
  expect((await resultOf(table, window("sum", 2))).slice(3)).toEqual([3, 5]);
});

test("a lag takes text too, and rows with no time come last", async () => {
  const table = tableOf({ x: ["c", "late", "a", "b"], t: [3, null, 1, 1] });
  const { output, last } = await fit(table, window("lag", 1, { orderCol: "t" }));
  expect(cellsOf(output, "y")).toEqual(["b", "c", null, "a"]);
  expect(last.notices[0].message).toContain("“t” is missing in 1 row");
  expect((await pictureOf(last)).after.rows.map(({ number }) => number)).toEqual([3, 4, 1, 2]);
  await expect(fit(table, window("mean", 2))).rejects.toThrow("“x” is a text column, so it has no mean");
});

test("training rows skip the test rows, and test rows see all", async () => {
  const table = withTestRows(tableOf({ x: [1, 10, 100, 1000] }), Uint8Array.of(0, 1, 0, 1));
  const { output, last } = await fit(table, window("sum", 2));
  expect(cellsOf(output, "y")).toEqual([1, 11, 101, 1100]);
  expect(explainValue(last, { column: "y", row: 2 })?.working).toBe("1 + 100");
  expect(last.notices[0].message).toContain("Test rows lie between");
  expect(await resultOf(table, window("difference", 1))).toEqual([null, 9, 99, 900]);
});

test("test rows at the end need no warning", async () => {
  const table = withTestRows(tableOf({ x: [1, 2, 3] }), Uint8Array.of(0, 0, 1));
  expect((await fit(table, window("lag", 1))).last.notices).toEqual([]);
});

test("a lag of the target is a feature, and its rolling mean is not until it starts a row earlier", async () => {
  const table = { ...tableOf({ x: [1, 2, 6] }), roles: new Map([["x", "target" as const]]) };
  const leaking = await fit(table, window("mean", 2));
  expect(roleOf(leaking.output, { name: "y" })).toBe("target");
  const [{ insertBefore, params }] = leaking.last.notices[0].fixes!;
  const { output } = await fit(table, ...insertBefore!, window("mean", 2, params));
  expect(cellsOf(output, "y")).toEqual([null, 1, 1.5]);
  expect(assemblableFeatures(output).map(({ name }) => name)).toEqual(["x_Lag1", "y"]);
});

test("the picture pages through one group at a time", async () => {
  const x = Array.from({ length: 100 }, (_, row) => row);
  const table = tableOf({ x, g: x.map((row) => (row < 70 ? "a" : "b")) });
  const result = await fit(table, window("lag", 1, { groupCols: ["g"] }));
  expect(await lastPicture(result)).toMatchObject({ group: "a", start: 0, next: 60 });
  expect(await pictureOf(result.last, { start: 70 })).toMatchObject({
    group: "b",
    previous: 60,
    next: undefined,
  });
});
