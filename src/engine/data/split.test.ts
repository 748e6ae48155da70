import { expect, test } from "vitest";
import { unwatchedTask } from "../task";
import { tableOf } from "../testing/tables";
import { splitRows } from "./split";

const split = (x, settings, added = 0) =>
  splitRows(
    tableOf({ x }),
    x.length + added,
    { kind: "split", fraction: 0.25, seed: 1, column: "x", ...settings },
    unwatchedTask,
  );
const marks = async (x, settings, added?) => [...(await split(x, settings, added)).isTest];
const held = async (x, settings) => {
  const isTest = await marks(x, settings);
  return x.filter((_, row) => isTest[row]);
};
const days = (...numbers) => numbers.map((day) => day && new Date(Date.UTC(2024, 0, day)));

test("by time, the latest rows are held back in any order of the file, and equal times stay together", async () => {
  const result = await split(days(9, 1, 7, 7, 2, 3, null, 4, 5), { method: "time", fraction: 0.3 }, 1);
  expect([...result.isTest]).toEqual([1, 0, 1, 1, 0, 0, 0, 0, 0, 0]);
  expect(result.summary).toBe("Test rows start at 2024-01-07.");
  expect(result.notices[0].message).toMatch(/1 row has no “x”/);
  expect(await marks([1, 1, 1, 2], { method: "time", fraction: 0.9 })).toEqual([0, 0, 0, 1]);
  expect(await marks([1, 2, 2, 2], { method: "time", fraction: 0.05 })).toEqual([0, 1, 1, 1]);
});

test("a start is a date or a number, as the column is", async () => {
  expect(await marks(days(1, 2, 3), { method: "time", from: "2024-01-02" })).toEqual([0, 1, 1]);
  expect(await marks(days(1, 2, 3), { method: "time", from: "2024-01-02 00:01" })).toEqual([0, 0, 1]);
  expect(await marks([2011, 2012], { method: "time", from: 2012 })).toEqual([0, 1]);
  for (const from of ["2024-02-30", "1/2/2024", 5])
    await expect(split(days(1), { method: "time", from })).rejects.toThrow(/Give a date/);
  await expect(split([1], { method: "time", from: "2024-01-02" })).rejects.toThrow(/Give a number/);
  expect((await split(days(1), { method: "time", from: "2030-01-01" })).notices[0].message).toMatch(
    /no test rows/,
  );
});

test("by group, no group is on both sides, and the seed chooses which go", async () => {
  const groups = Array.from({ length: 200 }, (_, row) => (row % 20 === 0 ? null : `g${row % 20}`));
  const [first, second] = [
    await held(groups, { method: "group" }),
    await held(groups, { method: "group", seed: 2 }),
  ];
  expect([first.length, new Set(first).size]).toEqual([50, 5]);
  expect(new Set(second)).not.toEqual(new Set(first));
});

test("stratified, every class gives its share, and numbers give theirs along their range", async () => {
  const classes = Array.from({ length: 100 }, (_, row) => (row % 25 < 2 ? "rare" : "common"));
  for (const seed of [1, 2, 3]) {
    const chosen = await held(classes, { method: "stratified", seed });
    expect([chosen.length, chosen.filter((one) => one === "rare").length]).toEqual([25, 2]);
  }
  const amounts = Array.from({ length: 40 }, (_, row) => (row * 7) % 40);
  const fours = (await held(amounts, { method: "stratified" })).map((amount) => Math.floor(amount / 4));
  expect(fours.toSorted()).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test("a column that is absent, or of the wrong type, is named", async () => {
  await expect(split([1], { method: "group", column: "y" })).rejects.toThrow(/“y”, which this table lacks/);
  await expect(split(["a"], { method: "time" })).rejects.toThrow(/“x” is a text column/);
});
