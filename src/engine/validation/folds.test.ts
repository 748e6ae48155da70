import { expect, test } from "vitest";
import { unwatchedTask } from "../task";
import { tableWithRoles } from "../testing/validation";
import { makeFolds, usualRule } from "./folds";

const upTo = (count) => [...Array(count).keys()];
const table = tableWithRoles(
  {
    day: upTo(60).map((row) => (row === 7 ? null : (row * 7) % 12)),
    patient: upTo(60).map((row) => (row < 45 ? "p" : `p${row % 4}`)),
    serial: upTo(60),
  },
  {},
);
const valuesAt = (at, rows) =>
  [...rows].map((row) => (table.columns[at].values ?? table.columns[at].codes)[row]);

test("random folds hold out each row once, and share each class out evenly", async () => {
  const classes = Float64Array.from(upTo(60), (row) => Number(row >= 50));
  const folds = await makeFolds(table, { method: "random" }, 5, classes, unwatchedTask);
  expect(folds.flatMap(({ heldOut }) => [...heldOut]).sort((a, b) => a - b)).toEqual(upTo(60));
  for (const { training, heldOut } of folds) {
    expect(heldOut.filter((row) => classes[row]).length).toBe(2);
    expect(new Set([...training, ...heldOut]).size).toBe(60);
    expect(training.length).toBe(48);
  }
});

test("folds by time learn only from earlier rows, and leave out a row with no time", async () => {
  const folds = await makeFolds(table, { method: "time", column: "day" }, 5, undefined, unwatchedTask);
  expect(folds.map(({ heldOut }) => Math.min(...valuesAt(0, heldOut)))).toEqual([2, 4, 6, 8, 10]);
  expect(folds.map(({ training }) => Math.max(...valuesAt(0, training)))).toEqual([1, 3, 5, 7, 9]);
});

test("folds by group never part a group, and none is empty beside a very large one", async () => {
  const folds = await makeFolds(table, { method: "group", column: "patient" }, 10, undefined, unwatchedTask);
  expect(folds.map(({ heldOut }) => new Set(valuesAt(1, heldOut)).size)).toEqual([1, 1, 1, 1, 1]);
  for (const { training, heldOut } of folds)
    expect(valuesAt(1, training)).not.toContain(valuesAt(1, heldOut)[0]);
});

test("the rule follows the test rows, and then the roles", () => {
  const ruleWith = (roles, split?) => usualRule({ ...table, roles: new Map(Object.entries(roles)) }, split);
  const byPatient = { method: "group", column: "patient" };
  expect(ruleWith({ serial: "id" })).toEqual({ method: "random" });
  expect(ruleWith({ patient: "id" })).toEqual(byPatient);
  expect(ruleWith({ day: "time" })).toEqual({ method: "time", column: "day" });
  expect(ruleWith({ day: "time" }, { kind: "split", ...byPatient })).toEqual(byPatient);
});
