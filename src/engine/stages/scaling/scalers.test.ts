import { describe, expect, test } from "vitest";
import { getColumn } from "../../table/table";
import { expectClose, fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";

async function scaled(stage, values, params = {}, fitted?) {
  const { output } = await fit(tableOf({ x: values }), {
    stage,
    params: { inputCols: ["x"], ...params },
    fitted,
  });
  return cellsOf(output, "x_Scaled");
}

const onVector = (stage, params = {}) => ({ stage, params: { inputCol: "v", outputCol: "out", ...params } });

describe("MinMaxScaler", () => {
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
});

describe("StandardScaler", () => {
  test("divides by the sample deviation, and centres only when asked", async () => {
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
    await expect(scaled("StandardScaler", [5], {}, { std: [2, 3] })).rejects.toThrow(
      /2 values for 1 feature/,
    );
  });
  test("never makes a hashed vector dense", async () => {
    const v = [1, 2].map((slot) => ({ size: 2 ** 18, indices: [slot], values: [1] }));
    const { output } = await fit(tableOf({ v }), onVector("StandardScaler"));
    expect(getColumn(output, "out", "vector").storage.values).toHaveLength(2);
    await expect(fit(tableOf({ v }), onVector("StandardScaler", { withMean: true }))).rejects.toThrow(
      /too large to make dense/,
    );
  });
});

test("MaxAbsScaler keeps signs and leaves an all-zero feature alone", async () => {
  const { output, apply } = await fit(
    tableOf({
      v: [
        [-4, 0],
        [2, 0],
      ],
    }),
    onVector("MaxAbsScaler"),
  );
  expect(cellsOf(output, "out")).toEqual([
    [-1, 0],
    [0.5, 0],
  ]);
  expect(cellsOf(await apply(tableOf({ v: [[8, 3]] })), "out")).toEqual([[2, 3]]);
});

test("RobustScaler takes the values at rank ceil(p·n)", async () => {
  // Ranks 2, 3 and 5 of six values: quartiles 2 and 10, median 4.
  expect(await scaled("RobustScaler", [1, 2, 4, 6, 10, 100], { withCentering: true })).toEqual([
    -0.375, -0.25, 0, 0.25, 0.75, 12,
  ]);
  expect(await scaled("RobustScaler", [5, 5, 5, 5, 9])).toEqual([0, 0, 0, 0, 0]);
});

describe("Normalizer", () => {
  test.each([
    [1, [3 / 7, -4 / 7]],
    [2, [0.6, -0.8]],
    [3, [3 / Math.cbrt(91), -4 / Math.cbrt(91)]],
    ["Infinity", [0.75, -1]],
    [5000, [0.75, -1]],
  ])("p = %s", async (p, expected) => {
    const { output } = await fit(
      tableOf({
        v: [
          [3, -4],
          [0, 0],
          [3e200, -4e200],
        ],
      }),
      onVector("Normalizer", { p }),
    );
    expectClose(cellsOf(output, "out"), [expected, [0, 0], expected]);
  });
  test("warns that one column collapses to ±1", async () => {
    const { output, last } = await fit(tableOf({ x: [5, -2] }), {
      stage: "Normalizer",
      params: { inputCols: ["x"] },
    });
    expect(cellsOf(output, "x_Normalized")).toEqual([1, -1]);
    expect(last.notices[0].message).toMatch(/works on rows.*±1/);
  });
  test("refuses p below 1", async () => {
    await expect(fit(tableOf({ v: [[1]] }), onVector("Normalizer", { p: 0.5 }))).rejects.toThrow(
      /at least 1/,
    );
  });
});

describe("Denormalize", () => {
  const table = tableOf({ a: [0, 10], b: [100, 300], flat: [7, 7], prediction: [0.5, 2] });
  const scaler = (...inputCols) => ({ stage: "MinMaxScaler", params: { inputCols } });
  const undo = (name, params = {}) => ({
    stage: "Denormalize",
    params: { of: "s1", inputCols: [name], outputCols: ["back"], ...params },
  });

  test("finds the right feature among several", async () => {
    expect(cellsOf((await fit(table, scaler("a", "b"), undo("b_Scaled"))).output, "back")).toEqual([
      100, 300,
    ]);
  });
  test("restores a prediction, and asks when its units are unclear", async () => {
    expect(cellsOf((await fit(table, scaler("b"), undo("prediction"))).output, "back")).toEqual([200, 500]);
    await expect(fit(table, scaler("a", "b"), undo("prediction"))).rejects.toThrow(/Say which/);
    expect(
      cellsOf((await fit(table, scaler("a", "b"), undo("prediction", { like: ["a"] }))).output, "back"),
    ).toEqual([5, 20]);
  });
  test("says where information was lost", async () => {
    const { output, last } = await fit(table, scaler("flat"), undo("flat_Scaled"));
    expect(cellsOf(output, "back")).toEqual([7, 7]);
    expect(last.notices[0].message).toMatch(/Information was lost in “flat_Scaled”/);
  });
  test("refuses to undo a Normalizer", async () => {
    const normalizer = { stage: "Normalizer", params: { inputCols: ["a", "b"] } };
    await expect(fit(table, normalizer, undo("a_Normalized"))).rejects.toThrow(/works on rows/);
  });
});
