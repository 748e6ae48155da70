import fc from "fast-check";
import { expect, test } from "vitest";
import { codingOf, codingWithin, jointCoding, runsByCode } from "./coding";
import { distinctCount, largestCounts } from "./distinct";

const whole = fc.oneof(fc.integer({ min: -20, max: 20 }), fc.constantFrom(-0, NaN));
const any = fc.oneof(whole, fc.double(), fc.constantFrom(2 ** 32, 2 ** 53, Infinity, -Infinity));
const cents = fc.integer({ min: -300, max: 300 }).map((count) => count / 100);
const nearlyCents = fc.oneof(
  { arbitrary: cents, weight: 300 },
  { arbitrary: fc.constant(0.1 + 0.2), weight: 1 },
);
const column = fc.oneof(
  ...[whole, cents, nearlyCents, any].map((key) => fc.array(key, { maxLength: 1500, size: "max" })),
);

// A Map takes NaN for NaN and −0 for 0, as a coding must.
function codesByMap(keys) {
  return new Map([...new Set(keys)].map((key, code) => [key, code]));
}

test("keys are numbered, counted and found as a Map does it", () => {
  fc.assert(
    fc.property(column, fc.array(any), (keys, wanted) => {
      const codes = codesByMap(keys);
      const coding = codingOf(Float64Array.from(keys));
      const expected = keys.map((key) => codes.get(key));
      expect([...coding.codeOfRow]).toEqual(expected);
      expect([...coding.firstRows]).toEqual([...codes.values()].map((code) => expected.indexOf(code)));
      expect([...coding.find(Float64Array.from(wanted))]).toEqual(wanted.map((key) => codes.get(key) ?? -1));
      const { rows, starts } = runsByCode(coding);
      expect([...rows]).toEqual([...keys.keys()].sort((a, b) => expected[a] - expected[b]));
      expect([...coding.sizes]).toEqual([...starts.subarray(1)].map((end, code) => end - starts[code]));
      expect(distinctCount(Float64Array.from(keys))).toBe(codes.size - Number(codes.has(NaN)));
    }),
    { numRuns: 60 },
  );
});

test("a coding gives up only past its limit", () => {
  for (const keys of [Float64Array.of(1, 2, 1, 3), Float64Array.of(0.5, 2, 0.5, 3)]) {
    expect(codingWithin(keys, 3)?.sizes).toEqual(Uint32Array.of(2, 1, 1));
    expect(codingWithin(keys, 2)).toBeUndefined();
  }
});

test("several columns are coded by their combinations, missing values included", () => {
  const keys = [Int32Array.of(0, -1, 0, -1, 1), Float64Array.of(NaN, 2.5, NaN, NaN, 2.5)];
  expect([...jointCoding(keys)!.codeOfRow]).toEqual([0, 1, 0, 2, 3]);
  expect(jointCoding(keys, 3)).toBeUndefined();
});

test("the largest counts are those that a stable sort puts first", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(9), { size: "medium" }), fc.integer({ min: 1, max: 12 }), (counts, most) => {
      const sorted = [...counts.keys()].filter((at) => counts[at] > 0).sort((a, b) => counts[b] - counts[a]);
      expect(largestCounts(Uint32Array.from(counts), most)).toEqual(sorted.slice(0, most));
    }),
  );
});

test.each([
  ["in order of first appearance", [0, 1, 0, 2, 1]],
  ["in another order", [0, 2, 0, 1, 2]],
  ["with gaps", [0, -1, 0, 1, -1]],
])("the codes of texts %s are numbered alike", (_, codes) => {
  const { codeOfRow, firstRows, sizes, find } = codingOf(Int32Array.from(codes));
  expect([codeOfRow, firstRows, sizes].map((list) => [...list])).toEqual([
    [0, 1, 0, 2, 1],
    [0, 1, 3],
    [2, 2, 1],
  ]);
  expect([...find(Float64Array.of(codes[3], 3, 0.5, NaN, -2))]).toEqual([2, -1, -1, -1, -1]);
  expect(codingWithin(Int32Array.from(codes), 2)).toBeUndefined();
});
