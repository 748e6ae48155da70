import { expect, test } from "vitest";
import { onX, undo } from "../../testing/distributions";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("undoing ranks says how many test values were beyond the fitted range", async () => {
  const table = { ...tableOf({ x: [1, 2, 4, 50, null] }), isTest: Uint8Array.of(0, 0, 0, 1, 1) };
  const { output, last } = await fit(table, onX("QuantileTransformer"), undo);
  expect(cellsOf(output, "z")).toEqual([0, 0.5, 1, 1, null]);
  expect(cellsOf(output, "back")).toEqual([1, 2, 4, 4, null]);
  expect(last.notices[0].message).toMatch(/1 to 4, so 1 value comes back as an end/);
});
