import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { unwatchedTask } from "../../task";
import { expectClose, fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";

const pca = (k: number, more = {}) => ({
  stage: "PCA",
  params: { inputCol: "v", outputCol: "out", k },
  ...more,
});

const [headings, ...wines] = readFileSync("public/samples/wine.csv", "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const wine = tableOf(
  Object.fromEntries(
    headings.map((name, at) => [name, wines.map((row) => (at < 13 ? Number(row[at]) : row[at]))]),
  ),
);
const assemble = { stage: "VectorAssembler", params: { inputCols: headings.slice(0, 13), outputCol: "v" } };

test.each([
  ["dense", (row) => row],
  ["sparse", sparse],
])(
  "a %s line far from the origin keeps its direction, with the largest loading positive",
  async (_, store) => {
    const v = Array.from({ length: 300 }, (_, at) => store([1e12 + 3 * at, 0, -1e12 - 4 * at]));
    const { last } = await fit(tableOf({ v }), pca(1));
    expectClose(last.fitted.pc, [[-0.6], [0], [0.8]]);
    expectClose(last.fitted.explainedVariance, [1]);
  },
);

test("the hint about proline leads to scikit-learn's shares for the scaled wines", async () => {
  const [hint] = (await fit(wine, assemble, pca(2))).last.notices;
  expect(hint).toMatchObject({ level: "hint", message: expect.stringContaining("“Proline” holds 99.8%") });
  const [{ insertBefore, params }] = hint.fixes!;
  const { last } = await fit(wine, assemble, ...insertBefore!, {
    stage: "PCA",
    params: { ...pca(2).params, ...params },
  });
  expect(last.notices).toEqual([]);
  expectClose(last.fitted.explainedVariance, [0.36198848, 0.1920749], 1e-8);
  const picture = await last.stage.picture!(last, {}, unwatchedTask);
  expect(picture).toMatchObject({ kept: 2, shares: { length: 13 }, scatter: { by: "Cultivar" } });
  expect(picture.loadings[0].name).toBe("Flavanoids");
});

test("hashed text is refused", async () => {
  const v = [1, 2].map((slot) => ({ size: 2 ** 18, indices: [slot], values: [1] }));
  await expect(fit(tableOf({ v }), pca(2))).rejects.toThrow("262,144 features, which is too large");
});

test("a gap and an overflow are named", async () => {
  await expect(
    fit(
      tableOf({
        v: [
          [1, 2],
          [3, null],
        ],
      }),
      pca(1),
    ),
  ).rejects.toThrow("“v[1]” is missing (NaN) inside “v” in row 2");
  await expect(fit(tableOf({ v: [[1e200], [-1e200]] }), pca(1))).rejects.toThrow("too large to square");
});

test("pinned loadings are used, explained and checked", async () => {
  const table = tableOf({ v: [[2, 3]] });
  const fitted = { pc: [[0.5], [-1]], explainedVariance: [0.9] };
  const { output, last } = await fit(table, pca(1, { fitted }));
  expect(cellsOf(output, "out")).toEqual([[-2]]);
  expect(last.stage.explain!(last, { column: "out", row: 0, slot: 0 })?.working).toBe("0.5 × 2 + (−1) × 3");
  await expect(fit(table, pca(2, { fitted }))).rejects.toThrow("not for 2 components");
  await expect(fit(tableOf({ v: [[1]] }), pca(1, { fitted }))).rejects.toThrow("2 values for 1 feature");
});

test("a component without variance is named, and can be left out", async () => {
  // The third feature is the sum of the others, so the rows lie in a plane.
  const plane = tableOf({
    v: [
      [0.1, 0.7],
      [0.3, 0.2],
      [0.9, 0.4],
      [0.6, 0.6],
    ].map(([x, y]) => [x, y, x + y]),
  });
  expect((await fit(plane, pca(2))).last.notices).toEqual([]);
  expect((await fit(plane, pca(3))).last.notices).toMatchObject([
    {
      message: expect.stringMatching(/^PC3 has no variance.*only 2 directions/),
      fixes: [{ params: { k: 2 } }],
    },
  ]);
  const [constant] = (
    await fit(
      tableOf({
        v: [
          [1, 2],
          [1, 2],
        ],
      }),
      pca(2),
    )
  ).last.notices;
  expect(constant.message).toMatch(/^PC1 and PC2 have no variance.*no feature varies/);
});
