import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";

test("copies the slots in the order given", async () => {
  const table = tableOf({ x: [sparse([7, 8, 9]), sparse([1, 2, 0])] });
  const { output } = await fit(table, {
    stage: "VectorSlicer",
    params: { inputCol: "x", outputCol: "out", indices: [2, 0] },
  });
  expect(cellsOf(output, "out")).toEqual([
    [9, 7],
    [0, 1],
  ]);
});
