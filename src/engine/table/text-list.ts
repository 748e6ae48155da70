import { inBlocks } from "../batches";

/** The texts of a dictionary: an array, or `Utf8Texts`. For a pass over all of them, use `allTexts`. */
export interface TextList {
  readonly length: number;
  at(index: number): string | undefined;
  slice(start?: number, end?: number): string[];
}

const BYTES_A_DECODE = 2 ** 16;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** How many UTF-16 code units the bytes decode to. */
function codeUnitCount(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if ((bytes[at] & 0xc0) !== 0x80) count += bytes[at] >= 0xf0 ? 2 : 1;
  return count;
}

/** Texts that stay valid UTF-8 until they are read. A million names then cost no million strings. */
export class Utf8Texts implements TextList {
  readonly length: number;
  readonly bytes: Uint8Array;
  /** The same bytes. */
  readonly view: DataView;
  /** Text `i` is `bytes[offsets[i]]` up to `bytes[offsets[i + 1]]`. */
  readonly offsets: Uint32Array;

  constructor(bytes: Uint8Array, offsets: Uint32Array) {
    this.length = offsets.length - 1;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.offsets = offsets;
  }

  at(index: number): string | undefined {
    if (!(index >= 0 && index < this.length)) return undefined;
    return decoder.decode(this.bytes.subarray(this.offsets[index], this.offsets[index + 1]));
  }

  /** The indices of the texts that are empty or start with a byte that is 1 in `isWanted`. */
  startingWith(isWanted: Uint8Array): number[] {
    const { bytes, offsets } = this;
    const found: number[] = [];
    inBlocks(this.length, (start, end) => {
      for (let at = start; at < end; at++)
        if (isWanted[bytes[offsets[at]]] === 1 || offsets[at] === offsets[at + 1]) found.push(at);
    });
    return found;
  }

  /** Decodes many texts in one call, since a call costs more than a short text. */
  slice(start = 0, end = this.length): string[] {
    const { bytes, offsets } = this;
    const stop = Math.min(end, this.length);
    const texts: string[] = [];
    for (let first = start; first < stop;) {
      let last = first + 1;
      while (last < stop && offsets[last] - offsets[first] < BYTES_A_DECODE) last++;
      const joined = decoder.decode(bytes.subarray(offsets[first], offsets[last]));
      const isAscii = joined.length === offsets[last] - offsets[first];
      for (let position = 0; first < last; first++) {
        const [from, to] = [offsets[first], offsets[first + 1]];
        texts.push(
          joined.slice(position, (position += isAscii ? to - from : codeUnitCount(bytes, from, to))),
        );
      }
    }
    return texts;
  }
}

const decoded = new WeakMap<TextList, readonly string[]>();

/** Every text as a string. They are decoded once, and kept for as long as the list lives. */
export function allTexts(list: TextList): readonly string[] {
  if (Array.isArray(list)) return list;
  if (!decoded.has(list)) decoded.set(list, list.slice());
  return decoded.get(list)!;
}

/** The texts that are empty or start with one of the characters. The others are not decoded. */
export function textsStartingWith(list: TextList, characters: string): string[] {
  const starts = (text: string): boolean => characters.includes(text.charAt(0));
  if (!(list instanceof Utf8Texts)) return allTexts(list).filter(starts);
  const isFirstByte = new Uint8Array(256);
  // Half of a surrogate pair stands for any character of four bytes.
  if (/[\ud800-\udbff]/.test(characters)) isFirstByte.fill(1, 0xf0);
  for (const byte of new TextEncoder().encode(characters)) isFirstByte[byte] = 1;
  return list
    .startingWith(isFirstByte)
    .map((at) => list.at(at)!)
    .filter(starts);
}
