import fc from "fast-check";
import { expect, test } from "vitest";
import { allTexts, textsStartingWith, Utf8Texts } from "./text-list";
import { Utf8Dictionary } from "./utf8-dictionary";
import { ColumnDictionary } from "./column-dictionary";

const text = fc.string({ unit: fc.constantFrom("a", "b", "\0", "é", "東", "😀", "\ufeff"), maxLength: 40 });

function spansOf(texts) {
  const spans = new Int32Array(3 * texts.length);
  let end = 0;
  texts.forEach((one, row) => spans.set([row, end, (end += Buffer.byteLength(one))], 3 * row));
  return {
    source: new DataView(new TextEncoder().encode(`${texts.join("")}    `).buffer),
    spans,
    count: texts.length,
  };
}

test("codes texts in order of first appearance", () => {
  fc.assert(
    fc.property(fc.array(text, { maxLength: 200 }), (texts) => {
      const [dictionary, distinct] = [new Utf8Dictionary(), [...new Set(texts)]];
      expect([...texts, ...texts].map((one) => distinct[dictionary.codeOf(one)])).toEqual([
        ...texts,
        ...texts,
      ]);
      expect(dictionary.texts()).toEqual(distinct);
    }),
    { seed: 1 },
  );
});

test("keeps many texts as bytes, and gives each back", () => {
  const distinct = Array.from(
    { length: 100_000 },
    (_, at) => `${["", "=", "né ", "😀"][at % 4]}${at * 7919}`,
  );
  const texts = [...distinct, "", ...distinct.slice(0, 500)];
  const [dictionary, codes] = [new Utf8Dictionary(), new Int32Array(texts.length)];
  dictionary.codeAll(spansOf(texts), codes);
  const list = dictionary.texts();

  expect(list).toBeInstanceOf(Utf8Texts);
  expect(codes.join()).toBe([...distinct.keys(), -1, ...Array(500).keys()].join());
  expect(allTexts(list).join()).toBe(distinct.join());
  expect([list.at(3), list.at(100_000), list.slice(1, 3)]).toEqual([
    "😀23757",
    undefined,
    ["=7919", "né 15838"],
  ]);
  expect(textsStartingWith(list, "=\ud83d")).toHaveLength(50_000);
});

test("labels that come again and again keep their codes", () => {
  const labels = [
    ...new Set(
      fc.sample(
        fc.string({ unit: fc.constantFrom("a", "b", "\0"), minLength: 1, maxLength: 18, size: "max" }),
        { seed: 2, numRuns: 1500 },
      ),
    ),
  ];
  const picks = [...labels.keys(), ...fc.sample(fc.nat(labels.length - 1), { seed: 3, numRuns: 20_000 })];
  const [dictionary, codes] = [new Utf8Dictionary(), new Int32Array(picks.length)];
  dictionary.codeAll(spansOf(picks.map((pick) => labels[pick])), codes);
  expect(codes.join()).toBe(picks.join());
});

test("long texts that differ only in the middle are told apart", () => {
  const texts = Array.from(
    { length: 20_000 },
    (_, at) => `${"a".repeat(30)}${10_000 + at}${"😀\x7f".repeat(9)}`,
  );
  const dictionary = new Utf8Dictionary();
  expect([...texts, ...texts].map((one) => dictionary.codeOf(one)).join()).toBe(
    [...texts.keys(), ...texts.keys()].join(),
  );
  expect(dictionary.texts().slice().join()).toBe(texts.join());
});

test.each([
  ["never repeat", (row) => row],
  ["repeat now and then", (row) => (row % 1000 < 3 && row > 50_000 ? row >> 3 : row > 79_998 ? 5 : row)],
  ["all come again", (row) => row % 45_000],
])("a column whose texts %s ends with each distinct text once", (_, keyOf) => {
  const texts = Array.from({ length: 80_000 }, (_, row) =>
    row % 777 === 5 ? "" : `${"x".repeat(20)}${keyOf(row)}${"y".repeat(keyOf(row) % 40)}`,
  );
  const [dictionary, codes] = [new ColumnDictionary(), new Int32Array(texts.length)];
  for (let row = 0; row < texts.length; row += 500) {
    dictionary.codeAll(spansOf(texts.slice(row, row + 499)), codes.subarray(row));
    codes[row + 499] = texts[row + 499] ? dictionary.codeOf(texts[row + 499]) : -1;
  }
  const distinct = dictionary.finish(codes).slice();
  expect(distinct.join() === [...new Set(texts)].filter(Boolean).join()).toBe(true);
  expect(Array.from(codes, (code) => distinct[code] ?? "").join() === texts.join()).toBe(true);
});
