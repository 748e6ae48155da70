import { byteAt, firstLanes, matches, QUOTE, RETURN } from "./bytes";

/** The next `stop`, or control character up to a return. There must be one. */
export function nextStop(from: usize, stop: u32): usize {
  let at = from;
  while (true) {
    const bytes = v128.load(at);
    const stops = i8x16.bitmask(v128.or(matches(bytes, stop), i8x16.le_u(bytes, i8x16.splat(RETURN as i8))));
    if (stops !== 0) return at + ctz(stops);
    at += 16;
  }
}

/** Takes out the second of each pair of quotation marks, and returns the new end. A quotation mark follows the text. */
export function withSingleQuotes(firstPair: usize, end: usize): usize {
  let to = firstPair + 1;
  for (let from = firstPair + 2; from < end;) {
    const bytes = v128.load(from);
    const length = ctz(i8x16.bitmask(matches(bytes, QUOTE)) | 0x10000);
    // The bytes from the next quotation mark on must stay, since they have yet to be read.
    v128.store(to, v128.bitselect(bytes, v128.load(to), firstLanes(length)));
    to += length;
    from += length;
    if (from < end && byteAt(from) === QUOTE) {
      store<u8>(to++, QUOTE);
      from += 2;
    }
  }
  return to;
}
