import { expect, test } from "vitest";
import { testRowsFrom } from "./test-flags";

const saved = {
  kind: "split",
  fraction: 0.1,
  seed: 7,
  method: "time",
  column: "day",
  from: "2024-01-01",
} as const;

test("flags change only what they name", () => {
  expect(testRowsFrom({}, saved)).toBe(saved);
  expect(testRowsFrom({ "test-share": "0.5" }, saved)).toEqual({ ...saved, fraction: 0.5, from: undefined });
  expect(testRowsFrom({ "test-group": "shop" }, undefined)).toEqual({
    kind: "split",
    fraction: 0.25,
    seed: 1,
    method: "group",
    column: "shop",
  });
});

test.each([
  [{ "test-share": "25" }, /between 0 and 1/],
  [{ "test-seed": "" }, /whole number/],
  [{ "test-from": "2024-01-01" }, /--test-time/],
  [{ "test-time": "a", "test-group": "b" }, /Keep one/],
])("%j is refused", (flags, message) => expect(() => testRowsFrom(flags, undefined)).toThrow(message));
