import { expect, test } from "vitest";
import { scaled, onVector } from "../../testing/scaling";
import { fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";

test("lands the ends exactly on the target range", async () => {
  expect(await scaled("MinMaxScaler", [0, 49, 24.5])).toEqual([0, 1, 0.5]);
  expect(await scaled("MinMaxScaler", [10, 30, 15], { min: -1, max: 1 })).toEqual([-1, 1, -0.5]);
});

test("sends a constant to the middle and keeps gaps", async () => {
  expect(await scaled("MinMaxScaler", [4, null, 4], { min: 2, max: 6 })).toEqual([4, null, 4]);
});

test("counts the zeros that a sparse row leaves out", async () => {
  const { output } = await fit(tableOf({ v: [sparse([0, 2]), sparse([-4, 0])] }), onVector("MinMaxScaler"));
  expect(cellsOf(output, "out")).toEqual([
    [1, 1],
    [0, 0],
  ]);
});

test("refuses an empty range, an infinite value and an empty column", async () => {
  await expect(scaled("MinMaxScaler", [1, 2], { min: 1 })).rejects.toThrow(/must be below/);
  await expect(scaled("MinMaxScaler", [1, Infinity])).rejects.toThrow(/“x” is infinite in row 2/);
  await expect(scaled("MinMaxScaler", [null, null])).rejects.toThrow(/“x” has no values/);
});
