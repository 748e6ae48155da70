// https://github.com/apache/parquet-format/blob/master/Encodings.md
import { byteAt, copyAhead } from "./bytes";
import { isContinuation } from "./utf8";

const LENGTH_BYTES: usize = 4;

/** What `readHybrid` returns. */
const VALID = 0;
export const ENDS_EARLY = 1;
export const TOO_LARGE = 2;

/** The highest value of the last `readHybrid`, or the most bytes in a text of the last `packTexts`. */
export let highest: u32 = 0;
/** The sum of the values of the last `readHybrid`. It is exact for values of one bit. */
export let sum: u32 = 0;
/** Whether a text of the last `packTexts` starts inside a character. */
export let startsInside = false;

/**
 * "Run Length Encoding / Bit-Packing Hybrid". Writes `count` words at `output`, from values of up to 32 bits.
 */
export function readHybrid(input: usize, inputEnd: usize, width: u32, output: usize, count: u32): i32 {
  const mask = (((1 as u64) << width) - 1) as u32;
  let most: u32 = 0;
  let total: u32 = 0;
  for (let left = count; left > 0;) {
    let header: u64 = 0;
    for (let shift: u64 = 0, byte: u32 = 0x80; byte >= 0x80; shift += 7) {
      if (input >= inputEnd || shift > 28) return ENDS_EARLY;
      byte = byteAt(input++);
      header |= ((byte & 0x7f) as u64) << shift;
    }
    const isPacked = (header & 1) !== 0;
    const length = min<u64>((header >> 1) * (isPacked ? 8 : 1), left) as u32;
    const byteCount = (((isPacked ? length : 1) as u64) * width + 7) >> 3;
    if (byteCount > ((inputEnd - input) as u64)) return ENDS_EARLY;
    const end = output + 4 * length;
    if (isPacked) {
      for (let bit: u64 = 0; output < end; output += 4, bit += width) {
        const value = ((load<u64>(input + ((bit >> 3) as usize)) >> (bit & 7)) as u32) & mask;
        store<u32>(output, value);
        most = max(most, value);
        total += value;
      }
    } else {
      const value = (load<u64>(input) & (((1 as u64) << (8 * byteCount)) - 1)) as u32;
      if (value > mask) return TOO_LARGE;
      if (length > 0) most = max(most, value);
      total += value * length;
      for (; output < end; output += 4) store<u32>(output, value);
    }
    input += byteCount as usize;
    left -= length;
  }
  highest = most;
  sum = total;
  return VALID;
}

/**
 * "Plain": each text follows its length. Lays the texts side by side at `output`, and writes a row, a start and
 * an end for each at `spans`. Returns where the last ends, or 0 if the input ends early.
 */
export function packTexts(input: usize, inputEnd: usize, count: u32, output: usize, spans: usize): usize {
  let most: u32 = 0;
  startsInside = false;
  for (let row: u32 = 0; row < count; row++, spans += 12) {
    const length = load<u32>(input);
    input += LENGTH_BYTES;
    if (input > inputEnd || length > inputEnd - input) return 0;
    copyAhead(output, input, length);
    if (length > 0 && isContinuation(byteAt(input))) startsInside = true;
    store<u32>(spans, row);
    store<usize>(spans, output, 4);
    store<usize>(spans, output + length, 8);
    input += length;
    output += length;
    most = max(most, length);
  }
  highest = most;
  return output;
}
