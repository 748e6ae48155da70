import { expect, test } from "vitest";
import { regressionScores } from "./scores";

test("rounding error counts as none, and a small real error stays", () => {
  expect(regressionScores([0.3, 1], [0.1 + 0.2, 1])).toMatchObject({
    rootMeanSquaredError: 0,
    meanAbsoluteError: 0,
  });
  expect(regressionScores([0, 2e-15], [1e-15, 1e-15]).meanAbsoluteError).toBe(1e-15);
  expect(regressionScores([1e12, 1e12 + 4], [1e12 + 1, 1e12 + 3]).meanAbsoluteError).toBe(1);
});
