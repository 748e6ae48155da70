// Finds the cells of ordinary rows of delimited text. Plain numbers are read, and the other cells are listed.
// Each `take` function returns where its cell ends, or 0 to refuse the row.
import { byteAt, LINE_FEED, QUOTE, RETURN, SPACE, TAB } from "./bytes";
import { readDecimal } from "./decimal";
import { admitsRow, suspectsCell } from "./row-guard";
import { readShortDecimal } from "./short-decimal";
import { nextStop, withSingleQuotes } from "./stops";
import { spaceAt, spaceBefore } from "./utf8";

/** A listed cell is three words: its row, its start and its end. */
const SPAN_BYTES: usize = 12;

let separator: u32 = 0;
let width = 0;
let batchRows = 0;
/** A byte for each column: its decimal mark if it is one of plain numbers, and else 0. */
let marks: usize = 0;
/** Each of these has room for `batchRows` cells of one column, then for those of the next. */
let numbers: usize = 0;
let spans: usize = 0;
/** A word for each column: where its listed cells end. */
let spanEnds: usize = 0;
/** Two words for each cell with doubled quotation marks: where it is listed, and its first pair. */
let doubled: usize = 0;
/** Numbers that the user reads as missing. Only their text shows whether they are. */
let doubtful: usize = 0;
let doubtfulEnd: usize = 0;
/** Just past the last line feed. */
let limit: usize = 0;

/** Where the next row starts. */
export let position: usize = 0;
export let lineCount = 0;
export let sawPadding = false;
export let sawLineBreaks = false;
/** The last row was refused only because the bytes end inside its quotation marks. */
export let isCutOff = false;

let row = 0;
let doubledEnd: usize = 0;
let innerLines = 0;
let isPadded = false;
let hasText = false;
let hasNumber = false;

export function prepareRows(
  separatorByte: u32,
  columnCount: i32,
  mostRows: i32,
  marksStart: usize,
  numbersStart: usize,
  spansStart: usize,
  spanEndsStart: usize,
  doubledStart: usize,
  doubtfulStart: usize,
  doubtfulCount: usize,
): void {
  separator = separatorByte;
  width = columnCount;
  batchRows = mostRows;
  marks = marksStart;
  numbers = numbersStart;
  spans = spansStart;
  spanEnds = spanEndsStart;
  doubled = doubledStart;
  doubtful = doubtfulStart;
  doubtfulEnd = doubtfulStart + 8 * doubtfulCount;
}

export function startRows(start: usize, end: usize): void {
  position = start;
  limit = end;
  lineCount = 0;
  sawPadding = sawLineBreaks = false;
}

function endsCell(at: usize): bool {
  const byte = byteAt(at);
  return byte === separator || byte === LINE_FEED || byte === RETURN;
}

/** Returns false if a row with this cell may not be data. */
function list(column: i32, start: usize, end: usize, firstPair: usize): bool {
  if (end > start) {
    if (suspectsCell(column, start, end, firstPair)) return false;
    hasText = true;
  }
  const span = load<usize>(spanEnds + 4 * column);
  store<i32>(span, row);
  store<usize>(span, start, 4);
  store<usize>(span, end, 8);
  store<usize>(spanEnds + 4 * column, span + SPAN_BYTES);
  if (firstPair !== 0) {
    store<usize>(doubledEnd, span);
    store<usize>(doubledEnd, firstPair, 4);
    doubledEnd += 8;
  }
  return true;
}

function takeQuoted(column: i32, start: usize): usize {
  let firstPair: usize = 0;
  for (let end = start; end < limit; end++) {
    const byte = byteAt((end = nextStop(end, QUOTE)));
    if (byte === QUOTE) {
      if (byteAt(end + 1) !== QUOTE) return list(column, start, end, firstPair) ? end + 1 : 0;
      if (firstPair === 0) firstPair = end;
      end++;
    } else if (byte === LINE_FEED) innerLines++;
    else if (byte === RETURN && byteAt(end + 1) !== LINE_FEED) return 0;
  }
  isCutOff = true;
  return 0;
}

