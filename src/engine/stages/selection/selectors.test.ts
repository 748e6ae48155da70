import { expect, test } from "vitest";
import { unwatchedTask } from "../../task";
import { expectClose, fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";

const univariate = (featureType, labelType, selectionThreshold = 1) => ({
  stage: "UnivariateFeatureSelector",
  params: { featureType, labelType, selectionThreshold },
});
const pictureOf = ({ last }) => last.stage.picture(last, {}, unwatchedTask);

// Worked by hand. ANOVA: 16 between on 1, 4 within on 2. Regression: r² = 0.8. χ²: four cells that each miss 1 by 1.
test.each([
  ["continuous", "categorical", [0, 2, 4, 6], 8],
  ["continuous", "continuous", [0, 2, 4, 6], 8],
  ["categorical", "categorical", [0, 0, 5, 5], 4],
])(
  "the score of %s features against a %s label, dense or sparse",
  async (featureType, labelType, values, score) => {
    const rows = values.map((value) => [0, value]);
    for (const features of [rows, rows.map(sparse)]) {
      const { features: scored } = await pictureOf(
        await fit(tableOf({ features, label: [0, 0, 1, 1] }), univariate(featureType, labelType)),
      );
      expect(scored.map(({ slot, place }) => [slot, place])).toEqual([
        [1, 0],
        [0, undefined],
      ]);
      expectClose(scored[0].score, score);
    }
  },
);

test("a text label selects as its indices would, and a tie at p = 0 is pointed out", async () => {
  const label = Array.from({ length: 60 }, (_, row) => (row < 30 ? "a" : "b"));
  const features = label.map((name, row) => [10, 99].map((gap) => (row % 3) + (name === "a" ? gap : 0)));
  const { last } = await fit(tableOf({ features, label }), univariate("continuous", "categorical"));
  expect(last.fitted).toEqual({ selectedFeatures: [0] });
  expect(last.notices[0].message).toContain("“features[0]” and “features[1]” tie");
});

test("a label inside the vector is pointed out", async () => {
  const assemble = { stage: "VectorAssembler", params: { inputCols: ["x", "label"] } };
  const { last } = await fit(
    tableOf({ x: [1, 5, 2], label: [1, 2, 4] }),
    assemble,
    univariate("continuous", "continuous"),
  );
  expect(last.notices[0].message).toContain("predicts itself");
});

test("pinned slots are used and checked", async () => {
  const table = tableOf({ features: [[7, 8, 9]] });
  const pinned = (...selectedFeatures) =>
    fit(table, { stage: "VarianceThresholdSelector", params: {}, fitted: { selectedFeatures } });
  expect(cellsOf((await pinned(2, 0)).output, "features_Selected")).toEqual([[7, 9]]);
  await expect(pinned(3)).rejects.toThrow("within the 3 slots");
  await expect(pinned(1, 1)).rejects.toThrow("must differ");
});

test("hashed text stays sparse, and its picture small", async () => {
  const features = [5, 5, 200_000, 9].map((slot) => ({ size: 2 ** 18, indices: [slot], values: [1] }));
  const fitted = await fit(tableOf({ features, label: [0, 0, 1, 1] }), {
    stage: "ChiSqSelector",
    params: { numTopFeatures: 1 },
  });
  expect(fitted.last.fitted).toEqual({ selectedFeatures: [5] });
  expect(fitted.last.added[0].storage.layout).toBe("sparse");
  expect((await pictureOf(fitted)).features).toHaveLength(30);
});
