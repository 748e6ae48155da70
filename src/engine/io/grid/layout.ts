import type { ImportOptions } from "../../notebook/import-options";
import type { FirstTable } from "../first-table";
import { Body } from "./body";
import { headerDepth } from "./header";
import { preambleLength } from "./preamble";
import type { GridRow, Kind } from "./rows";
import { followFirstTable, type HeaderPlace } from "./second-header";

/** Where the table is in the grid. */
export interface Layout {
  /** The line that the table starts on. */
  headerLine: number;
  header: GridRow[];
  /** The first line that may hold data. */
  dataLine: number;
  /** The rows above the table that are not blank. */
  preamble: GridRow[];
  /** What most cells of each column are. */
  kinds: Kind[];
  /** How many cells most rows have. */
  width: number;
}

/** `sample` is the top of the grid. Gives nothing if it has no rows from the chosen line on. */
export function findLayout(
  sample: GridRow[],
  { headerLine, headerRows }: ImportOptions,
  first?: FirstTable,
): Layout | undefined {
  const rows = sample.filter(({ cells }) => cells.length > 0);
  const chosen = rows.filter(({ line }) => line >= (headerLine ?? 1));
  const body = new Body(chosen.length > 0 ? chosen : rows);
  let place: HeaderPlace | undefined;
  if (chosen.length > 0) {
    const start = headerLine === undefined ? preambleLength(rows, body) : rows.length - chosen.length;
    place = { start, depth: headerRows ?? headerDepth(rows.slice(start), body) };
  }
  if (first) place = followFirstTable(rows, place, first);
  if (!place) return undefined;
  const { start, depth } = place;
  const header = rows.slice(start, start + depth);
  const firstLine = rows[start].line;
  return {
    headerLine: firstLine,
    header,
    dataLine: header.length > 0 ? header[header.length - 1].line + 1 : firstLine,
    preamble: rows.filter(({ line }) => line < firstLine),
    kinds: body.kinds,
    width: body.width,
  };
}
