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
/** No UTF-8 text has this byte. */
export const NO_BYTE: u32 = 0xff;

export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

/** The lanes of `bytes` that hold `byte`. */
export function matches(bytes: v128, byte: u32): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte as i8));
}
