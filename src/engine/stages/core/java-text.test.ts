import { expect, test } from "vitest";
import { compareJavaText, javaDoubleText } from "./java-text";

test.each([
  [1, "1.0"],
  [-0, "-0.0"],
  [0.001, "0.001"],
  [0.00099, "9.9E-4"],
  [9_999_999, "9999999.0"],
  [1e7, "1.0E7"],
  [-12_345_678.5, "-1.23456785E7"],
  [Number.MIN_VALUE, "4.9E-324"],
  [Number.MAX_VALUE, "1.7976931348623157E308"],
  [-Infinity, "-Infinity"],
])("%d is written %s", (value, text) => {
  expect(javaDoubleText(value)).toBe(text);
});

test("capitals come first, and a surrogate pair before a full-width letter", () => {
  expect(["ｚ", "é", "a", "😀", "Z"].sort(compareJavaText)).toEqual(["Z", "a", "é", "😀", "ｚ"]);
});
