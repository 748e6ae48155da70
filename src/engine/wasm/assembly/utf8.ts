// The Unicode Standard, section 3.9, table 3-7: "Well-Formed UTF-8 Byte Sequences".
import { byteAt } from "./bytes";

export function isContinuation(byte: u32): bool {
  return (byte & 0xc0) === 0x80;
}

export function isUtf8(start: usize, end: usize): bool {
  for (let at = start; at < end;) {
    const lead = byteAt(at);
    if (lead < 0x80) {
      let beyondAscii = 0;
      while (at < end && (beyondAscii = i8x16.bitmask(v128.load(at))) === 0) at += 16;
      at += ctz(beyondAscii);
      continue;
    }
    const last = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
    if (lead < 0xc2 || lead > 0xf4 || last >= end) return false;
    const second = byteAt(at + 1) as i32;
    if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return false;
    if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return false;
    for (at += 2; at <= last; at++) if (!isContinuation(byteAt(at))) return false;
  }
  return true;
}

/** What `trim` removes. */
function isSpace(code: u32): bool {
  if (code < 0x1680) return code === 0x20 || code === 0xa0 || (code >= 9 && code <= 13);
  if (code >= 0x2000 && code < 0x2030)
    return code <= 0x200a || code === 0x2028 || code === 0x2029 || code === 0x202f;
  return code === 0x1680 || code === 0x205f || code === 0x3000 || code === 0xfeff;
}

/** How many bytes the character at `at` has if it is white space, and else 0. */
export function spaceAt(at: usize): usize {
  const lead = byteAt(at);
  if (lead < 0x80) return isSpace(lead) ? 1 : 0;
  const second = byteAt(at + 1) & 0x3f;
  if (lead < 0xe0) return isSpace(((lead & 0x1f) << 6) | second) ? 2 : 0;
  return lead < 0xf0 && isSpace(((lead & 0x0f) << 12) | (second << 6) | (byteAt(at + 2) & 0x3f)) ? 3 : 0;
}

/** The same for the character that ends at `end`. */
export function spaceBefore(end: usize): usize {
  let at = end - 1;
  while (isContinuation(byteAt(at))) at--;
  return spaceAt(at);
}
