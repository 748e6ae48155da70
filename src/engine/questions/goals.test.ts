import { describe, expect, test } from "vitest";
import { fitPipeline } from "../pipeline/pipeline";
import { unwatchedTask } from "../task";
import { runLesson } from "../testing/lessons";
import { tableOf } from "../testing/tables";
import type { Goal, StageCell } from "../notebook/schema";
import type { Table } from "../table/table";
import { checkGoals } from "./goals";

// Synthetic. Mass has mean 4 and standard deviation 2, and the logarithms of income are evenly spaced.
const TABLE = tableOf({ mass: [2, 4, 6, null], length: [1, 2, 4, 9], income: [1, 10, 100, 1000] });

type Step = [stage: string, params: Record<string, unknown>];

async function check(goal: Goal, steps: Step[] = [], table: Table = TABLE) {
  const cells = steps.map(([stage, params], at): StageCell => ({
    kind: "stage",
    id: `s${at}`,
    stage,
    params,
  }));
  const { runs, output } = await fitPipeline(table, cells, unwatchedTask);
  return (await checkGoals([goal], { cells, runs, table: output }, unwatchedTask))[0];
}

const STANDARDIZED: Goal = { check: "standardized", column: "mass" };
const SCALE: Step = ["StandardScaler", { inputCols: ["mass"], withMean: true }];
const ASSEMBLE: Step = ["VectorAssembler", { inputCols: ["length", "mass"], handleInvalid: "skip" }];

describe("a goal on a column", () => {
  test("says what is wrong now", async () => {
    expect((await check(STANDARDIZED)).message).toBe(
      "“mass” has mean 4 and standard deviation 2. The mean should be 0 and the standard deviation should be 1.",
    );
    expect((await check(STANDARDIZED, [["StandardScaler", { inputCols: ["mass"] }]])).message).toBe(
      "“mass_Scaled” (the newest version of “mass”) has mean 2 and standard deviation 1. The mean should be 0.",
    );
  });

  test.each<[string, Step[]]>([
    ["a scaler", [SCALE]],
    ["a scaler that replaces it", [["StandardScaler", { ...SCALE[1], replace: true }]]],
    ["a formula", [["Formula", { expression: "(mass - 4) / 2", outputCol: "z" }]]],
    ["a vector", [ASSEMBLE, ["StandardScaler", { inputCol: "features", outputCol: "z", withMean: true }]]],
    ["a scaler, then a vector of the raw column", [SCALE, ASSEMBLE]],
    [
      "a scaler, then a formula of two columns",
      [SCALE, ["Formula", { expression: "mass / length", outputCol: "r" }]],
    ],
    ["a scaler, then dropping the raw column", [SCALE, ["DropColumns", { inputCols: ["mass"] }]]],
  ])("is met by %s", async (_name, steps) => {
    expect(await check(STANDARDIZED, steps)).toMatchObject({ isMet: true });
  });

  test.each<[string, Step[]]>([
    ["scaling another column", [["StandardScaler", { inputCols: ["length"], withMean: true }]]],
    ["an older version", [SCALE, ["MinMaxScaler", { inputCols: ["mass_Scaled"] }]]],
    ["dropping it", [["DropColumns", { inputCols: ["mass"] }]]],
  ])("is not met by %s", async (_name, steps) => {
    expect(await check(STANDARDIZED, steps)).toMatchObject({ isMet: false });
  });

  test("is measured on the training rows", async () => {
    const table = { ...tableOf({ mass: [2, 4, 6, 100] }), isTest: Uint8Array.of(0, 0, 0, 1) };
    expect(await check(STANDARDIZED, [SCALE], table)).toMatchObject({ isMet: true });
  });

  test("does not take a was-missing flag for the column", async () => {
    const goal: Goal = { check: "statistic", column: "mass", statistic: "max", value: 6 };
    expect((await check(goal, [["Imputer", { inputCols: ["mass"], addIndicator: true }]])).isMet).toBe(true);
  });
});

test.each<[Goal, Step]>([
  [{ check: "range", column: "mass", min: 0, max: 1 }, ["MinMaxScaler", { inputCols: ["mass"] }]],
  [{ check: "complete", column: "mass" }, ["Imputer", { inputCols: ["mass"] }]],
  [{ check: "complete" }, ["Imputer", { inputCols: ["mass"] }]],
  [{ check: "skewness", column: "income", below: 0.1 }, ["Log", { inputCols: ["income"], offset: 0 }]],
  [{ check: "statistic", column: "mass", statistic: "max", is: "atMost", value: 1 }, SCALE],
  [{ check: "rows", value: 3 }, ASSEMBLE],
  [{ check: "stage", stage: "StandardScaler", column: "mass" }, SCALE],
  [{ check: "parameter", stage: "StandardScaler", param: "withStd", value: true }, SCALE],
  [
    { check: "parameter", stage: "VectorAssembler", param: "inputCols", is: "excludes", value: "income" },
    ASSEMBLE,
  ],
  [
    { check: "parameter", stage: "Normalizer", param: "p", value: "Infinity" },
    ["Normalizer", { inputCols: ["length", "income"], p: "Infinity" }],
  ],
])("%j is met only after its stage", async (goal, step) => {
  expect([(await check(goal)).isMet, (await check(goal, [step])).isMet]).toEqual([false, true]);
});

test("an empty bin counts against equally full bins", async () => {
  const binned = (splits: number[]) =>
    check({ check: "balanced", column: "length" }, [
      ["Bucketizer", { inputCol: "length", outputCol: "bin", splits }],
    ]);
  expect((await binned([0, 3, 10])).isMet).toBe(true);
  expect(await binned([0, 3, 10, 20])).toMatchObject({
    isMet: false,
    message: expect.stringContaining("2, 2 and 0"),
  });
});

test("a goal can read a cell's settings", async () => {
  const { notebook, output } = await runLesson("outliers");
  const edited = (value: boolean): Goal => ({
    check: "setting",
    cell: "data",
    setting: "edits.values",
    value,
  });
  const work = { cells: notebook.cells.filter(({ kind }) => kind === "data"), table: output, runs: [] };
  const findings = await checkGoals([edited(true), edited(false)], work, unwatchedTask);
  expect(findings.map(({ isMet }) => isMet)).toEqual([true, false]);
});
