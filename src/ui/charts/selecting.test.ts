import { expect, test } from "vitest";
import { rangeOn } from "./selecting";

const series = { column: "x", slot: 0 };

test("a drag's bounds are rounded to a small part of its length", () => {
  expect(rangeOn(series, {}, [46.6382, 18.9417]).range).toEqual([18.9, 46.6]);
  expect(rangeOn(series, {}, [-1000.123456, -1000.023456]).range).toEqual([-1000.1235, -1000.0235]);
  expect(rangeOn(series, {}, [3.14159, 3.14159]).range).toEqual([3.14159, 3.14159]);
});

test("on a log axis the bound near the origin keeps more decimals", () => {
  const axis = { log: { origin: 0, unit: 0.001 } };
  expect(rangeOn(series, axis, [0.031234, 65_432.1]).range).toEqual([0.0312, 65_400]);
});
