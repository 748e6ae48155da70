import type { Collector } from "../grid/collector";
import { kindOf } from "../grid/rows";

const END_OF_FILE = 26;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const PERCENT = 37;
const SLASH = 47;
/** The first byte of a byte-order mark. */
const MARK_START = 0xef;

/** Tells by their bytes the rows that may be a comment, a ruled line or the header again. The collector decides. */
export class RowGuard {
  /** A column whose heading is a word, by which the header is known. −1 if there is none. */
  readonly witness: number;
  private readonly heading: Uint8Array;
  /** How many more cells most rows have than there are columns. */
  private readonly extraCells: number;
  private sawMark = false;

  constructor({ headerCells, layout, width }: Collector) {
    this.witness = headerCells.findIndex((cell) => kindOf(cell) === "word");
    this.heading = new TextEncoder().encode(headerCells[this.witness]);
    this.extraCells = layout.width - width;
  }

  /** For a whole row, none of whose cells was suspect. One of an unusual width may be a ruled line or a comment. */
  admits(hasNumber: boolean, hasText: boolean, hasExtraCell: boolean): boolean {
    const isPlain = hasNumber && !this.sawMark;
    this.sawMark = false;
    return isPlain || (hasText && this.extraCells === (hasExtraCell ? 1 : 0));
  }

  /** For a cell that is not empty. `firstPair` is where its first doubled quotation mark is, or 0. */
  suspects(column: number, source: DataView, start: number, end: number, firstPair: number): boolean {
    const first = source.getUint8(start);
    if (column === 0 && first <= SLASH) {
      const markEnd = start + (first === HASH || first === PERCENT ? 1 : first === SLASH ? 2 : 0);
      // A first cell such as "#12" is data, as long as its row is as wide as the others.
      this.sawMark = markEnd > start;
      const isComment = this.sawMark && (markEnd >= end || source.getUint8(markEnd) === SPACE);
      if (isComment || first === END_OF_FILE) return true;
    }
    const { heading } = this;
    if (column !== this.witness) return false;
    if (first === MARK_START) return end - start >= heading.length + 3;
    const length = (firstPair || end) - start;
    if (firstPair === 0 ? length !== heading.length : heading[length] !== QUOTE) return false;
    for (let at = 0; at < length; at++) if (source.getUint8(start + at) !== heading[at]) return false;
    return true;
  }
}
