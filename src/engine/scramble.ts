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
