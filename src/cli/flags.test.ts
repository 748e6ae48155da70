import { expect, test } from "vitest";
import { importOptionsFrom, outputFrom } from "./flags";

test("flags override the notebook's options and keep the rest", () => {
  const saved = { sheet: "A", separator: ";", types: { a: "text" } };
  const flags = {
    separator: "tab",
    decimal: "comma",
    "no-header": true,
    type: ["x=y=date"],
    missing: ["-999"],
  };
  expect(importOptionsFrom(flags, saved)).toEqual({
    sheet: "A",
    separator: "\t",
    decimal: ",",
    headerRows: 0,
    missing: ["-999"],
    types: { a: "text", "x=y": "date" },
  });
});

test.each([{ decimal: "x" }, { "header-line": "0" }, { type: ["a"] }, { type: ["a=int"] }])(
  "refuses %j by name",
  (flags) => {
    expect(() => importOptionsFrom(flags)).toThrow(`--${Object.keys(flags)[0]}`);
  },
);

test("the output format comes from the flag, else from the file name", () => {
  expect(
    [{ out: "a.xlsx" }, { out: "a.xlsx", format: "json" }, {}].map((flags) => outputFrom(flags).format),
  ).toEqual(["xlsx", "json", "csv"]);
});
