import { expect, test } from "vitest";
import { keepUnchanged } from "./keep-unchanged";

test("equal parts keep their identity, and changed ones do not", () => {
  const old = { sides: [{ values: [1, NaN] }, { values: [2] }] };
  const next = keepUnchanged(old, { sides: [{ values: [1, NaN] }, { values: [3] }] });
  expect(next).toEqual({ sides: [{ values: [1, NaN] }, { values: [3] }] });
  expect(next.sides[0]).toBe(old.sides[0]);
  expect(keepUnchanged(old, structuredClone(old))).toBe(old);
  expect(keepUnchanged({ a: undefined }, { b: undefined })).toStrictEqual({ b: undefined });
});
