import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { onVector } from "../../testing/vectors";

test("too few weights come with a fix", async () => {
  await expect(
    fit(tableOf({ v: [[1, 2, 3]] }), onVector("ElementwiseProduct", { scalingVec: [5] })),
  ).rejects.toMatchObject({
    fixes: [{ params: { scalingVec: [5, 1, 1] } }],
  });
});

test("multiplies each slot by its weight", async () => {
  const table = tableOf({ x: [[1, 2, 3]] });
  const { output } = await fit(table, {
    stage: "ElementwiseProduct",
    params: { inputCol: "x", outputCol: "out", scalingVec: [2, 0, -1] },
  });
  expect(cellsOf(output, "out")).toEqual([[2, 0, -3]]);
});
