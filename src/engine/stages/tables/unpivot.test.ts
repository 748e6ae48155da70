import { expect, test } from "vitest";
import { withTestRows } from "../../data/test-rows";
import { explainValue } from "../../summaries/explanation";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const unpivot = (inputCols) => ({ stage: "Unpivot", params: { inputCols } });

test("it goes row by row, and keeps missing values and the marks of test rows", async () => {
  const table = withTestRows(tableOf({ k: [1, 2], u: ["x", "y"], v: ["z", null] }), Uint8Array.of(0, 1));
  const { output, last } = await fit(table, unpivot(["v", "u"]));
  expect(output.columns.map(({ name }) => [name, cellsOf(output, name)])).toEqual([
    ["k", [1, 1, 2, 2]],
    ["split", ["train", "train", "test", "test"]],
    ["name", ["v", "u", "v", "u"]],
    ["value", ["z", "x", null, "y"]],
  ]);
  expect([...output.isTest!]).toEqual([0, 0, 1, 1]);
  expect(explainValue(last, { column: "value", row: 3 })?.working).toBe("u of row 2 before");
});

test("columns of two types and names that are taken are refused", async () => {
  const table = tableOf({ name: ["a"], u: [1], v: ["b"] });
  await expect(fit(table, unpivot(["u", "v"]))).rejects.toThrow("“u” is a number column and “v” is not");
  await expect(fit(table, unpivot(["u"]))).rejects.toThrow("already a column “name”");
});
