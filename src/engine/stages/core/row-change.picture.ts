import { previewCell } from "../../table/labels";
import { rowsWhere } from "../../table/rows";
import { getColumn, rowNumber, type Table } from "../../table/table";

export interface RowReasons {
  /** The cells to blame for a dropped row. Those with a label are also counted. */
  causes: { column: string; label?: string; applies(row: number): boolean }[];
  why?(row: number): string;
}

export interface DroppedRow {
  number: number;
  why?: string;
  cells: { text: string; isBlamed: boolean }[];
}

/** How many rows stay, why the others go, and some of those. */
export interface RowChangePicture {
  kind: "rowChange";
  stay: number;
  go: number;
  /** Of the dropped rows, how many each cause applies to, most common first. */
  causes: { label: string; count: number }[];
  header: string[];
  examples: DroppedRow[];
}

declare module "./picture" {
  interface PictureKinds {
    rowChange: RowChangePicture;
  }
}

const MOST_CAUSES = 6;
const MOST_EXAMPLES = 6;
const MOST_COLUMNS = 5;

export function rowChangePicture(input: Table, output: Table, { causes, why }: RowReasons): RowChangePicture {
  let next = 0;
  const dropped = rowsWhere(input.rowCount, (row) => {
    const stays = next < output.rowCount && rowNumber(output, next) === rowNumber(input, row);
    if (stays) next++;
    return !stays;
  });
  const counted = causes
    .map((cause) => ({
      ...cause,
      count: dropped.reduce((count, row) => count + Number(cause.applies(row)), 0),
    }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
  const header = [
    ...new Set([...counted.map(({ column }) => column), ...input.columns.map(({ name }) => name)]),
  ].slice(0, MOST_COLUMNS);
  return {
    kind: "rowChange",
    stay: output.rowCount,
    go: dropped.length,
    causes: counted.flatMap(({ label, count }) => (label ? [{ label, count }] : [])).slice(0, MOST_CAUSES),
    header,
    examples: Array.from(dropped.subarray(0, MOST_EXAMPLES), (row) => ({
      number: rowNumber(input, row),
      why: why?.(row),
      cells: header.map((name) => ({
        text: previewCell(getColumn(input, name), row),
        isBlamed: counted.some(({ column, applies }) => column === name && applies(row)),
      })),
    })),
  };
}
