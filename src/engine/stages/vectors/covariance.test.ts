import { expect, test } from "vitest";
import { PackedColumns } from "../../table/packed-columns";
import { unwatchedTask } from "../../task";
import { covarianceOf } from "./covariance";

test.each([
  [7, 3],
  [30_001, 3],
  [9000, 6],
])(
  "the covariance of %i rows of %i multiples of the row number is n(n + 1)/12 times their factors",
  async (rowCount, size) => {
    const factors = Array.from({ length: size }, (_, slot) => (slot + 1) * (slot % 2 ? -1 : 1));
    const columns = factors.map((factor) =>
      Float64Array.from({ length: rowCount }, (_, row) => 1e9 + factor * row),
    );
    const packed = new PackedColumns(columns, rowCount);
    for (const storage of [packed, { layout: "dense", values: packed.values }]) {
      const matrix = await covarianceOf(
        { type: "vector", name: "v", size, storage },
        rowCount,
        unwatchedTask,
      );
      const variance = (rowCount * (rowCount + 1)) / 12;
      expect(matrix.map((row) => [...row].map((value) => value / variance))).toEqual(
        factors.map((a) => factors.map((b) => expect.closeTo(a * b, 11))),
      );
    }
  },
);
