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
