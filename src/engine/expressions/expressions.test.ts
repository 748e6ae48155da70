import fc from "fast-check";
import { expect, test } from "vitest";
import { unwatchedTask } from "../task";
import { cellsOf, tableOf } from "../testing/tables";
import { evaluate } from "./evaluate";
import { describeFunctions, entriesNamed } from "./functions/table";
import { Mistake } from "./mistake";
import { previewOf } from "./preview";
import { toPandas } from "./print-pandas";
import { toSparkSql } from "./print-spark";
import { readFormula } from "./read";

// What each function gives is checked against Spark and pandas: see conformance/cases/formulas.ts.

const table = tableOf({
  a: [1, 2],
  "Sale Price": [3, 4],
  s: ["x", "x"],
  day: [new Date(0), null],
  v: [[1], [2]],
});
const read = (source, from = table) => readFormula(source, { fields: from.columns }).expression;
const valuesOf = async (source, from = table, task = unwatchedTask) =>
  cellsOf({ rowCount: from.rowCount, columns: [await evaluate(read(source, from), from, "y", task)] }, "y");

test.each([
  ["a + (1", "1", /bracket is never closed/],
  ["a ** 2", "**", /pow\(x, 2\)/],
  ["a > 1 && a < 3", "&&", /Write AND/, " AND "],
  ["Sale Price / 2", "Sale Price", /backticks/, "`Sale Price`"],
  ["'Sale Price' / 2", "'Sale Price'", /Quotes make text/, "`Sale Price`"],
  ["1 + lenght(s)", "lenght", /Did you mean length/, "length"],
  ["a - mean(a)", "mean", /one row at a time/],
  ["s + 1", "s", /“s” is text/],
  ["day - day", "day", /datediff/],
  ["if(a, 1, 0)", "a", /true or false/],
  ["round(a, 1, 2)", "round(a, 1, 2)", /round\(x, \[decimals\]\)/],
  ["regexp_extract(s, '(')", "'('", /never closed/],
  ["regexp_replace(s, 'x', '$1')", "'$1'", /0 groups/],
  ["s RLIKE s", "s", /written out/],
  ["day > 'soon'", "'soon'", /2024-03-31/],
  ["to_date(s, 'yyyy-mm-dd')", "to_date(s, 'yyyy-mm-dd')", /month is a capital M/],
  ["v + 1", "v", /vector column/],
  ["constructor(a)", "constructor", /no function/],
])("%s is a mistake at %s", async (source, place, message, correction = undefined) => {
  const { mistake } = await previewOf("formula", source, table, unwatchedTask);
  expect(mistake.message).toMatch(message);
  expect([source.slice(mistake.from, mistake.to), mistake.correction]).toEqual([place, correction]);
});

test("length, nesting, printed size and text have limits, and a long sum is within them", async () => {
  expect(await valuesOf(Array(150).fill("a").join(" + "))).toEqual([150, 300]);
  expect(() => read(`a${" ".repeat(4000)}`)).toThrow("too long");
  expect(() => read(`${"(".repeat(1900)}a${")".repeat(1900)}`)).toThrow("nested too deeply");
  expect(() => read(`${"int(".repeat(18)}a${" BETWEEN 0 AND 1)".repeat(18)}`)).toThrow("too many parts");
  await expect(valuesOf("repeat(s, 2e9)")).rejects.toThrow("1,000,000 characters");
});

test("any run of words and signs is a formula or a mistake, never a fault", async () => {
  const names = describeFunctions().map(({ name }) => `${name}(`);
  const words =
    "a s day v NULL true 1 -2.5 'x' '' ( ) ) , , + - * / = || AND NOT IN IS LIKE CASE WHEN THEN END AS FROM [ ] :: INTERVAL ` '".split(
      " ",
    );
  const call = fc.tuple(
    fc.constantFrom(...names),
    fc.array(fc.constantFrom(...words.slice(0, 10), "'day'"), { maxLength: 4 }),
  );
  const source = fc.oneof(
    fc.array(fc.constantFrom(...words, "abs("), { maxLength: 7 }).map((parts) => parts.join(" ")),
    call.map(([name, args]) => `${name}${args.join(", ")})`),
  );
  const property = fc.asyncProperty(source, async (text) => {
    try {
      expect(await valuesOf(text)).toHaveLength(2);
      expect(toSparkSql(read(text), String) + toPandas(read(text)).source).not.toMatch(/undefined|\[object/);
    } catch (error) {
      expect(error).toBeInstanceOf(Mistake);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 5000 });
});

test("a pattern runs once for each distinct text, under the time limit", async () => {
  const many = tableOf({ s: Array.from({ length: 200_000 }, (_, row) => `t${row % 3}`) });
  const limits = [];
  const task = { ...unwatchedTask, timeLimited: (_, message, work) => (limits.push(message), work()) };
  expect((await valuesOf("regexp_extract(s, '(\\\\d)')", many, task)).slice(0, 4)).toEqual([
    "0",
    "1",
    "2",
    "0",
  ]);
  expect(limits).toEqual([expect.stringContaining("took too long")]);
});

test("a table of no rows or one row works", async () => {
  expect(await valuesOf("concat(a, 'x')", tableOf({ a: [] }))).toEqual([]);
  expect(await valuesOf("upper(s) || string(a)", tableOf({ a: [1], s: ["x"] }))).toEqual(["X1.0"]);
});

test("users' text stays text in both printed forms", () => {
  const tree = read(String.raw`s || '\'); import os # "${"$"}{x}\n'`);
  expect(toSparkSql(tree, String)).toBe(String.raw`concat(s, '\'); import os # "\u0024{x}\u000a')`);
  expect(toPandas(tree).source).toContain(String.raw`"'); import os # \"${"$"}{x}\n"`);
});

test("each listed name belongs to one function", () => {
  const names = describeFunctions().flatMap(({ name, aliases }) => [name, ...aliases]);
  expect(names.filter((name) => entriesNamed(name).filter(({ help }) => help).length !== 1)).toEqual([]);
});
