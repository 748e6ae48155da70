import { expect, test } from "vitest";
import { withTestRows } from "../../data/test-rows";
import { distinctCount } from "../../table/distinct";
import { unwatchedTask } from "../../task";
import { rowsOf, tableWithRoles } from "../../testing/shapes";
import { expectClose, fit } from "../../testing/stages";
import { tableOf } from "../../testing/tables";
import { gridRows } from "../grid";
import { historyOf } from "../history";
import { overviewOf } from "./columns";
import { correlationsOf } from "./correlations";
import { missingMapOf } from "./missing-map";

// The expected figures are SciPy's: skew, pearsonr, contingency.association, and η from f_oneway.
const COLUMNS = {
  x: [1, 2, 2, 3, 5, 8, 13, 21, 40],
  y: [2, 1, 4, 3, 7, 6, 15, 18, 30],
  group: [..."aaaabbbcc"],
  answer: [..."nnnynyyyy"],
};

test("skewness, distinct values and each measure of relation", async () => {
  const toNumbers = (await overviewOf(tableWithRoles(COLUMNS, { y: "target" }), unwatchedTask)).columns;
  expect(toNumbers.map(({ distinct }) => distinct)).toEqual([8, 9, 3, 2]);
  expect(toNumbers.map(({ toTarget }) => toTarget?.measure)).toEqual(["pearson", undefined, "eta", "eta"]);
  expectClose(
    [toNumbers[0].skewness, toNumbers[0].toTarget.value, toNumbers[2].toTarget.value],
    [1.507264022157372, 0.9813456084015874, 0.9114212103931371],
  );
  const toClasses = (await overviewOf(tableWithRoles(COLUMNS, { answer: "target" }), unwatchedTask)).columns;
  expectClose(toClasses[2].toTarget.value, 0.6020797289396148);
});

test("the relation to the target leaves test rows out", async () => {
  const table = tableWithRoles({ x: [1, 2, 3, 4], y: [2, 4, 6, -50] }, { y: "target" });
  const { columns } = await overviewOf(withTestRows(table, Uint8Array.of(0, 0, 0, 1)), unwatchedTask);
  expectClose(columns[0].toTarget.value, 1);
});

test("distinct numbers are counted exactly, with −0 as 0", () => {
  expect(distinctCount(Float64Array.from([-0, NaN, ...rowsOf(30_000, (row) => (row % 7919) / 8)]))).toBe(
    7919,
  );
});

test("a correlation uses the rows that have both values, at any offset", async () => {
  const table = tableWithRoles(
    { id: [1, 2, 3, 4], a: [1e12 + 1, 1e12 + 2, 1e12 + 3, null], b: [6, 4, 2, 99] },
    { a: "feature" },
  );
  const { names, values } = await correlationsOf(table, [], unwatchedTask);
  expect(names).toEqual(["a", "b"]);
  expectClose([...values], [1, -1, -1, 1]);
});

test("the map of missing values counts each span and the complete rows", async () => {
  const table = tableOf({
    a: rowsOf(480, (row) => (row < 3 ? null : 1)),
    b: rowsOf(480, (row) => (row % 479 ? "x" : null)),
  });
  const { completeRows, rowsPerSpan, columns } = await missingMapOf(table, unwatchedTask);
  expect([completeRows, rowsPerSpan]).toEqual([476, 2]);
  expect([...columns[0].spans.subarray(0, 3), columns[1].spans[239]]).toEqual([2, 1, 0, 1]);
});

test("a history runs from the file through each stage that touched the column", async () => {
  const table = tableOf({ a: [1, null, 3, 9], b: [5, 6, 7, 8] });
  const { runs } = await fit(
    table,
    { stage: "Imputer", params: { inputCols: ["a"] } },
    { stage: "Log", params: { inputCols: ["b"] } },
    { stage: "FilterRows", params: { conditions: [{ column: "b", operator: "<", value: "8" }] } },
    { stage: "VectorAssembler", params: { inputCols: ["b_Log", "a_Imputed"] } },
    { stage: "MinMaxScaler", params: { inputCol: "features" } },
  );
  for (const name of ["a", "a_Imputed"])
    expect(historyOf(table, runs, name).map(({ stage, heading }) => [stage, heading.caption])).toEqual([
      [undefined, "1 to 9"],
      ["Imputer", "1 to 9"],
      ["FilterRows", "1 to 4.33"],
      ["VectorAssembler", "1 to 4.33"],
      ["MinMaxScaler", "0 to 1"],
    ]);
});

test.each([
  [
    [1631386663.8098, 1631386663.8177, 1631386663.83],
    ["1631386663.8098", "1631386663.8177", "1631386663.8300"],
  ],
  [
    [7.25, -1200, 0.5],
    ["7.25", "−1,200.00", "0.50"],
  ],
  [
    [2003, 1976],
    ["2003", "1976"],
  ],
  [
    [1 / 3, 2 / 3, 1],
    ["0.3333", "0.6667", "1.0000"],
  ],
  [
    [1.5e-12, 2e-11],
    ["1.5000e−12", "2.0000e−11"],
  ],
])("the grid writes %j in one style", (values, texts) => {
  expect(gridRows(tableOf({ values }), ["values"], 0, 9).map(({ cells }) => cells[0].text)).toEqual(texts);
});

test("a rounded number is marked, and keeps all its digits", () => {
  const [first, second] = gridRows(tableOf({ a: [0.1 + 0.2, 0.3, 0.9] }), ["a"], 0, 2).map(
    ({ cells }) => cells[0],
  );
  expect(first).toMatchObject({ text: second.text, full: "0.30000000000000004", isRounded: true });
  expect(second.isRounded).toBe(false);
});
