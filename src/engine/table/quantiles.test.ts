import fc from "fast-check";
import { expect, test } from "vitest";
import { quantilesOf } from "./quantiles";

test("selection on a long column equals sorting it", () => {
  const pool = fc.array(fc.oneof(fc.double({ min: -1e9, max: 1e9 }), fc.constant(NaN)), {
    minLength: 1,
    maxLength: 300,
  });
  fc.assert(
    fc.property(pool, (seeds) => {
      const values = Float64Array.from({ length: 20_000 }, (_, at) => seeds[at % seeds.length] + (at % 7));
      const sorted = [...values].filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
      const probabilities = [0, 0.01, 0.25, 0.5, 0.75, 1];
      const expected = probabilities.map((p) => sorted[Math.max(0, Math.ceil(p * sorted.length) - 1)] ?? NaN);
      expect(quantilesOf(values, probabilities)).toEqual(expected);
    }),
    { seed: 7, numRuns: 40 },
  );
});

test("zeros that a sparse slot leaves out take their place in the order", () => {
  expect(quantilesOf(Float64Array.of(5, -1), [0.2, 0.4, 0.8, 1], 3)).toEqual([-1, 0, 0, 5]);
});

test("an outlier that puts all other values in one bucket changes no quantile", () => {
  const values = Float64Array.from({ length: 40_000 }, (_, at) => ((at * 7919) % 40_000) - 9_999);
  values[values.indexOf(30_000)] = 1e15;
  expect(quantilesOf(values, [0.75, 0.25, 0.5, 0.25, 1])).toEqual([20_000, 0, 10_000, 0, 1e15]);
});
