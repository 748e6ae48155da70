import type { Body } from "./body";
import { spansColumns } from "./header";
import { holdsSettings, readsAsSentence } from "./false-headers";
import { knownLabelRows } from "./labels";
import { commentMark, extentOf, filledCount, type GridRow, isRule, kindOf } from "./rows";

const LONGEST_PREAMBLE = 100;

/** "# a remark" rather than "#ff0000". */
function isRemark({ cells }: GridRow): boolean {
  return commentMark(cells[0]) !== undefined && /^\S+ /.test(cells[0]);
}

/** A row that starts with a comment mark may still be data, or a header such as "#,name" or "# x,y". */
function isComment(row: GridRow, next: GridRow, body: Body): boolean {
  const { cells } = row;
  if (body.isData(row) && cells.length === body.width && !isRemark(row)) return false;
  const isAboveData = body.isTyped
    ? !body.namesColumns(next) && !isRemark(next) && body.isWide(next)
    : !isRemark(row);
  const isSentence = body.width === 1 && /\s.*\s/.test(cells[0]);
  return (
    !isAboveData || readsAsSentence(row) || !body.isWide(row) || cells.length > body.width + 1 || isSentence
  );
}

function isLoneTitle({ cells }: GridRow, next: GridRow, body: Body): boolean {
  // "name," above two columns of data is a header with one name left out.
  const isHalfHeader = cells.length === 2 && body.width === 2 && body.isData(next);
  return extentOf(cells) === 1 && body.extent > 1 && kindOf(cells[0]) !== "number" && !isHalfHeader;
}

/** Whether a better header follows, before any data does. */
function precedesHeader([row, ...below]: GridRow[], body: Body): boolean {
  const { cells } = row;
  const extent = extentOf(cells);
  for (const [at, other] of below.entries()) {
    if (!body.isWide(other) || commentMark(other.cells[0])) continue;
    const isApart = other.line - row.line > at + 1;
    if (!body.isTyped) return extent < body.extent && (isApart || filledCount(cells) * 2 <= body.extent);
    if (body.isData(other)) return false;
    const isUnlike =
      body.extent === 1
        ? /\s.*\s|:$/.test(cells[0])
        : filledCount(cells) === 1 || extent < body.extent || (extent > body.width && at === 0);
    if (body.namesColumns(other) && (isApart || isUnlike))
      return at < below.length - 1 && other.cells.join() !== cells.join();
  }
  return false;
}

function isPreamble(rows: GridRow[], body: Body): boolean {
  const [row, next] = rows;
  if (!next) return false;
  if (isRule(row.cells)) return true;
  if (commentMark(row.cells[0])) return isComment(row, next, body);
  if (spansColumns(row, next, body) || (body.isWide(row) && knownLabelRows(rows, body) > 0)) return false;
  if (isLoneTitle(row, next, body)) return true;
  if (body.isWide(row) && body.isData(row)) return false;
  const { values, words } = body.fit(row);
  const isShortSummary = values > 0 && words > 0 && row.cells.length * 2 <= body.width;
  return isShortSummary || precedesHeader(rows, body) || holdsSettings(rows, body);
}

/** How many rows are titles, comments or settings above the table. */
export function preambleLength(rows: GridRow[], body: Body): number {
  let length = 0;
  while (isPreamble(rows.slice(length, length + LONGEST_PREAMBLE), body)) length++;
  return length;
}
