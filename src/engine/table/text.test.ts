import { expect, test } from "vitest";
import { textColumn } from "./text";

test("long texts that differ in any one character keep their own codes", () => {
  const texts = Array.from({ length: 200 }, (_, at) => `${"a".repeat(at)}b`.padEnd(200, "a"));
  const { codes, dictionary } = textColumn("t", [...texts, ...texts]);
  expect(dictionary).toEqual(texts);
  expect([...codes]).toEqual([...texts.keys(), ...texts.keys()]);
});
