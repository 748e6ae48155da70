// A selection must be answered at once, and JavaScript's loops are slow until they have run a few times.
import { max, min, sum } from "d3-array";
import { BLOCK, inBlocks } from "../batches";
import { Regions } from "../wasm/memory";
import { borrowWasm, hasWasm, type Wasm } from "../wasm/wasm";

/** A short column is not worth the copy. */
const FEWEST_WASM_ROWS = 10_000;

const regions = new Regions();
const [TOTALS, VALUES, MASK] = [64, 8 * BLOCK, BLOCK + 16].map((byteCount) => regions.add(byteCount));

function wasmFor(values: Float64Array): Wasm | undefined {
  return values.length >= FEWEST_WASM_ROWS && hasWasm() ? borrowWasm(regions.end) : undefined;
}

/** Puts one block after another at `VALUES` and `MASK`. */
function forEachBlock(
  { doubles, bytes }: Wasm,
  values: Float64Array,
  mask: Uint8Array,
  visit: (start: number, count: number) => void,
): void {
  inBlocks(mask.length, (start, end) => {
    doubles.set(values.subarray(start, end), VALUES / 8);
    bytes.set(mask.subarray(start, end), MASK);
    visit(start, end - start);
  });
}

/** Sets `mask` to 0 where the value is missing or out of range. */
export function keepWithin(mask: Uint8Array, values: Float64Array, low: number, high: number): void {
  const wasm = wasmFor(values);
  if (!wasm) return values.forEach((value, row) => (mask[row] &= +(value >= low && value <= high)));
  forEachBlock(wasm, values, mask, (start, count) => {
    wasm.routines.keepWithin(VALUES, MASK, count, low, high);
    mask.set(wasm.bytes.subarray(MASK, MASK + count), start);
  });
}

export type Totals = Record<"low" | "high" | "sum" | "count", number>;

/** Of the finite values where `mask` is 1. */
export function totalsOf(values: Float64Array, mask: Uint8Array): Totals {
  const wasm = wasmFor(values);
  if (!wasm) {
    const chosen = values.filter((value, row) => mask[row] === 1 && Number.isFinite(value));
    return {
      low: min(chosen) ?? Infinity,
      high: max(chosen) ?? -Infinity,
      sum: sum(chosen),
      count: chosen.length,
    };
  }
  const lanes = wasm.doubles.subarray(TOTALS / 8, TOTALS / 8 + 8);
  lanes.set([Infinity, Infinity, -Infinity, -Infinity, 0, 0, 0, 0]);
  forEachBlock(wasm, values, mask, (_, count) => wasm.routines.addChosen(VALUES, MASK, count, TOTALS));
  return {
    low: Math.min(lanes[0], lanes[1]),
    high: Math.max(lanes[2], lanes[3]),
    sum: lanes[4] + lanes[5],
    count: lanes[6] + lanes[7],
  };
}
