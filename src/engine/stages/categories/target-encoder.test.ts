import { expect, test } from "vitest";
import { explainValue } from "../../summaries/explanation";
import { step, pets, index } from "../../testing/categories";
import { fit, pictureOf } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("TargetEncoder shows its blend, and applies to a table without the target", async () => {
  const encoder = step("TargetEncoder", "i", "out", {
    labelCol: "x",
    targetType: "continuous",
    smoothing: 2,
  });
  const { last, apply } = await fit(pets, index, encoder);
  expect(explainValue(last, { column: "out", row: 0 })).toMatchObject({
    working: "0.5 × 2 + 0.5 × 3",
    result: "2.5",
  });
  expect((await pictureOf(last)).categories.map(({ label }) => label)).toEqual(["eel", "dog", "cat"]);
  expect(cellsOf(await apply(tableOf({ pet: ["cat"] })), "out")).toEqual([2.5]);
});
