import { expect, test } from "vitest";
import { expectClose } from "../../testing/stages";
import { chiSquaredTail, fTail } from "./tails";

// The expected values are from SciPy's chi2.sf and f.sf.
test.each([
  [0.01, 1, 0.920344325445942],
  [3.84, 1, 0.05004352124870519],
  [4, 10, 0.9473469826562889],
  [700, 6, 6.116726980003133e-148],
  [20100, 20000, 0.3076575592974344],
  [19000, 20000, 0.9999998137545348],
])("χ² of %d with %d degrees of freedom", (statistic, freedom, expected) => {
  expectClose(chiSquaredTail(statistic, freedom) / expected, 1, 1e-9);
});

test.each([
  [0, 2, 9, 1.0],
  [0.2, 1, 1, 0.7322795271987699],
  [4.1, 2, 10, 0.050077548481083874],
  [233.9, 2, 175, 3.624021804895332e-50],
  [0.7, 30, 400, 0.8823038483763946],
  [3.9, 1, 999998, 0.04828638229864231],
])("F of %d with %d and %d degrees of freedom", (statistic, between, within, expected) => {
  expectClose(fTail(statistic, between, within) / expected, 1, 1e-8);
});

test("a series or a continued fraction that would run for hours stops at its cap", () => {
  expect(() => chiSquaredTail(1e18, 1e18 + 1e4)).toThrow(/p-value did not converge in 1,000,000 steps/);
  expect(() => chiSquaredTail(1e22 + 1e7, 1e22)).toThrow(/did not converge/);
  expect(chiSquaredTail(1e10, 1e10)).toBeCloseTo(0.5, 3);
});
