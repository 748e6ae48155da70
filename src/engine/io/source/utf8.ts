// Text as bytes. The Unicode Standard, section 3.9, table 3-7: "Well-Formed UTF-8 Byte Sequences".
import { decodeUtf8, NotUtf8 } from "./blocks";

export function textOf(source: DataView, start: number, end: number): string {
  return decodeUtf8(new Uint8Array(source.buffer, source.byteOffset + start, end - start));
}

function afterAscii(source: DataView, start: number, end: number): number {
  let at = start;
  for (; at + 16 <= end; at += 16) {
    const bits =
      source.getInt32(at, true) |
      source.getInt32(at + 4, true) |
      source.getInt32(at + 8, true) |
      source.getInt32(at + 12, true);
    if ((bits & 0x80808080) !== 0) break;
  }
  while (at < end && source.getUint8(at) < 0x80) at++;
  return at;
}

export function isUtf8(source: DataView, start: number, end: number): boolean {
  for (let at = start; at < end;) {
    if (source.getUint8(at) < 0x80 && (at = afterAscii(source, at, end)) === end) break;
    const lead = source.getUint8(at++);
    const last = at + (lead < 0xe0 ? 0 : lead < 0xf0 ? 1 : 2);
    if (lead < 0xc2 || lead > 0xf4 || last >= end) return false;
    const second = source.getUint8(at);
    if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return false;
    if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return false;
    for (at++; at <= last; at++) if ((source.getUint8(at) & 0xc0) !== 0x80) return false;
  }
  return true;
}

function isAscii(words: Int32Array): boolean {
  let at = words.length;
  for (; at >= 4; at -= 4)
    if (((words[at - 1] | words[at - 2] | words[at - 3] | words[at - 4]) & 0x80808080) !== 0) return false;
  return words.subarray(0, at).every((word) => (word & 0x80808080) === 0);
}

/** For the first bytes of a buffer that has `SPARE_BYTES` after them. */
export function assertUtf8(source: DataView, length: number): void {
  if (!isAscii(new Int32Array(source.buffer, 0, (length + 3) >> 2)) && !isUtf8(source, 0, length))
    throw new NotUtf8();
}

/** 1 for each character that `trim` removes. None is above U+FFFF. */
const SPACES = new Uint8Array(2 ** 16);
for (const space of "\t\n\v\f\r \u00a0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff")
  SPACES[space.charCodeAt(0)] = 1;
SPACES.fill(1, 0x2000, 0x200b);

/** Whether a character of white space may start with this byte. */
export function mayStartSpace(byte: number): boolean {
  return byte <= 0x20 || [0xc2, 0xe1, 0xe2, 0xe3, 0xef].includes(byte);
}

/** How many bytes the character at `at` has if it is white space, and else 0. */
export function spaceAt(source: DataView, at: number): number {
  const lead = source.getUint8(at);
  if (lead < 0x80) return SPACES[lead];
  if (lead >= 0xf0) return 0;
  const second = source.getUint8(at + 1) & 0x3f;
  if (lead < 0xe0) return 2 * SPACES[((lead & 0x1f) << 6) | second];
  return 3 * SPACES[((lead & 0x0f) << 12) | (second << 6) | (source.getUint8(at + 2) & 0x3f)];
}

/** The same for the character that ends at `end`. */
export function spaceBefore(source: DataView, end: number): number {
  let at = end - 1;
  while ((source.getUint8(at) & 0xc0) === 0x80) at--;
  return spaceAt(source, at);
}
