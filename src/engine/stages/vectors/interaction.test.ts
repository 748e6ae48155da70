import { expect, test } from "vitest";
import { addColumns } from "../../table/table";
import { unwatchedTask } from "../../task";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { interact } from "../../testing/vectors";

test("a category gives named copies of the other column", async () => {
  const categories = { count: 2, labels: ["cat", "dog"] };
  const withPets = (...pets) =>
    addColumns(tableOf({ mass: [4, 30] }), [
      { type: "number", name: "pet", values: Float64Array.from(pets), categories },
    ]);
  const { output, last } = await fit(withPets(0, 1), interact("pet", "mass"));
  expect(cellsOf(output, "out")).toEqual([
    [4, 0],
    [0, 30],
  ]);
  expect((await last.stage.picture!(last, { row: 2 }, unwatchedTask)).after.values).toEqual([
    { name: "pet = cat × mass", slot: 0, value: 0, working: "0 × 30" },
    { name: "pet = dog × mass", slot: 1, value: 30, working: "1 × 30" },
  ]);
  await expect(fit(withPets(0, 2), interact("pet", "mass"))).rejects.toThrow("“pet” is 2 in row 2");
});
