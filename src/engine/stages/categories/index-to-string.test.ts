import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("gives each index its label", async () => {
  const table = tableOf({ x: [1, 0, 1] });
  const { output } = await fit(table, {
    stage: "IndexToString",
    params: { inputCol: "x", outputCol: "out", labels: ["cat", "dog"] },
  });
  expect(cellsOf(output, "out")).toEqual(["dog", "cat", "dog"]);
});
