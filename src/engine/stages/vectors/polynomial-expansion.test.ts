import { expect, test } from "vitest";
import { slotName } from "../../table/vector";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { onVector } from "../../testing/vectors";

const assemble = (...inputCols) => ({ stage: "VectorAssembler", params: { inputCols, outputCol: "v" } });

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
