// Tells by their bytes the rows that may be a comment, a ruled line or the header again. The host decides.
import { byteAt, END_OF_FILE, HASH, PERCENT, QUOTE, SLASH, SPACE } from "./bytes";

/** The first byte of a byte-order mark. */
const MARK_START: u32 = 0xef;

/** A column whose heading is a word, by which the header is known. −1 if there is none. */
let witness = -1;
let heading: usize = 0;
let headingLength: usize = 0;
/** How many more cells most rows have than there are columns. */
let extraCells = 0;
let sawMark = false;

export function guardRows(column: i32, headingStart: usize, length: usize, extra: i32): void {
  witness = column;
  heading = headingStart;
  headingLength = length;
  extraCells = extra;
  sawMark = false;
}

/** For a whole row, none of whose cells was suspect. One of an unusual width may be a ruled line or a comment. */
export function admitsRow(hasNumber: bool, hasText: bool, hasExtraCell: bool): bool {
  const isPlain = hasNumber && !sawMark;
  sawMark = false;
  return isPlain || (hasText && extraCells === i32(hasExtraCell));
}

function mayStartComment(start: usize, end: usize): bool {
  const first = byteAt(start);
  const markEnd = start + (first === HASH || first === PERCENT ? 1 : first === SLASH ? 2 : 0);
  // A first cell such as "#12" is data, as long as its row is as wide as the others.
  sawMark = markEnd > start;
  return (sawMark && (markEnd >= end || byteAt(markEnd) === SPACE)) || first === END_OF_FILE;
}

function mayBeHeading(start: usize, end: usize, firstPair: usize): bool {
  if (byteAt(start) === MARK_START) return end - start >= headingLength + 3;
  const length = (firstPair || end) - start;
  const fits =
    firstPair === 0 ? length === headingLength : length < headingLength && byteAt(heading + length) === QUOTE;
  if (!fits) return false;
  for (let at: usize = 0; at < length; at++) if (byteAt(start + at) !== byteAt(heading + at)) return false;
  return true;
}

/** For a cell that is not empty. `firstPair` is where its first doubled quotation mark is, or 0. */
export function suspectsCell(column: i32, start: usize, end: usize, firstPair: usize): bool {
  if (column === 0 && byteAt(start) <= SLASH && mayStartComment(start, end)) return true;
  return column === witness && mayBeHeading(start, end, firstPair);
}
