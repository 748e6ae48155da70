import { expect, test } from "vitest";
import { expectClose, fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { denormalize } from "./denormalize";

const table = tableOf({ a: [0, 10], b: [100, 300], flat: [7, 7], prediction: [0.5, 2] });

const scaler = (...inputCols) => ({ stage: "MinMaxScaler", params: { inputCols } });

const undo = (name, params = {}) => ({
  stage: "Denormalize",
  params: { of: "s1", inputCols: [name], outputCols: ["back"], ...params },
});

test("finds the right feature among several", async () => {
  expect(cellsOf((await fit(table, scaler("a", "b"), undo("b_Scaled"))).output, "back")).toEqual([100, 300]);
});

test("restores a prediction, and asks when its units are unclear", async () => {
  expect(cellsOf((await fit(table, scaler("b"), undo("prediction"))).output, "back")).toEqual([200, 500]);
  await expect(fit(table, scaler("a", "b"), undo("prediction"))).rejects.toThrow(/Say which/);
  expect(
    cellsOf((await fit(table, scaler("a", "b"), undo("prediction", { like: ["a"] }))).output, "back"),
  ).toEqual([5, 20]);
});

test("says where information was lost", async () => {
  const { output, last } = await fit(table, scaler("flat"), undo("flat_Scaled"));
  expect(cellsOf(output, "back")).toEqual([7, 7]);
  expect(last.notices[0].message).toMatch(/Information was lost in “flat_Scaled”/);
});

test("refuses to undo a Normalizer", async () => {
  const normalizer = { stage: "Normalizer", params: { inputCols: ["a", "b"] } };
  await expect(fit(table, normalizer, undo("a_Normalized"))).rejects.toThrow(/works on rows/);
});

test("dropped after a model, it takes the prediction back, one scaling at a time", async () => {
  const prices = tableOf({ x: [0, 1, 2], price: [1, 1000, 1000] });
  const drafts: object[] = [
    { stage: "Log", params: { inputCols: ["price"], base: 10 } },
    { stage: "MinMaxScaler", params: { inputCols: ["x", "price_Log"], replace: true } },
    { stage: "VectorAssembler", params: { inputCols: ["x"] } },
    { stage: "LinearRegression", params: { labelCol: "price_Log" } },
  ];
  for (let drop = 0; drop < 2; drop++) {
    const { output, runs } = await fit(prices, ...drafts);
    const params = denormalize.suggest(output, new Map(runs.map((run) => [run.cellId, run])));
    drafts.push({ stage: "Denormalize", params });
  }
  const { output, last } = await fit(prices, ...drafts);
  // The least-squares line through 0, 3 and 3 is 0.5 + 1.5x.
  expectClose(cellsOf(output, last.added[0].name), [10 ** 0.5, 100, 10 ** 3.5], 1e-9);
});
