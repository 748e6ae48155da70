import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";

test("gives each slot the name that was chosen for it", async () => {
  const table = tableOf({ v: [sparse([0, 2]), sparse([3, 0])] });
  const { output } = await fit(table, {
    stage: "VectorToColumns",
    params: { inputCol: "v", outputCols: ["a", "b"] },
  });
  expect(cellsOf(output, "a")).toEqual([0, 3]);
  expect(cellsOf(output, "b")).toEqual([2, 0]);
});
