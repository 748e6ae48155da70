import { type FirstTable, nameKey } from "../first-table";
import { filledCount, type GridRow, kindOf } from "./rows";

/** Where a header starts among some rows, and how many rows deep it is. */
export interface HeaderPlace {
  start: number;
  depth: number;
}

/** How many of the row's cells are among `headings`, or 0 if under half are. Numbers count only in their own place. */
function sharedCount({ cells }: GridRow, headings: string[]): number {
  const keys = new Set(headings.map(nameKey));
  const shared = cells.filter(
    (cell, at) =>
      cell !== "" && (kindOf(cell) === "number" ? cell === headings[at] : keys.has(nameKey(cell))),
  );
  const isEnough = shared.some((cell) => kindOf(cell) !== "number")
    ? shared.length * 2 > filledCount(cells)
    : shared.length === filledCount(cells);
  return isEnough ? shared.length : 0;
}

/** A row of data may share dashes or a word with a row of labels, so one with values must match throughout. */
function repeatsLabels(row: GridRow | undefined, labels: string[]): boolean {
  if (!row) return false;
  const kinds = new Set(row.cells.map(kindOf));
  const hasValues = kinds.has("number") || kinds.has("date");
  const shared = sharedCount(row, labels);
  return hasValues ? shared === filledCount(row.cells) : shared > 0 && kinds.has("word");
}

/** Over the first table's columns of numbers and dates: how many cells are such, and how many are words. */
function fit({ cells }: GridRow, first: FirstTable): { values: number; words: number } {
  const kinds = first.decided.columns
    .filter(({ type }) => type === "number" || type === "date")
    .map(({ position }) => kindOf(cells[position] ?? ""));
  const words = kinds.filter((kind) => kind === "word").length;
  return { values: kinds.filter((kind) => kind !== "gap").length - words, words };
}

/** A second table's header: the row with the first table's names, or none if the first had none. `own` is what its own rows suggest. */
export function followFirstTable(
  rows: GridRow[],
  own: HeaderPlace | undefined,
  first: FirstTable,
): HeaderPlace | undefined {
  const { header, headerLine = 1 } = first.decided;
  const [top, ...labels] = header?.length ? header : [first.headings()];
  const end = own ? own.start + Math.max(1, own.depth) : rows.length;
  const counts = rows
    .filter(({ line }, at) => at < end || line <= headerLine)
    .map((row) => sharedCount(row, top));
  const start = counts.indexOf(Math.max(1, ...counts));
  if (start >= 0) {
    const unmatched = labels.findIndex((cells, at) => !repeatsLabels(rows[start + 1 + at], cells));
    // Label rows that the first table lacks are believed if they have no value where it has numbers.
    const ownLabels = own?.start === start ? rows.slice(start + 1, start + own.depth) : [];
    const hasOwnLabels = ownLabels.every((row) => fit(row, first).values === 0);
    const depth =
      1 + Math.max(unmatched < 0 ? labels.length : unmatched, hasOwnLabels ? ownLabels.length : 0);
    return { start, depth };
  }
  if (!own || own.depth === 0) return own;
  const row = rows[own.start];
  const { values, words } = fit(row, first);
  const isData =
    header?.length === 0
      ? words === 0 || values > words
      : values > 0 && words === 0 && row.cells.length === top.length;
  return isData ? { ...own, depth: 0 } : own;
}
