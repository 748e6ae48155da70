import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { unwatchedTask } from "../../task";
import { expectClose } from "../../testing/stages";
import { eigensystemOf } from "./eigen";

// Few rows, repeats and zeros give ties and a low rank; the scales give features in very different units.
const covariance = fc.integer({ min: 1, max: 14 }).chain((size) => {
  const each = (value) => fc.array(value, { minLength: size, maxLength: size });
  const rows = fc.array(each(fc.integer({ min: -2, max: 2 })), { minLength: 1, maxLength: 20 });
  return fc.tuple(rows, each(fc.constantFrom(1, 1, 1, 0, 1e-4, 1e-9, 1e-60))).map(([cells, scales]) => {
    const data = new Matrix(cells).mulRowVector(scales);
    const products = data.transpose().mmul(data);
    return products.div(products.trace() || 1);
  });
});

test("values equal ml-matrix's, and the vectors are orthonormal and rebuild the matrix", async () => {
  await fc.assert(
    fc.asyncProperty(covariance, async (matrix) => {
      const rows = matrix.to2DArray().map((row) => Float64Array.from(row));
      const { values, vector } = await eigensystemOf(rows, unwatchedTask);
      const vectors = new Matrix(rows.map((_, at) => [...vector(at)]));
      expectClose(
        Array.from(values.toSorted()),
        new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues,
        1e-14,
      );
      expectClose(vectors.mmul(vectors.transpose()).to2DArray(), Matrix.eye(rows.length).to2DArray(), 1e-14);
      expectClose(
        vectors
          .transpose()
          .mmul(Matrix.diag([...values]))
          .mmul(vectors)
          .to2DArray(),
        matrix.to2DArray(),
        1e-14,
      );
    }),
    { seed: 3, numRuns: 2000 },
  );
}, 60_000);

test("the iteration stops at its cap, and gives no half-finished values", async () => {
  const rows = [
    [0.5, 0.2, 0.1],
    [0.2, 0.3, 0.05],
    [0.1, 0.05, 0.2],
  ].map((row) => Float64Array.from(row));
  await expect(eigensystemOf(rows, unwatchedTask, 1)).rejects.toThrow(
    /principal components did not converge/,
  );
});
