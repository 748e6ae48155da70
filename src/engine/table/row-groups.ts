import { inBatches } from "../batches";
import { type Column, isMissing } from "./column";
import { codingOf } from "./coding";
import type { Keys } from "./key-index";
import { pick } from "./pick";
import { Dictionary } from "./text";
import { forEachEntry } from "./vector";
import type { Task } from "../task";

export function keysOf(column: Column, rowCount: number): Keys {
  if (column.type === "text") return column.codes;
  if (column.type !== "tokens" && column.type !== "vector") return column.values;
  const dictionary = new Dictionary();
  return new Int32Array(rowCount).map((_, row) => {
    if (isMissing(column, row)) return -1;
    if (column.type === "tokens")
      return dictionary.codeOf(column.codes.subarray(column.offsets[row], column.offsets[row + 1]).join());
    let entries = "";
    forEachEntry(column, row, (slot, value) => value !== 0 && (entries += `${slot}:${value} `));
    return dictionary.codeOf(entries);
  });
}

function hashRows(keys: readonly Keys[], rowCount: number): Int32Array {
  const hashes = new Int32Array(rowCount);
  const number = new Float64Array(1);
  const halves = new Int32Array(number.buffer);
  for (const values of keys) {
    for (let row = 0; row < rowCount; row++) {
      // NaN and −0 have bits of their own, so they hash as 0.
      number[0] = values[row] || 0;
      let hash = Math.imul(hashes[row] ^ halves[0], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15) ^ halves[1], 0x85ebca6b);
      hash = Math.imul(hash ^ (hash >>> 16), 0xc2b2ae35);
      hashes[row] = hash ^ (hash >>> 16);
    }
  }
  return hashes;
}

function areEqual(keys: readonly Keys[], a: number, b: number): boolean {
  for (const values of keys) if (values[a] !== values[b] && !Object.is(values[a], values[b])) return false;
  return true;
}

/** For each row, the first row whose keys all equal its own. */
export async function firstEqualRows(
  keys: readonly Keys[],
  rowCount: number,
  task: Task,
): Promise<Uint32Array> {
  if (keys.length === 1) {
    await task.checkpoint(0);
    const { firstRows, codeOfRow } = codingOf(keys[0]);
    return pick(firstRows, codeOfRow);
  }
  const hashes = hashRows(keys, rowCount);
  const mask = 2 ** Math.ceil(Math.log2(2 * rowCount + 1)) - 1;
  const seen = new Int32Array(mask + 1).fill(-1);
  const firsts = new Uint32Array(rowCount);
  await inBatches(rowCount, 16 * rowCount, task, (start, end) => {
    for (let row = start; row < end; row++) {
      let place = hashes[row] & mask;
      while (seen[place] >= 0 && !(hashes[seen[place]] === hashes[row] && areEqual(keys, seen[place], row)))
        place = (place + 1) & mask;
      if (seen[place] < 0) seen[place] = row;
      firsts[row] = seen[place];
    }
  });
  return firsts;
}
