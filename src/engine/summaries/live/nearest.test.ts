import { expect, test } from "vitest";
import { nearestTo } from "./nearest";
import type { Pair } from "./plane";

test("rounding does not decide between points that are equally near", () => {
  // In floating point, 0.3 − 0.2 is less than 0.2 − 0.1.
  const points = [0.1, 0.3, 0.25].map((x): Pair => [x, 0]);
  expect(nearestTo(points, [0.2, 0], 2)).toEqual([2, 0]);
});
