const LONGEST = 16;
const ENTRY_BITS = 10;
/** An entry is four words of text, the length and the code. */
const ENTRY_SIZE = 6;

/** For each length, which bits of each of four words belong to the text. */
const MASKS = Int32Array.from({ length: 4 * (LONGEST + 1) }, (_, at) => {
  const bytes = (at >> 2) - 4 * (at & 3);
  return bytes >= 4 ? -1 : bytes <= 0 ? 0 : (1 << (8 * bytes)) - 1;
});

interface Coder {
  codeOfBytes(source: DataView, start: number, end: number): number;
}

/**
 * Remembers the codes of recent texts of up to 16 bytes. Finding one takes the same steps whatever its length,
 * so the processor has no loop whose end it could guess wrongly.
 */
export class ShortTexts {
  private readonly entries = new Int32Array(ENTRY_SIZE << ENTRY_BITS);
  private readonly dictionary: Coder;

  constructor(dictionary: Coder) {
    this.dictionary = dictionary;
  }

  /** `spans` has a row, a start and an end for each text. */
  codeAll(
    source: DataView,
    spans: Int32Array,
    count: number,
    codes: Int32Array,
    emptyIsMissing: boolean,
  ): void {
    const { entries } = this;
    const lastStart = source.byteLength - LONGEST;
    for (let at = 0; at < 3 * count; at += 3) {
      const start = spans[at + 1];
      const length = spans[at + 2] - start;
      if (length > LONGEST || length === 0 || start > lastStart) {
        codes[spans[at]] =
          length === 0 && emptyIsMissing ? -1 : this.dictionary.codeOfBytes(source, start, start + length);
        continue;
      }
      const first = source.getInt32(start, true) & MASKS[4 * length];
      const second = source.getInt32(start + 4, true) & MASKS[4 * length + 1];
      const third = source.getInt32(start + 8, true) & MASKS[4 * length + 2];
      const fourth = source.getInt32(start + 12, true) & MASKS[4 * length + 3];
      const hash =
        Math.imul(first, 0x9e3779b1) ^
        Math.imul(second, 0x85ebca6b) ^
        Math.imul(third, 0xc2b2ae35) ^
        Math.imul(fourth, 0x27d4eb2f);
      const entry = ENTRY_SIZE * (Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> (32 - ENTRY_BITS));
      const differences =
        (entries[entry] ^ first) |
        (entries[entry + 1] ^ second) |
        (entries[entry + 2] ^ third) |
        (entries[entry + 3] ^ fourth) |
        (entries[entry + 4] ^ length);
      if (differences !== 0) {
        entries[entry] = first;
        entries[entry + 1] = second;
        entries[entry + 2] = third;
        entries[entry + 3] = fourth;
        entries[entry + 4] = length;
        entries[entry + 5] = this.dictionary.codeOfBytes(source, start, start + length);
      }
      codes[spans[at]] = entries[entry + 5];
    }
  }
}
