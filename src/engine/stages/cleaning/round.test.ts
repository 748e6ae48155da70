import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("rounds a written half away from zero", async () => {
  const table = tableOf({ x: [1.005, -1.005, 2.344, null] });
  const { output } = await fit(table, {
    stage: "Round",
    params: { inputCol: "x", outputCol: "out", scale: 2 },
  });
  expect(cellsOf(output, "out")).toEqual([1.01, -1.01, 2.34, null]);
});
