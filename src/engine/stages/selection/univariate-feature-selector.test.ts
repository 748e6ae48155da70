import { expect, test } from "vitest";
import { expectClose, fit, lastPicture } from "../../testing/stages";
import { sparse, tableOf } from "../../testing/tables";

const univariate = (featureType, labelType, selectionThreshold = 1) => ({
  stage: "UnivariateFeatureSelector",
  params: { featureType, labelType, selectionThreshold },
});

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
      const { features: scored } = await lastPicture(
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
