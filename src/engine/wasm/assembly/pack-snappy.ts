// https://github.com/google/snappy/blob/main/format_description.txt
// Each `write` function returns the position after what it wrote.
import { copyAhead } from "./bytes";

const HASH_BITS = 14;
/** No copy starts this near the end of a block. */
const MARGIN: usize = 16;
const LONGEST_SHORT_LITERAL: u32 = 60;

/** With no bytes, it writes nothing that counts. */
function writeLiteral(start: usize, length: u32, to: usize): usize {
  if (length <= LONGEST_SHORT_LITERAL) {
    store<u8>(to, (length - 1) << 2);
    copyAhead(to + 1, start, length);
    return to + length + u32(length > 0);
  }
  store<u32>(to, (61 << 2) | ((length - 1) << 8));
  memory.copy(to + 3, start, length);
  return to + 3 + length;
}

function writeCopy(distance: u32, length: i32, to: usize): usize {
  const isNear = u32(length < 12) & u32(distance < 2048);
  for (; length > 64; length -= 64, to += 3) store<u32>(to, 2 | (63 << 2) | (distance << 8));
  const near: u32 = 1 | ((length - 4) << 2) | ((distance >> 8) << 5);
  store<u32>(to, select<u32>(near, 2 | ((length - 1) << 2), isNear) | (distance << 8));
  return to + 3 - isNear;
}

/** How many bytes match before `end`. */
function matchLength(earlier: usize, at: usize, end: usize): u32 {
  let length: u32 = 0;
  let differences: u64 = 0;
  while (at + length < end && (differences = load<u64>(earlier + length) ^ load<u64>(at + length)) === 0)
    length += 8;
  return min<u32>(length + (differences === 0 ? 0 : (ctz(differences) as u32) >> 3), (end - at) as u32);
}

/** For a block of up to 64 KB. `lastSeen` is 32 KB, for where in the block each hash was last seen. */
export function packSnappy(start: usize, end: usize, to: usize, lastSeen: usize): usize {
  memory.fill(lastSeen, 0, 2 << HASH_BITS);
  let written = start;
  for (let at = start + 1, misses: usize = 0; at + MARGIN < end;) {
    // With a fifth byte in the hash, fewer copies are found that would save nothing.
    const entry =
      lastSeen + 2 * ((((load<u64>(at) << 24) * 0x9e3779b97f4a7c15) >> (64 - HASH_BITS)) as usize);
    const earlier = start + load<u16>(entry);
    store<u16>(entry, at - start);
    if (load<u32>(earlier) !== load<u32>(at)) {
      // The longer nothing repeats, the more is skipped.
      at += 1 + (misses++ >> 5);
      continue;
    }
    const length = matchLength(earlier, at, end);
    to = writeCopy((at - earlier) as u32, length, writeLiteral(written, (at - written) as u32, to));
    written = at += length;
    misses = 0;
  }
  return writeLiteral(written, (end - written) as u32, to);
}
