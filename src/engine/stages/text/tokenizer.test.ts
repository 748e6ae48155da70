import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { on } from "../../testing/text";
import { tokenizer } from "./tokenizer";

test("suggests the column with sentences", () => {
  const table = tableOf({ id: ["a-very-long-identifier"], body: ["two words"], kind: ["x"] });
  expect(tokenizer.suggest(table, new Map())).toEqual({ inputCol: "body", outputCol: "words" });
});

test("gives repeated texts the same tokens across batches", async () => {
  const long = "x".repeat(250_000);
  const { output } = await fit(tableOf({ w: ["a b", long, "c", "a b"] }), on("Tokenizer"));
  expect(cellsOf(output, "out")).toEqual([["a", "b"], [long], ["c"], ["a", "b"]]);
});

test("names the row with no text", async () => {
  await expect(fit(tableOf({ w: ["a", null] }), on("Tokenizer"))).rejects.toThrow("no “w” (row 2)");
});
