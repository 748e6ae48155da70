/**
 * MurmurHash3's finalizer, which mixes 32 bits one-to-one. Applied to a counter, it gives seeded draws that
 * never repeat.
 * Appleby (2011), MurmurHash3, https://github.com/aappleby/smhasher
 */
export function scramble(bits: number): number {
  let mixed = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}

const rotate = (value: number, bits: number): number => (value << bits) | (value >>> (32 - bits));

/** MurmurHash3's mixing of four bytes. */
export function mixBlock(block: number): number {
  return Math.imul(rotate(Math.imul(block, 0xcc9e2d51), 15), 0x1b873593);
}

/** MurmurHash3's state after four more bytes. */
export function withBlock(hash: number, block: number): number {
  return (Math.imul(rotate(hash ^ mixBlock(block), 13), 5) + 0xe6546b64) | 0;
}

/** MurmurHash3 (x86, 32 bits) of a 32-bit integer, as a signed number. It is one-to-one for each seed. */
export function murmur3OfInt(value: number, seed: number): number {
  return scramble(withBlock(seed, value) ^ 4) | 0;
}
