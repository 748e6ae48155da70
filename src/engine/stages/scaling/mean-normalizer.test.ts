import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("subtracts the mean and divides by the range, and can be undone", async () => {
  const { output } = await fit(
    tableOf({ x: [1, 2, null, 9], same: [3, 3, 3, 3] }),
    { stage: "MeanNormalizer", params: { inputCols: ["x", "same"] } },
    { stage: "Denormalize", params: { of: "s1", inputCols: ["x_Scaled"], outputCols: ["back"] } },
  );
  expect(cellsOf(output, "x_Scaled")).toEqual([-3 / 8, -2 / 8, null, 5 / 8]);
  expect(cellsOf(output, "same_Scaled")).toEqual([0, 0, 0, 0]);
  expect(cellsOf(output, "back")).toEqual([1, 2, null, 9]);
});
