// Finds the few texts among many that may have an equal. An entry is two words: a text's hash and its index.
import { firstLanes } from "./bytes";

const ENTRY_BYTES: usize = 8;

function mixed(hash: u64, word: u64): u64 {
  const product = (hash ^ word) * 0x9e3779b97f4a7c15;
  return product ^ (product >> 29);
}

function hashOf(start: usize, end: usize): u32 {
  let hash = (end - start) as u64;
  let at = start;
  for (; at + 16 < end; at += 16) hash = mixed(mixed(hash, load<u64>(at)), load<u64>(at, 8));
  const last = v128.and(v128.load(at), firstLanes(end - at));
  hash = mixed(mixed(hash, i64x2.extract_lane(last, 0)), i64x2.extract_lane(last, 1));
  return (mixed(hash, 0) >> 32) as u32;
}

/** Writes the entries of the texts from `first` up to `end`. Their offsets are at `offsets`, and their bytes at `bytes`. */
export function hashTexts(first: u32, end: u32, offsets: usize, bytes: usize, entries: usize): void {
  const origin = bytes - load<usize>(offsets);
  for (let index = first; index < end; index++, offsets += 4) {
    const entry = entries + ENTRY_BYTES * index;
    store<u32>(entry, hashOf(origin + load<usize>(offsets), origin + load<usize>(offsets, 4)));
    store<u32>(entry, index, 4);
  }
}

// A sieve is two sets of bits, for hashes that were seen and seen again. Unlike a hash table, it fits in the
// processor's cache. Its words come in pairs, one of each set.
let sieve: usize = 0;
let shift: u32 = 0;
let multiplier: u32 = 0;

/** Starts a round with an empty sieve of 2^`bits` places. Each round needs another multiplier. */
export function startSieve(start: usize, bits: u32, oddNumber: u32): void {
  sieve = start;
  shift = 32 - bits;
  multiplier = oddNumber;
  memory.fill(start, 0, 1 << (bits - 2));
}

export function markEntries(start: usize, end: usize): void {
  for (let entry = start; entry < end; entry += ENTRY_BYTES) {
    const place = (load<u32>(entry) * multiplier) >> shift;
    const pair = sieve + 8 * (place >> 5);
    const seen = load<u32>(pair);
    store<u32>(pair, load<u32>(pair, 4) | (seen & (1 << place)), 4);
    store<u32>(pair, seen | (1 << place));
  }
}

/** Moves the entries that may have come again to `kept`, and returns where they end. */
export function siftEntries(start: usize, end: usize, kept: usize): usize {
  for (let entry = start; entry < end; entry += ENTRY_BYTES) {
    const place = (load<u32>(entry) * multiplier) >> shift;
    store<u64>(kept, load<u64>(entry));
    kept += ENTRY_BYTES * ((load<u32>(sieve + 8 * (place >> 5), 4) >> place) & 1);
  }
  return kept;
}
