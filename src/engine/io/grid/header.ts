import { spellsMissing } from "../cells/missing";
import type { Body } from "./body";
import { knownLabelRows, labelRows, resemblesData } from "./labels";
import { extentOf, filledCount, type GridRow, kindOf } from "./rows";

const DEEPEST = 4;

/** Whether `row` has headings such as ",2020,,2021," that each span several columns of `next`. */
export function spansColumns(row: GridRow, next: GridRow | undefined, body: Body): boolean {
  if (!next || next.line !== row.line + 1 || row.cells.length < extentOf(next.cells)) return false;
  const holdsValues = body.fit(next).values > 0 && !body.hasNumberedHeadings(next);
  if (!body.namesColumns(next) || holdsValues || next.cells.some(spellsMissing)) return false;

  const [upper, lower] = [row.cells.filter(Boolean), next.cells.filter(Boolean)];
  const isTitle = upper.length === 1 && new Set(lower).size === lower.length && next.cells[0] !== "";
  if (isTitle) return false;
  const hasGap =
    row.cells.slice(0, extentOf(row.cells)).includes("") &&
    row.cells.slice(1, extentOf(next.cells)).includes("");
  const namesFirstColumn =
    lower.length > 1 &&
    upper.length > 1 &&
    next.cells[0] === "" &&
    row.cells[0] !== "" &&
    !resemblesData(next, body);
  return hasGap || namesFirstColumn || new Set(upper).size < upper.length;
}

/** With nothing below to compare it with, a row is data if it has a value that is not one of a series of years. */
function isLoneHeader({ cells }: GridRow): boolean {
  const values = cells.filter((cell) => kindOf(cell) !== "word" && kindOf(cell) !== "gap");
  const areYears = values.length > 1 && values.every((cell) => /^(?:19|20)\d\d$/.test(cell));
  return cells.some((cell) => kindOf(cell) === "word") && (values.length === 0 || areYears);
}

function isHeader([row, ...below]: GridRow[], body: Body): boolean {
  if (below.length === 0) return isLoneHeader(row);
  const { values, words } = body.fit(row);
  if (words > 0 || body.hasNumberedHeadings(row)) return true;
  if (values > 0 || filledCount(row.cells) === 0) return false;
  if (row.cells.some((cell, at) => body.kinds[at] === "number" && spellsMissing(cell))) return false;
  // Among words alone, names are the ones that do not come again below.
  const others = below.filter(({ cells }) => cells.join() !== row.cells.join());
  const repeats = row.cells.map((cell, at) =>
    cell ? others.filter(({ cells }) => cells[at] === cell).length : 0,
  );
  return Math.max(...repeats) < 3 && (repeats.length < 3 || repeats.includes(0));
}

/** Below a deep header with a blank corner, pandas gives the name of its index a row of its own. */
function namesIndex(row: GridRow, header: GridRow[], body: Body): boolean {
  const fillsCorner = row.cells.every((cell, at) => !cell || header.every(({ cells }) => !cells[at]));
  return header.length > 1 && fillsCorner && body.fit(row).values === 0;
}

/** How many of a table's rows are its header. */
export function headerDepth(rows: GridRow[], body: Body): number {
  const known = knownLabelRows(rows, body);
  if (known > 0) return 1 + known;
  let depth = 1;
  while (depth < DEEPEST && spansColumns(rows[depth - 1], rows[depth], body)) depth++;
  if (depth === 1 && !isHeader(rows, body)) return 0;
  const [row, next] = rows.slice(depth);
  if (next && namesIndex(row, rows.slice(0, depth), body)) return depth + 1;
  return depth + labelRows(rows.slice(depth - 1), body);
}
