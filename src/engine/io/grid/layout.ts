import type { ImportOptions } from "../../notebook/import-options";
import { Body } from "./body";
import { headerDepth } from "./header";
import { preambleLength } from "./preamble";
import type { GridRow, Kind } from "./rows";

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

/** `sample` is the top of the grid, and must have a row that is not blank. */
export function findLayout(sample: GridRow[], { headerLine, headerRows }: ImportOptions): Layout {
  const filled = sample.filter(({ cells }) => cells.length > 0);
  const rows = filled.filter(({ line }) => line >= (headerLine ?? 1));
  const body = new Body(rows);
  const start = headerLine === undefined ? preambleLength(rows, body) : 0;
  const header = rows.slice(start, start + (headerRows ?? headerDepth(rows.slice(start), body)));
  const firstLine = rows[start].line;
  return {
    headerLine: firstLine,
    header,
    dataLine: header.length > 0 ? header[header.length - 1].line + 1 : firstLine,
    preamble: filled.filter(({ line }) => line < firstLine),
    kinds: body.kinds,
    width: body.width,
  };
}
