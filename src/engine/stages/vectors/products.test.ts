import { expect, test } from "vitest";
import { addColumns } from "../../table/table";
import { slotName } from "../../table/vector";
import { unwatchedTask } from "../../task";
import { expectClose, fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const assemble = (...inputCols) => ({ stage: "VectorAssembler", params: { inputCols, outputCol: "v" } });
const onVector = (stage, params) => ({ stage, params: { inputCol: "v", outputCol: "out", ...params } });
const interact = (...inputCols) => ({ stage: "Interaction", params: { inputCols, outputCol: "out" } });
const namesOf = ({ added: [column] }) =>
  Array.from({ length: column.size }, (_, slot) => slotName(column, slot));

test("each product's name multiplies out to its value", async () => {
  const primes = { a: 2, b: 3, c: 5 };
  const { output, last } = await fit(
    tableOf({ a: [2], b: [3], c: [5] }),
    assemble("a", "b", "c"),
    onVector("PolynomialExpansion", { degree: 4 }),
  );
  const valueOf = (name) =>
    name
      .split(" × ")
      .reduce((product, [base, power]) => product * primes[base] ** ("²³⁴".indexOf(power) + 2), 1);
  expect(namesOf(last).slice(0, 7)).toEqual(["a", "a²", "a³", "a⁴", "b", "a × b", "a² × b"]);
  expect(cellsOf(output, "out")).toEqual([namesOf(last).map(valueOf)]);
});

test("a huge expansion or interaction is refused", async () => {
  const hashed = tableOf({ v: [{ size: 2 ** 18, indices: [7], values: [1] }] });
  await expect(fit(hashed, onVector("PolynomialExpansion", {}))).rejects.toThrow("34,360,131,584 slots");
  await expect(
    fit(hashed, onVector("PolynomialExpansion", { degree: 1, outputCol: "w" }), interact("v", "w")),
  ).rejects.toThrow("too large");
  await expect(fit(hashed, onVector("DCT", {}))).rejects.toThrow("too large to make dense");
  const long = tableOf({ v: Array(1000).fill(Array(100).fill(1)) });
  await expect(fit(long, onVector("PolynomialExpansion", { degree: 3 }))).rejects.toThrow(
    "176,850,000 numbers",
  );
});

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

test("the inverse DCT gives the signal back", async () => {
  const v = [[3, -1, 4, 1, -5, 9, 2]];
  const { output } = await fit(
    tableOf({ v }),
    onVector("DCT", {}),
    onVector("DCT", { inputCol: "out", outputCol: "back", inverse: true }),
  );
  expectClose(cellsOf(output, "back"), v);
});

test("too few weights come with a fix", async () => {
  await expect(
    fit(tableOf({ v: [[1, 2, 3]] }), onVector("ElementwiseProduct", { scalingVec: [5] })),
  ).rejects.toMatchObject({
    fixes: [{ params: { scalingVec: [5, 1, 1] } }],
  });
});
