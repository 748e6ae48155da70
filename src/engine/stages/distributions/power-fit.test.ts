import { expect, test } from "vitest";
import { fitPower } from "./power-fit";

const shapes = {
  skewed: (share) => Math.exp(6 * share * share),
  "of both signs": (share) => 40 * share ** 3 - 3,
  "with an outlier": (share) => (share === 0 ? 1e9 : 5 + share),
};

// Repeating every value leaves the likeliest power as it is, but makes the column long enough to sketch.
test.each(Object.keys(shapes))("a long column %s gets the power of its distinct values", async (shape) => {
  const fitOf = (length) =>
    fitPower(
      { method: "yeo-johnson", standardize: true },
      new Float64Array(length).map((_, at) => shapes[shape]((at % 10_000) / 10_000)),
      async () => {},
    );
  expect((await fitOf(50_000)).lambda).toBeCloseTo((await fitOf(10_000)).lambda, 5);
});
