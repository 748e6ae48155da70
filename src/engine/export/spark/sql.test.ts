import { expect, test } from "vitest";
import { Names } from "./names";
import { backticked, sqlDouble, sqlText } from "./sql";

test("text cannot leave its quotes, or be substituted by Spark", () => {
  expect(sqlText("it's \\ ${env:HOME} __THIS__\n")).toBe(
    String.raw`'it\'s \\ \u0024{env:HOME} \u005f_THIS__\u000a'`,
  );
  expect(backticked("a` FROM x --")).toBe("`a`` FROM x --`");
});

test("numbers are doubles, not decimals", () => {
  expect([1, 1e-7, -Infinity, NaN].map(sqlDouble)).toEqual([
    "1D",
    "1e-7D",
    "double('-Infinity')",
    "double('NaN')",
  ]);
});

test("stand-ins and temporary names never meet a real name, in any case", () => {
  const names = new Names(["a.b", "A_B", "a`b", "_RAW"], true);
  expect(["a.b", "a`b", "a.b", "a b"].map((name) => names.plain(name))).toEqual([
    "a_b_2",
    "a_b_3",
    "a_b_2",
    "a b",
  ]);
  expect(names.temporary("_raw")).toBe("_raw_2");
});