function takeUnquoted(column: i32, from: usize): usize {
  let next = nextStop(from, separator);
  for (; !endsCell(next); next = nextStop(next + 1, separator)) if (separator === SPACE) return 0;
  let start = from;
  let end = next;
  // Bytes that are not ASCII are negative here.
  if (load<i8>(start) <= (SPACE as i8) || load<i8>(end - 1) <= (SPACE as i8)) {
    for (let length: usize; start < end && (length = spaceAt(start)) > 0;) start += length;
    for (let length: usize; start < end && (length = spaceBefore(end)) > 0;) end -= length;
    if (end - start < next - from) isPadded = true;
  }
  return list(column, start, end, 0) ? next : 0;
}

function isDoubtful(value: f64): bool {
  for (let at = doubtful; at < doubtfulEnd; at += 8) if (load<f64>(at) === value) return true;
  return false;
}

/** Returns whether the bytes are a plain number. */
function readNumber(start: usize, end: usize, mark: u32, target: usize): bool {
  return readShortDecimal(start, end, mark, target) || readDecimal(start, mark, target) === end;
}

function takeNumber(start: usize, mark: u32, target: usize): usize {
  const quotes = u32(byteAt(start) === QUOTE);
  const end = nextStop(start + quotes, quotes === 0 ? separator : QUOTE);
  if ((quotes !== 0 && byteAt(end) !== QUOTE) || !endsCell(end + quotes)) return 0;
  return readNumber(start + quotes, end, mark, target) && !isDoubtful(load<f64>(target)) ? end + quotes : 0;
}

function afterPadding(from: usize): usize {
  let at = from;
  while (byteAt(at) === SPACE || (byteAt(at) === TAB && separator !== TAB)) at++;
  if (separator === SPACE) return endsCell(at) ? 0 : at;
  if (at > from) isPadded = true;
  return at;
}

function takeAnyCell(column: i32, from: usize, mark: u32, target: usize): usize {
  const start = byteAt(from) <= SPACE ? afterPadding(from) : from;
  if (start === 0) return 0;
  if (mark !== 0) {
    store<f64>(target, NaN);
    if (endsCell(start)) return start;
    const end = takeNumber(start, mark, target);
    if (end !== 0) {
      hasNumber = true;
      return end;
    }
  }
  return byteAt(start) === QUOTE ? takeQuoted(column, start + 1) : takeUnquoted(column, start);
}

function takeRow(target: usize): bool {
  innerLines = 0;
  isPadded = hasText = hasNumber = false;
  const hasNoDoubts = doubtful === doubtfulEnd;
  let at = position;
  for (let column = 0; ; at++, target += 8 * batchRows) {
    const mark = byteAt(marks + column);
    // Found on its own, a number's end lets the processor start the next cell before the value is known.
    const end: usize = mark !== 0 && hasNoDoubts && byteAt(at) > QUOTE ? nextStop(at, separator) : 0;
    if (end !== 0 && readNumber(at, end, mark, target)) {
      at = end;
      hasNumber = true;
    } else if ((at = takeAnyCell(column, at, mark, target)) === 0) return false;
    if (++column === width) break;
    if (byteAt(at) !== separator) return false;
  }
  const hasExtraCell = byteAt(at) === separator;
  if (hasExtraCell) at++;
  if (byteAt(at) === RETURN) at++;
  if (byteAt(at) !== LINE_FEED || !admitsRow(hasNumber, hasText, hasExtraCell)) return false;
  position = at + 1;
  lineCount += 1 + innerLines;
  if (isPadded) sawPadding = true;
  if (innerLines > 0) sawLineBreaks = true;
  return true;
}

/** Takes up to `batchRows` rows from `position` on, and returns the first row that it does not take. */
export function scanRows(firstRow: i32, endRow: i32): i32 {
  for (let column = 0; column < width; column++)
    store<usize>(spanEnds + 4 * column, spans + SPAN_BYTES * batchRows * column);
  doubledEnd = doubled;
  isCutOff = false;
  row = firstRow;
  while (row < endRow && position < limit && takeRow(numbers + 8 * (row - firstRow))) row++;

  // A refused row leaves nothing behind.
  for (let column = 0; column < width; column++) {
    const end = load<usize>(spanEnds + 4 * column);
    if (end > spans + SPAN_BYTES * batchRows * column && load<i32>(end - SPAN_BYTES) === row)
      store<usize>(spanEnds + 4 * column, end - SPAN_BYTES);
  }
  for (let at = doubled; at < doubledEnd; at += 8) {
    const span = load<usize>(at);
    if (load<i32>(span) < row)
      store<usize>(span, withSingleQuotes(load<usize>(at, 4), load<usize>(span, 8)), 8);
  }
  return row;
}
