import fc from "fast-check";
import { expect, test } from "vitest";
import { unwatchedTask } from "../task";
import { firstEqualRows } from "./row-groups";

test("equal rows are found as a plain search finds them", async () => {
  const cell = fc.constantFrom(0, -0, 1, 2.5, NaN, Infinity);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell), { maxLength: 60 }), async (rows) => {
      const keys = [0, 1].map((at) => Float64Array.from(rows, (row) => row[at]));
      const texts = rows.map(String);
      expect([...(await firstEqualRows(keys, rows.length, unwatchedTask))]).toEqual(
        texts.map((text) => texts.indexOf(text)),
      );
    }),
  );
});
