import { expect, test } from "vitest";
import { scaled } from "../../testing/scaling";

test("RobustScaler takes the values at rank ceil(p·n)", async () => {
  // Ranks 2, 3 and 5 of six values: quartiles 2 and 10, median 4.
  expect(await scaled("RobustScaler", [1, 2, 4, 6, 10, 100], { withCentering: true })).toEqual([
    -0.375, -0.25, 0, 0.25, 0.75, 12,
  ]);
  expect(await scaled("RobustScaler", [5, 5, 5, 5, 9])).toEqual([0, 0, 0, 0, 0]);
});
