import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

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
