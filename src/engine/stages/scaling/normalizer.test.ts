import { expect, test } from "vitest";
import { onVector } from "../../testing/scaling";
import { expectClose, fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test.each([
  [1, [3 / 7, -4 / 7]],
  [2, [0.6, -0.8]],
  [3, [3 / Math.cbrt(91), -4 / Math.cbrt(91)]],
  ["Infinity", [0.75, -1]],
  [5000, [0.75, -1]],
])("p = %s", async (p, expected) => {
  const { output } = await fit(
    tableOf({
      v: [
        [3, -4],
        [0, 0],
        [3e200, -4e200],
      ],
    }),
    onVector("Normalizer", { p }),
  );
  expectClose(cellsOf(output, "out"), [expected, [0, 0], expected]);
});

test("warns that one column collapses to ±1", async () => {
  const { output, last } = await fit(tableOf({ x: [5, -2] }), {
    stage: "Normalizer",
    params: { inputCols: ["x"] },
  });
  expect(cellsOf(output, "x_Normalized")).toEqual([1, -1]);
  expect(last.notices[0].message).toMatch(/works on rows.*±1/);
});

test("refuses p below 1", async () => {
  await expect(fit(tableOf({ v: [[1]] }), onVector("Normalizer", { p: 0.5 }))).rejects.toThrow(/at least 1/);
});
