import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const replace = (table, params) =>
  fit(table, { stage: "ReplaceValues", params: { inputCols: ["x"], replace: true, ...params } });

test("ReplaceValues counts rare values after merging, and only in the training rows", async () => {
  const table = {
    ...tableOf({ x: ["a", "A", "b", null, "b", "b"] }),
    isTest: Uint8Array.of(0, 0, 0, 0, 1, 1),
  };
  const { output, apply } = await replace(table, { replacements: [{ from: "A", to: "a" }], minCount: 2 });
  expect(cellsOf(output, "x")).toEqual(["a", "a", "other", null, "other", "other"]);
  expect(cellsOf(await apply(tableOf({ x: ["new", "A"] })), "x")).toEqual(["other", "a"]);
});

test("replacements do not chain, and numbers stay numbers unless they are given words", async () => {
  const numbers = tableOf({ x: [1, 2, -999, 2.5] });
  const swap = [{ from: 1, to: 2 }, { from: "2", to: "1" }, { from: "-999" }];
  const { output, apply } = await replace(numbers, { replacements: swap });
  expect(cellsOf(output, "x")).toEqual([2, 1, null, 2.5]);
  expect(cellsOf(await apply(tableOf({ x: [2] })), "x")).toEqual([1]);
  const named = await replace(numbers, { replacements: [{ from: "1.0", to: "first" }] });
  expect(cellsOf(named.output, "x")).toEqual(["first", "2", "-999", "2.5"]);
});
