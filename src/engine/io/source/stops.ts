// These test four bytes at once: `(word − n × 0x01010101) & ~word & 0x80808080` is 0 unless a byte is below n,
// and its lowest bit marks the first such byte. Warren, "Hacker's Delight", 2nd edition, section 6-1.

/** The next separator, or control character up to a return. */
export function nextOutsideQuotes(source: DataView, from: number, separator: number): number {
  const separators = Math.imul(separator, 0x01010101);
  for (let at = from; ; at += 4) {
    const word = source.getInt32(at, true);
    const others = word ^ separators;
    const stops = (((others - 0x01010101) & ~others) | ((word - 0x0e0e0e0e) & ~word)) & 0x80808080;
    if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}

/** The next quotation mark or control character. */
export function nextInQuotes(source: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    // This swaps the quotation mark with the space, which follows the control characters.
    const word = source.getInt32(at, true) ^ 0x02020202;
    const stops = (word - 0x21212121) & ~word & 0x80808080;
    if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}

/** The next quotation mark, control character or backslash. */
export function nextInJsonString(source: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const word = source.getInt32(at, true) ^ 0x02020202;
    const others = word ^ 0x5e5e5e5e;
    const stops = (((word - 0x21212121) & ~word) | ((others - 0x01010101) & ~others)) & 0x80808080;
    if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}

/** Takes out the second of each pair of quotation marks, from the first pair on, and returns the new end. A quotation mark follows the text. */
export function withSingleQuotes(source: DataView, firstPair: number, end: number): number {
  let to = firstPair + 1;
  for (let from = firstPair + 2; from < end;) {
    const word = source.getInt32(from, true);
    const others = word ^ 0x22222222;
    if (((others - 0x01010101) & ~others & 0x80808080) === 0) {
      source.setInt32(to, word, true);
      to += 4;
      from += 4;
    } else {
      source.setUint8(to++, word);
      from += (word & 0xff) === 0x22 ? 2 : 1;
    }
  }
  return to;
}
