// https://github.com/google/snappy/blob/main/format_description.txt
import { byteAt, copyAhead } from "./bytes";

const LITERAL: u32 = 0;
const NEAR_COPY: u32 = 1;
const COPY: u32 = 2;
const LONGEST_SHORT_LITERAL: u32 = 60;

/** Unpacks the elements that follow the stated length. Returns whether they are valid and fill the output exactly. */
export function unpackSnappy(input: usize, inputEnd: usize, output: usize, outputEnd: usize): bool {
  let from = input;
  let to = output;
  while (from < inputEnd && to < outputEnd) {
    const tag = byteAt(from++);
    const kind = tag & 3;
    const word = load<u32>(from);
    let length = (tag >> 2) + 1;
    if (kind === LITERAL) {
      if (length <= LONGEST_SHORT_LITERAL) copyAhead(to, from, length);
      else {
        const lengthBytes = length - LONGEST_SHORT_LITERAL;
        from += lengthBytes;
        length = (word & ((-1 as u32) >> (32 - 8 * lengthBytes))) + 1;
        if (length === 0 || from > inputEnd || length > inputEnd - from || length > outputEnd - to)
          return false;
        memory.copy(to, from, length);
      }
      from += length;
    } else {
      // The two short kinds come in no order, so no branch tells them apart.
      const isNear = kind === NEAR_COPY;
      let distance = select(((tag >> 5) << 8) | (word & 0xff), word & 0xffff, isNear);
      length = select(((tag >> 2) & 7) + 4, length, isNear);
      from += kind;
      if (kind > COPY) {
        distance = word;
        from++;
      }
      if (distance - 1 >= to - output) return false;
      // A copy may overlap itself, and must then read what it has just written.
      if (distance >= min<u32>(length, 16)) copyAhead(to, to - distance, length);
      else for (let at: usize = 0; at < length; at++) store<u8>(to + at, byteAt(to - distance + at));
    }
    to += length;
  }
  return from === inputEnd && to === outputEnd;
}
