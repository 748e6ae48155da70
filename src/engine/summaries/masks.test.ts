import { expect, test } from "vitest";
import { keepWithin, totalsOf } from "./masks";

test.each([101, 30_001])(
  "a range among %i rows keeps its ends, and totals leave out what is not finite",
  (rowCount) => {
    const values = Float64Array.from({ length: rowCount }, (_, row) => row);
    const last = rowCount - 1;
    [values[20], values[31]] = [NaN, Infinity];
    const mask = new Uint8Array(rowCount).fill(1).fill(0, 40, 41);
    keepWithin(mask, values, 11, Infinity);
    expect([...mask.keys()].filter((row) => !mask[row])).toEqual([...Array(11).keys(), 20, 40]);
    const sum = (last * (last + 1)) / 2 - 55 - 20 - 31 - 40;
    expect(totalsOf(values, mask)).toEqual({ low: 11, high: last, sum, count: rowCount - 14 });
    keepWithin(mask, values, -Infinity, 12);
    expect(totalsOf(values, mask)).toEqual({ low: 11, high: 12, sum: 23, count: 2 });
    expect(totalsOf(values, mask.fill(0)).count).toBe(0);
  },
);
