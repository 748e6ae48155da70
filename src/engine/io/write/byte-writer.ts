import type { Task } from "../../task";
import { numberText } from "./text-parts";

const [MINUS, POINT, ZERO] = [45, 46, 48];
const PART_BYTES = 2 ** 18;
const encoder = new TextEncoder();

/** Builds UTF-8 without making a string of each line, or of each short number. */
export class ByteWriter {
  length = 0;
  private bytes = new Uint8Array(1024);

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes);
    this.bytes = larger;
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

  /** Writes `numberText(value)`. No two decimals of up to 15 digits are one double, so one that fits is the shortest. */
  number(value: number): void {
    const size = Math.abs(value);
    const millionths = Math.round(size * 1e6);
    if (!(size < 1e9 && millionths / 1e6 === size) || Object.is(value, -0))
      return this.text(numberText(value));
    this.reserve(17);
    const { bytes } = this;
    const whole = size | 0;
    let end = this.length;
    if (value < 0) bytes[end++] = MINUS;
    const first = end++;
    for (let power = 10; power <= whole; power *= 10) end++;
    writeDigits(bytes, first, end, whole);
    const fraction = (millionths - whole * 1e6) | 0;
    if (fraction > 0) {
      bytes[end] = POINT;
      writeDigits(bytes, end + 1, (end += 7), fraction);
      while (bytes[end - 1] === ZERO) end--;
    }
    this.length = end;
  }

  /** Gives what was written, and starts again. */
  take(): Blob {
    const blob = new Blob([this.bytes.subarray(0, this.length)]);
    this.length = 0;
    return blob;
  }
}

function writeDigits(bytes: Uint8Array, start: number, end: number, whole: number): void {
  for (let at = end - 1; at >= start; at--) {
    const rest = (whole / 10) | 0;
    bytes[at] = ZERO + whole - rest * 10;
    whole = rest;
  }
}

/** Cuts what is written into small blobs as it goes, so that no buffer grows with the table. */
export async function linesToParts(
  count: number,
  writeLine: (row: number, out: ByteWriter) => void,
  task: Task,
): Promise<Blob[]> {
  const parts: Blob[] = [];
  const out = new ByteWriter();
  for (let row = 0; row < count; row++) {
    writeLine(row, out);
    if (out.length < PART_BYTES && row < count - 1) continue;
    parts.push(out.take());
    await task.checkpoint((row + 1) / count);
  }
  return parts;
}
