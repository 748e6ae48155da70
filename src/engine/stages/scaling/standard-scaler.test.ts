import { expect, test } from "vitest";
import { getColumn } from "../../table/table";
import { scaled, onVector } from "../../testing/scaling";
import { expectClose, fit } from "../../testing/stages";
import { tableOf } from "../../testing/tables";

test("divides by the sample standard deviation, and centres only when asked", async () => {
  expect(await scaled("StandardScaler", [2, 4, null, 6])).toEqual([1, 2, null, 3]);
  expect(await scaled("StandardScaler", [2, 4, 6], { withMean: true, withStd: false })).toEqual([-2, 0, 2]);
});

test.each([
  [1e15, 1],
  [0, 1e-20],
  [0, 1e-200],
  [0, 1e200],
])("is stable at offset %d and unit %d", async (offset, unit) => {
  const values = [1, 2, 3].map((step) => offset + step * unit);
  expectClose(await scaled("StandardScaler", values, { withMean: true }), [-1, 0, 1]);
});

test("gives 0 for a constant or a single row", async () => {
  expect(await scaled("StandardScaler", [0.1, 0.1, 0.1])).toEqual([0, 0, 0]);
  expect(await scaled("StandardScaler", [7])).toEqual([0]);
});

test("stops where Spark would turn a feature into NaN", async () => {
  await expect(
    fit(
      tableOf({
        v: [
          [1, 2],
          [3, NaN],
        ],
      }),
      onVector("StandardScaler"),
    ),
  ).rejects.toThrow(/“v\[1\]” is missing.*row 2/);
});

test("uses typed-in values, and checks their number", async () => {
  expect(await scaled("StandardScaler", [5], { withMean: true }, { mean: [1], std: [2] })).toEqual([2]);
  expect(await scaled("StandardScaler", [5], {}, { std: [2] })).toEqual([2.5]);
  await expect(scaled("StandardScaler", [5], {}, { std: [2, 3] })).rejects.toThrow(/2 values for 1 feature/);
});

test("never makes a hashed vector dense", async () => {
  const v = [1, 2].map((slot) => ({ size: 2 ** 18, indices: [slot], values: [1] }));
  const { output } = await fit(tableOf({ v }), onVector("StandardScaler"));
  expect(getColumn(output, "out", "vector").storage.values).toHaveLength(2);
  await expect(fit(tableOf({ v }), onVector("StandardScaler", { withMean: true }))).rejects.toThrow(
    /too large to make dense/,
  );
});
