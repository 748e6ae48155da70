import { BLOCK, inBlocks } from "../batches";
import { Regions } from "../wasm/memory";
import { newWasm } from "../wasm/wasm";
import { Utf8Dictionary } from "./utf8-dictionary";
import type { Utf8Pool } from "./utf8-pool";

/** Each gives one round of sifting. */
const MULTIPLIERS = [0x2545f491, 0x1b873593, 0x27d4eb2f];
const ENTRY_BYTES = 8;

function sieveBits(count: number): number {
  return Math.min(28, Math.ceil(Math.log2(4 * count + 1024)));
}

/** The indices of all texts that have an equal, and of a few others. See `wasm/assembly/repeats.ts`. */
function mayRepeat({ bytes, offsets, length }: Utf8Pool): Int32Array {
  let mostBytes = 0;
  inBlocks(length, (start, end) => (mostBytes = Math.max(mostBytes, offsets[end] - offsets[start])));
  const regions = new Regions();
  const entries = regions.add(ENTRY_BYTES * length);
  const sieve = regions.add(2 ** sieveBits(length) / 4);
  const [blockOffsets, blockBytes] = [regions.add(4 * BLOCK + 4), regions.add(mostBytes)];
  // A reader may have borrowed the shared memory.
  const { routines, bytes: memory, words } = newWasm(regions.end);
  inBlocks(length, (start, end) => {
    words.set(offsets.subarray(start, end + 1), blockOffsets / 4);
    memory.set(bytes.subarray(offsets[start], offsets[end]), blockBytes);
    routines.hashTexts(start, end, blockOffsets, blockBytes, entries);
  });
  const entryAt = (index: number): number => entries + ENTRY_BYTES * index;
  let count = length;
  for (const multiplier of MULTIPLIERS) {
    let kept = entries;
    routines.startSieve(sieve, sieveBits(count), multiplier);
    // Many short calls, since an engine compiles a function well only for its next call.
    inBlocks(count, (start, end) => routines.markEntries(entryAt(start), entryAt(end)));
    inBlocks(count, (start, end) => (kept = routines.siftEntries(entryAt(start), entryAt(end), kept)));
    count = (kept - entries) / ENTRY_BYTES;
  }
  const indices = new Int32Array(count);
  for (let at = 0; at < count; at++) indices[at] = words[entryAt(at) / 4 + 1];
  return indices;
}

/** The texts that repeat an earlier one, ascending, and the earlier one of each. */
export function findRepeats(pool: Utf8Pool): { repeats: number[]; originals: number[] } {
  const distinct = new Utf8Dictionary();
  const [firsts, repeats, originals]: number[][] = [[], [], []];
  for (const index of mayRepeat(pool)) {
    const code = distinct.codeOfBytes(pool.view, pool.offsets[index], pool.offsets[index + 1]);
    if (code === firsts.length) firsts.push(index);
    else {
      repeats.push(index);
      originals.push(firsts[code]);
    }
  }
  return { repeats, originals };
}
