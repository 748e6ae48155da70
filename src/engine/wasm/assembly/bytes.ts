export const TAB: u32 = 9;
export const LINE_FEED: u32 = 10;
export const RETURN: u32 = 13;
export const END_OF_FILE: u32 = 26;
export const SPACE: u32 = 32;
export const QUOTE: u32 = 34;
export const HASH: u32 = 35;
export const PERCENT: u32 = 37;
export const PLUS: u32 = 43;
export const MINUS: u32 = 45;
export const SLASH: u32 = 47;
export const ZERO: u32 = 48;
export const LOWER_E: u32 = 101;

export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

/** The lanes of `bytes` that hold `byte`. */
export function matches(bytes: v128, byte: u32): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte as i8));
}

/** The first `count` lanes, from 0 to 16. */
export function firstLanes(count: usize): v128 {
  return i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(count as i8));
}

/** Copies in whole vectors, so it writes up to 16 bytes too many. */
export function copyAhead(to: usize, from: usize, length: usize): void {
  v128.store(to, v128.load(from));
  for (let at: usize = 16; at < length; at += 16) v128.store(to + at, v128.load(from + at));
}
