import { Utf8Dictionary } from "../../table/utf8-dictionary";

export const ZERO = 48;
const LONGEST = 64;
/** A column with more shapes holds words. */
export const MOST_SHAPES = 2048;

/**
 * A text's shape is the text with a 1 for each digit: "$11.11" for "$47.20". The numbers or dates of a column
 * have few shapes, and all texts of a shape have their fields in the same places.
 */
export class DigitShapes {
  private readonly shapes = new Utf8Dictionary();
  private readonly last = new DataView(new ArrayBuffer(LONGEST + 4));
  private lastLength = -1;
  private lastShape = -1;

  /**
   * A code from 0, in order of first appearance, or −1 for a long text and once there are too many shapes.
   * `source` must go on for `SPARE_BYTES` after `end`.
   */
  shapeOf(source: DataView, start: number, end: number): number {
    const length = end - start;
    if (length > LONGEST || this.shapes.length >= MOST_SHAPES) return -1;
    const { last } = this;
    let changes = length ^ this.lastLength;
    for (let at = 0; at < length; at += 4) {
      const word =
        source.getInt32(start + at, true) & (length - at < 4 ? (1 << (8 * (length - at))) - 1 : -1);
      // Each byte that is a digit gets its high bit set, and then its low four bits become 1.
      const values = word ^ 0x30303030;
      const digits = (~(((values & 0x7f7f7f7f) + 0x76767676) | values) & 0x80808080) >>> 7;
      const masked = (word & ~Math.imul(digits, 15)) | digits;
      changes |= masked ^ last.getInt32(at, true);
      last.setInt32(at, masked, true);
    }
    this.lastLength = length;
    return changes === 0 ? this.lastShape : (this.lastShape = this.shapes.codeOfBytes(last, 0, length));
  }
}

/** Where some digits are among the bytes of a text. */
export interface DigitRun {
  start: number;
  length: number;
}

export function digitRunsOf(source: DataView, start: number, end: number): DigitRun[] {
  const runs: DigitRun[] = [];
  for (let at = 0; at < end - start; at++) {
    if ((source.getUint8(start + at) - ZERO) >>> 0 > 9) continue;
    const run = runs.at(-1);
    if (run && run.start + run.length === at) run.length++;
    else runs.push({ start: at, length: 1 });
  }
  return runs;
}
