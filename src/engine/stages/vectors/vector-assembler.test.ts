import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";

const table = tableOf({
  mass: [1, null, 3],
  wet: [true, false, true],
  v: [sparse([0, 5]), sparse([6, 0]), sparse([0, 0])],
});
const assembler = (params = {}) => ({
  stage: "VectorAssembler",
  params: { inputCols: ["mass", "wet", "v"], ...params },
});

test("a missing value stops, skips or stays, by handleInvalid", async () => {
  await expect(fit(table, assembler())).rejects.toThrow(
    "1 row has no “mass” (row 2). Add an Imputer, or skip these rows",
  );
  expect(cellsOf((await fit(table, assembler({ handleInvalid: "skip" }))).output, "features")).toEqual([
    [1, 1, 0, 5],
    [3, 1, 0, 0],
  ]);
  expect(cellsOf((await fit(table, assembler({ handleInvalid: "keep" }))).output, "features")[1]).toEqual([
    NaN,
    0,
    6,
    0,
  ]);
});

test("VectorToColumns gives the columns back under their slot names", async () => {
  const { output, last } = await fit(table, assembler({ handleInvalid: "keep" }), {
    stage: "VectorToColumns",
    params: { inputCol: "features" },
  });
  expect(last.added.map((column) => column.name)).toEqual([
    "features_mass",
    "features_wet",
    "features_v[0]",
    "features_v[1]",
  ]);
  expect(cellsOf(output, "features_mass")).toEqual([1, null, 3]);
});
