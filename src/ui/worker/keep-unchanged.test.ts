import { expect, test } from "vitest";
import { keepUnchanged } from "./keep-unchanged";

test("equal parts keep their identity, and changed ones do not", () => {
  const old = { sides: [{ values: [1, NaN] }, { values: [2] }] };
  const next = keepUnchanged(old, { sides: [{ values: [1, NaN] }, { values: [3] }] });
  expect(next).toEqual({ sides: [{ values: [1, NaN] }, { values: [3] }] });
  expect(next.sides[0]).toBe(old.sides[0]);
  expect(keepUnchanged(old, structuredClone(old))).toBe(old);
  const lists = { same: Float64Array.of(1, NaN), other: Float64Array.of(1, 2) };
  const { same, other } = keepUnchanged(lists, {
    same: Float64Array.of(1, NaN),
    other: Float64Array.of(1, 3),
  });
  expect(same).toBe(lists.same);
  expect([...other]).toEqual([1, 3]);
  expect(keepUnchanged({ a: undefined }, { b: undefined })).toStrictEqual({ b: undefined });
});
