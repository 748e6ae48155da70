import { expect, test } from "vitest";
import { unwatchedTask } from "../../task";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const table = tableOf({ full: [1, 2, 3, 4], depth: [1, null, 3, -9] });
const imputer = { stage: "Imputer", params: { inputCols: ["full", "depth"], missingValue: -9 } };

test("the picture opens on the column with gaps, and shows the spread shrink", async () => {
  const { last } = await fit(table, imputer);
  expect(await last.stage.picture!(last, {}, unwatchedTask)).toMatchObject({
    output: "depth_Imputed",
    fill: 2,
    filled: { count: 2, row: 1 },
    deviation: { before: expect.closeTo(Math.SQRT2, 12), after: expect.closeTo(Math.sqrt(2 / 3), 12) },
  });
});

test("pinned values are used, one for each column", async () => {
  const { output } = await fit(table, { ...imputer, fitted: { surrogateDF: [0, 7] } });
  expect(cellsOf(output, "depth_Imputed")).toEqual([1, 7, 3, 7]);
  await expect(fit(table, { ...imputer, fitted: { surrogateDF: [0] } })).rejects.toThrow(
    "1 entry for 2 columns",
  );
});

test("a column with no values is named", async () => {
  await expect(fit(tableOf({ full: [1], depth: [null] }), imputer)).rejects.toThrow("“depth” has no values");
});
