import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("moves values to the nearer bound, and keeps missing values", async () => {
  const table = tableOf({ x: [-5, 1, 2.5, null, Infinity] });
  const { output } = await fit(table, {
    stage: "Clip",
    params: { inputCol: "x", outputCol: "out", min: 0, max: 3 },
  });
  expect(cellsOf(output, "out")).toEqual([0, 1, 2.5, null, 3]);
});

test("quantiles are learned for each column from the training rows", async () => {
  const isTest = Uint8Array.of(0, 0, 0, 0, 0, 1);
  const table = { ...tableOf({ a: [1, 2, 3, 4, 5, 99], b: [50, null, 30, 20, 10, -9] }), isTest };
  const params = { inputCols: ["a", "b"], lowerQuantile: 0.3, upperQuantile: 0.7, max: 0 };
  const { output, last } = await fit(table, { stage: "Clip", params });
  expect(last.fitted).toEqual({ floors: [2, 20], ceilings: [4, 30] });
  expect(cellsOf(output, "a_Clipped")).toEqual([2, 2, 3, 4, 4, 4]);
  expect(cellsOf(output, "b_Clipped")).toEqual([30, null, 30, 20, 20, 20]);
});

test("with fixed bounds it needs no rows to learn from", async () => {
  const { output } = await fit(tableOf({ a: [] }), { stage: "Clip", params: { inputCols: ["a"], min: 0 } });
  expect(cellsOf(output, "a_Clipped")).toEqual([]);
});
