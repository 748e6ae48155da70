import { expect, test } from "vitest";
import { minimize } from "./minimize";

test("the search finds a minimum inside its range or at its end", async () => {
  expect(await minimize(async (x) => Math.cosh(x + 3), -50, 50)).toBeCloseTo(-3, 6);
  expect(await minimize(async (x) => -x, -50, 50)).toBeCloseTo(50, 5);
});

test("the search gives its lowest point at its cap, and ends on a range that cannot narrow", async () => {
  const tried = [];
  const found = await minimize(async (x) => (tried.push(x), Math.abs(x + 3)), -50, 50, 4);
  expect(tried).toHaveLength(5);
  expect(Math.abs(found + 3)).toBe(Math.min(...tried.map((x) => Math.abs(x + 3))));
  expect(await minimize(async (x) => x * x, -Infinity, Infinity)).toBe(1);
});
