import fc from "fast-check";
import { expect, test } from "vitest";
import { readingRanksOf, sortRows } from "./order";

test("the radix sort gives the order of a stable comparing sort, with NaN last", () => {
  const key = fc.oneof(
    fc.double(),
    fc.constantFrom(NaN, 0, -0, 1, 1 + 2 ** -52, -1, -1 - 2 ** -52, Infinity),
  );
  fc.assert(
    fc.property(fc.array(key, { maxLength: 60 }), fc.boolean(), (keys, descending) => {
      const rows = [...keys.keys()].reverse();
      const present = rows.filter((row) => !Number.isNaN(keys[row]));
      present.sort((a, b) => (descending ? -1 : 1) * (Number(keys[a] > keys[b]) - Number(keys[a] < keys[b])));
      expect([...sortRows(Uint32Array.from(rows), keys, descending)]).toEqual([
        ...present,
        ...rows.filter((row) => Number.isNaN(keys[row])),
      ]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("texts rank as a reader expects: by letter whatever the case or accent, and numbers by their value", () => {
  const inOrder = ["2", "010", "10", "apple", "Äpple", "item 9", "Item 10", "zebra"];
  const texts = [7, 1, 5, 0, 4, 2, 6, 3].map((rank) => inOrder[rank]);
  expect([...readingRanksOf(texts)]).toEqual([7, 1, 5, 0, 4, 2, 6, 3]);
});
