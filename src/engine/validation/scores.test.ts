import { expect, test } from "vitest";
import { verdictOf } from "./scores";

const baseline = [0.5, 0.9, 0.6, 0.8, 0.7];
// These have mean 0 and variance 0.00025, so t = gain / √(0.00025 × (1/5 + 1/4)) = gain / 0.010607.
const gained = (gain) => baseline.map((score, fold) => score + gain + (fold - 2) / 100);

test("a difference counts from Student's 2.776 with 4 degrees of freedom, paired by fold", () => {
  expect(verdictOf(gained(0.0293), baseline, "accuracy", 1 / 4)).toBe("noise");
  expect(verdictOf(gained(0.0296), baseline, "accuracy", 1 / 4)).toBe("better");
  expect(verdictOf(gained(-0.0296), baseline, "accuracy", 1 / 4)).toBe("worse");
  expect(verdictOf(baseline, baseline, "accuracy", 1 / 4)).toBe("same");
});

test("a larger error is worse", () => {
  expect(verdictOf(gained(0.1), baseline, "rmse", 1 / 4)).toBe("worse");
});
