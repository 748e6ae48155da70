import { expect, test } from "vitest";
import { findTexts } from "./find-texts";
import { Utf8Texts } from "./text-list";
import { textReader } from "./text-reader";

function asBytes(texts: string[]) {
  const encoder = new TextEncoder();
  let end = 0;
  const offsets = Uint32Array.from(["", ...texts], (text) => (end += encoder.encode(text).length));
  return new Utf8Texts(encoder.encode(texts.join("")), offsets);
}

test("texts are found whether either list holds strings or bytes", () => {
  const [list, wanted] = [
    ["", "Zürich", "a long name of a place", "😀", "x"],
    ["x", "zürich", "😀", "Zürich", "", "y"],
  ];
  for (const theirs of [list, asBytes(list)])
    for (const ours of [wanted, asBytes(wanted)])
      expect([...findTexts(theirs, ours, Uint32Array.of(1, 1, 0, 2, 1, 1))]).toEqual([4, -1, -1, 1, 0, -1]);
});

test("a reader gives each text, in order and out of it", () => {
  const texts = Array.from({ length: 5000 }, (_, at) => `é${at}`);
  const read = textReader(asBytes(texts), texts.length);
  const order = [...texts.keys(), ...texts.map((_, at) => (at * 1999) % 5000)];
  expect(order.map(read)).toEqual(order.map((at) => texts[at]));
});
