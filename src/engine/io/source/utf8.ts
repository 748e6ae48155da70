import type { Wasm } from "../../wasm/wasm";
import { decodeUtf8, NotUtf8 } from "./blocks";

export function textOf(source: DataView, start: number, end: number): string {
  return decodeUtf8(new Uint8Array(source.buffer, source.byteOffset + start, end - start));
}

export function assertUtf8({ routines }: Wasm, start: number, end: number): void {
  if (!routines.isUtf8(start, end)) throw new NotUtf8();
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
