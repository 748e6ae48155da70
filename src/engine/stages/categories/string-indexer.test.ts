import { expect, test } from "vitest";
import { step, pets, index } from "../../testing/categories";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { stringIndexer } from "./string-indexer";

test("an unseen label is named with its row", async () => {
  const { apply } = await fit(pets, index);
  await expect(apply(tableOf({ pet: ["cat", "zebra"] }))).rejects.toThrow("“pet” holds “zebra” (row 2)");
});

test("a label that only test rows have is not learned", async () => {
  const table = { ...pets, isTest: Uint8Array.of(0, 0, 0, 1) };
  const { last } = await fit(table, step("StringIndexer", "pet", "i", { handleInvalid: "keep" }));
  expect(last.fitted).toEqual({ labelsArray: [["cat", "dog"]] });
});

test("StringIndexer suggests a true/false column before an id, and labels it as text", async () => {
  const table = tableOf({ id: ["a", "b", "c", "d"], paid: [true, false, true, null] });
  const params = stringIndexer.suggest(table, new Map());
  expect(params).toMatchObject({ inputCol: "paid", handleInvalid: "keep" });
  const { output, last } = await fit(table, { stage: "StringIndexer", params });
  expect(last.fitted.labelsArray).toEqual([["true", "false"]]);
  expect(cellsOf(output, "paid_Index")).toEqual([0, 1, 0, 2]);
});
