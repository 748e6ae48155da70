import type { Task } from "../../task";
import { formatDate } from "../../wording";
import { viewOf } from "../bytes";
import { hasFourDigitYear, MOST_BYTES, writeClock, writeDay, writeDecimal, writeWhole } from "./digits";
import { numberText } from "./text-parts";

const [SPACE, MINUS, LETTER_T, LETTER_Z] = [32, 45, 84, 90];
const PART_BYTES = 2 ** 20;
/** Copying more than a short text needs costs less than finding out where to stop. */
const STRIDE = 16;
const encoder = new TextEncoder();

/** "iso" is 2024-03-05T14:30:00Z, and "spaced" is 2024-03-05 14:30:00. */
export type DateStyle = "day" | "iso" | "spaced";

/** Writes one column's cell of a row. */
export type CellWriter = (row: number, out: ByteWriter) => void;

/** Builds UTF-8 without making a string of each line, number or date. */
export class ByteWriter {
  length = 0;

  private bytes: Uint8Array<ArrayBuffer>;
  private view: DataView;

  constructor(expectedBytes = 0) {
    this.bytes = new Uint8Array(expectedBytes + 1024);
    this.view = viewOf(this.bytes);
  }

  private reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.grow(count);
  }

  private grow(count: number): void {
    const larger = new Uint8Array(Math.ceil(1.5 * (this.length + count)));
    larger.set(this.bytes.subarray(0, this.length));
    [this.bytes, this.view] = [larger, viewOf(larger)];
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  /** Four bytes, little-endian. */
  word(word: number): void {
    this.reserve(4);
    this.view.setInt32(this.length, word, true);
    this.length += 4;
  }

  /** Bytes `start` up to `end` of `source`, which has `size` in all. */
  copy(source: DataView, size: number, start: number, end: number): void {
    this.reserve(end - start + STRIDE);
    const { view } = this;
    let to = this.length;
    this.length += end - start;
    if (end + STRIDE > size) {
      for (let from = start; from < end; from++) view.setUint8(to++, source.getUint8(from));
      return;
    }
    for (let from = start; from < end; from += STRIDE, to += STRIDE) {
      view.setInt32(to, source.getInt32(from, true), true);
      view.setInt32(to + 4, source.getInt32(from + 4, true), true);
      view.setInt32(to + 8, source.getInt32(from + 8, true), true);
      view.setInt32(to + 12, source.getInt32(from + 12, true), true);
    }
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    const { bytes, length } = this;
    let at = 0;
    // Calling the encoder costs more than copying a short text.
    if (text.length < 32)
      for (; at < text.length && text.charCodeAt(at) < 128; at++) bytes[length + at] = text.charCodeAt(at);
    this.length += at === text.length ? at : encoder.encodeInto(text, bytes.subarray(length)).written;
  }

  /** Writes `numberText(value)`. */
  number(value: number): void {
    this.reserve(MOST_BYTES + 1);
    const size = Math.abs(value);
    this.bytes[this.length] = MINUS;
    const start = this.length + (value < 0 ? 1 : 0);
    let end = -1;
    if (size < 1e8 && size === Math.floor(size)) {
      if (!Object.is(value, -0)) end = writeWhole(this.view, start, size | 0);
    } else if (size >= 1e-6 && size < 1e15) end = writeDecimal(this.view, start, size);
    if (end < 0) this.text(numberText(value));
    else this.length = end;
  }

  /** Writes what `formatDate` gives, with a space and no Z in the style "spaced". */
  date(time: number, style: DateStyle): void {
    if (!hasFourDigitYear(time) || time !== Math.floor(time)) {
      const iso = formatDate(time, style !== "day");
      return this.text(style === "spaced" ? iso.replace("T", " ").replace("Z", "") : iso);
    }
    this.reserve(MOST_BYTES);
    this.length = writeDay(this.view, this.length, time);
    if (style === "day") return;
    this.length = writeClock(this.view, this.length, style === "iso" ? LETTER_T : SPACE, time);
    if (style === "iso") this.byte(LETTER_Z);
  }

  /** Gives what was written, and starts again. The bytes last until more is written. */
  take(): Uint8Array<ArrayBuffer> {
    const written = this.bytes.subarray(0, this.length);
    this.length = 0;
    return written;
  }
}

/** Writes lines from `start` until a part is full, and gives the next row. */
function fillPart(start: number, count: number, writeLine: CellWriter, out: ByteWriter): number {
  let row = start;
  while (row < count && out.length < PART_BYTES) writeLine(row++, out);
  return row;
}

/** Cuts what is written into small blobs as it goes, so that no buffer grows with the table. */
export async function linesToParts(count: number, writeLine: CellWriter, task: Task): Promise<Blob[]> {
  const parts: Blob[] = [];
  const out = new ByteWriter();
  for (let row = 0; row < count;) {
    row = fillPart(row, count, writeLine, out);
    parts.push(new Blob([out.take()]));
    await task.checkpoint(row / count);
  }
  return parts;
}
