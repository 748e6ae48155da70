import { expect, test } from "vitest";
import { checkPipeline } from "../../pipeline/check";
import { explainValue } from "../../summaries/explanation";
import { roleOf } from "../../table/roles";
import { schemaOf } from "../../table/schema";
import { cellsFrom, fit, lastPicture } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { assemblableFeatures } from "../core/suggestions";

const table = tableOf({ weight: [6, -3, null], b: [3, 0, 1], id: [1, 2, 3] });
const formula = (expression, more = {}) => ({
  stage: "Formula",
  params: { expression, outputCol: "y", ...more },
});

test("Formula says where a result is missing though its inputs are not, and explains a row", async () => {
  const { output, last } = await fit(table, formula("Weight / b"));
  expect(cellsOf(output, "y")).toEqual([2, null, null]);
  expect(last.notices[0].message).toMatch(/^1 row has no result.*\(row 2\)/);
  expect(explainValue(last, { column: "y", row: 1 })).toMatchObject({
    working: "(−3) / 0",
    result: "missing",
  });
  expect((await fit(table, formula("nullif(b, 0)"))).last.notices).toEqual([]);
});

test("its result is a new feature beside its source, whatever the source's role", async () => {
  const roles = new Map([["id", "id"]]);
  const { output } = await fit({ ...table, roles }, formula("id % 2"), formula("b * 2", { outputCol: "z" }));
  expect(roleOf(output, { name: "y" })).toBe("feature");
  expect(assemblableFeatures(output).map(({ name }) => name)).toEqual(["weight", "b", "y", "z"]);
});

test("a misspelt name has a fix, and a name that a later stage makes is traced", async () => {
  await fit(table, formula("b"));
  const problemOf = (...drafts) => checkPipeline(schemaOf(table), cellsFrom(...drafts))[0].problem;
  expect(problemOf(formula("b + wieght")).fixes).toEqual([
    { label: "Write weight", params: { expression: "b + weight" } },
  ]);
  expect(problemOf(formula("z + 1"), formula("b", { outputCol: "z" })).message).toMatch(
    /Formula makes it, but comes later/,
  );
});

test("it replaces a column only when asked to", async () => {
  await expect(fit(table, formula("b + 1", { outputCol: "b" }))).rejects.toMatchObject({
    fixes: [{ params: { replace: true } }],
  });
  const { output } = await fit(table, formula("b > 0", { outputCol: "b", replace: true }));
  expect(output.columns.map(({ name }) => name)).toEqual(["weight", "b", "id"]);
  expect(cellsOf(output, "b")).toEqual([true, false, true]);
  await expect(fit(table, formula("b", { replace: true }))).rejects.toThrow("no column “y” to replace");
});

test("its picture counts a result that has few values", async () => {
  const picture = await lastPicture(await fit(table, formula("if(weight > b, 'up', 'down')")));
  expect(picture.after.bars).toEqual([
    { label: "down", count: 2 },
    { label: "up", count: 1 },
  ]);
  expect(picture.changes[0]).toMatchObject({ inputs: ["6", "3"], result: "up" });
});
