import { expect, test } from "vitest";
import {
  float,
  pythonBlock,
  pythonCall,
  pythonComment,
  pythonIdentifier,
  pythonLiteral,
  pythonString,
} from "./literals";

test("text cannot leave its string", () => {
  expect(pythonString(`a"b'c\\\n`)).toBe(String.raw`"a\"b'c\\\n"`);
  expect(pythonString('say "hi"')).toBe(`'say "hi"'`);
  expect(pythonString("größe 体重 😀\0\u2028\u202e\ud800\u00a0")).toBe(
    String.raw`"größe 体重 😀\x00\u2028\u202e\ud800\xa0"`,
  );
});

test("text cannot leave its triple quotes", () => {
  expect(pythonBlock('a"""\\\nb\r')).toBe('"""\n    a\\"\\"\\"\\\\\n    b\\r\n"""');
});

test("numbers keep their kind", () => {
  expect(pythonLiteral([1, float(1), 1e21, 0.1, float(-0), -Infinity, NaN, null, true])).toBe(
    '[1, 1.0, 1e+21, 0.1, -0.0, -float("inf"), float("nan"), None, True]',
  );
  expect(pythonLiteral(new Map([["__proto__", [1]]]))).toBe('{"__proto__": [1]}');
});

test("a call is broken over lines only when it is too long", () => {
  expect(pythonCall("f", ["a"], { b: 1, c: undefined })).toBe('f("a", b=1)');
  expect(pythonCall("f", ["a"], { b: 1 }, 10)).toBe('f(\n    "a",\n    b=1,\n)');
});

test("text cannot leave its comment, or set the file's encoding", () => {
  expect(pythonComment("a\rimport os\n\nb\0\f")).toBe("# a\n# import os\n#\n# b\\x00\\x0c");
  expect(pythonComment("coding: utf-7")).not.toMatch(/coding[:=]/);
});

test("identifiers are plain and distinct", () => {
  const taken = new Set<string>();
  const wanted = ["MinMaxScaler", "MinMaxScaler", "class", "2 x", "体重", "MinHashLSH", "Word2Vec"];
  expect(wanted.map((name) => pythonIdentifier(name, taken)).join(" ")).toBe(
    "min_max_scaler min_max_scaler_2 class_2 _2_x value min_hash_lsh word2vec",
  );
});
