import { expect, test } from "vitest";
import { fit } from "../testing/stages";
import { tableOf } from "../testing/tables";
import { stageOf } from "./plan";
import { keepingSettings, proposeRepairs } from "./repair";

const table = tableOf({ a: [1, 2, 4], b: [5, 3, 9] });
const scaler = (params) => ({ stage: "MinMaxScaler", params: { inputCols: ["a", "b"], ...params } });
const cellOf = (stage, params) => ({ kind: "stage" as const, id: "last", stage, params });

async function repairs(before, stage, params) {
  const { output, runs } = await fit(table, ...before);
  const earlier = new Map(runs.map((run) => [run.cellId, run]));
  return proposeRepairs(stageOf(stage), cellOf(stage, params), output, earlier);
}

test("columns follow a new ending, each to its own successor", async () => {
  const params = { of: "s1", inputCols: ["b_Scaled", "a_Scaled"], outputCols: ["y", "x"] };
  const [fix] = await repairs([scaler({ suffix: "_z" })], "Denormalize", params);
  expect(fix.params).toEqual({ ...params, inputCols: ["b_z", "a_z"] });
});

test("a renamed vector is found as the only one that nothing uses", async () => {
  const assembler = { stage: "VectorAssembler", params: { inputCols: ["a", "b"], outputCol: "packed" } };
  expect(await repairs([assembler], "PCA", { inputCol: "features", k: 1 })).toEqual([
    { label: "Use “packed” instead", params: { inputCol: "packed", k: 1 } },
  ]);
});

test("without the scaler, the plain column is offered, but never to Denormalize", async () => {
  const [fix] = await repairs([], "VectorAssembler", { inputCols: ["a_Scaled", "b"] });
  expect(fix.params).toEqual({ inputCols: ["a", "b"] });
  expect(await repairs([], "Denormalize", { of: "s1", inputCols: ["a_Scaled"] })).toEqual([]);
});

test("a column that is no longer made is left out along with its output's name", async () => {
  const params = { of: "s1", inputCols: ["a_Scaled", "b_Scaled"], outputCols: ["x", "y"] };
  const fixes = await repairs([scaler({ inputCols: ["b"] })], "Denormalize", params);
  expect(fixes).toMatchObject([
    { label: "Continue without “a_Scaled”", params: { inputCols: ["b_Scaled"], outputCols: ["y"] } },
  ]);
});

test("picking other columns keeps the settings, but not the old columns' names", () => {
  const cell = cellOf("StandardScaler", { inputCols: ["gone"], outputCols: ["z"], withMean: true });
  expect(keepingSettings(stageOf(cell.stage), cell, { inputCols: ["a", "b"] }, table)).toEqual({
    inputCols: ["a", "b"],
    withMean: true,
  });
});
