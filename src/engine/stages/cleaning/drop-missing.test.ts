import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("looks only at the chosen columns", async () => {
  const table = tableOf({ a: [1, null, 3], b: [null, "p", "q"] });
  const { output } = await fit(table, { stage: "DropMissing", params: { inputCols: ["a"] } });
  expect(cellsOf(output, "b")).toEqual([null, "q"]);
});
