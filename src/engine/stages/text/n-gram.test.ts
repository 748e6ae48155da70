import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { on } from "../../testing/text";

test("NGram refuses a huge output before making it", async () => {
  const table = tableOf({ w: [Array(30_000).fill("a")] });
  await expect(fit(table, on("NGram", { n: 15_000 }))).rejects.toThrow("too large");
});

test("joins each run of neighbours", async () => {
  const table = tableOf({ x: [["a", "b", "c"], ["a"]] });
  const { output } = await fit(table, { stage: "NGram", params: { inputCol: "x", outputCol: "out", n: 2 } });
  expect(cellsOf(output, "out")).toEqual([["a b", "b c"], []]);
});
