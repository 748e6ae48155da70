import { previewCell } from "../../table/labels";
import type { Table } from "../../table/table";

export interface ColumnFate {
  name: string;
  fate: "stays" | "goes" | "renamed";
  newName?: string;
  /** Its first cells. */
  cells: string[];
}

/** Which columns stay, go or are renamed. */
export interface ColumnChangePicture {
  kind: "columnChange";
  columns: ColumnFate[];
  counts: Record<ColumnFate["fate"], number>;
}

declare module "../core/picture" {
  interface PictureKinds {
    columnChange: ColumnChangePicture;
  }
}

const MOST_COLUMNS = 24;
const SHOWN_ROWS = 3;

export function columnChangePicture(
  input: Table,
  nameAfter: (name: string) => string | undefined,
): ColumnChangePicture {
  const counts = { stays: 0, goes: 0, renamed: 0 };
  const all = input.columns.map((column) => {
    const newName = nameAfter(column.name);
    const fate: ColumnFate["fate"] =
      newName === undefined ? "goes" : newName === column.name ? "stays" : "renamed";
    return { column, newName, fate, place: counts[fate]++ };
  });
  // In a wide table each fate gets its share, so that the one column that changes is never cut.
  const shown = all.length <= MOST_COLUMNS ? all : all.filter(({ place }) => place < MOST_COLUMNS / 2);
  const columns = shown.map(({ column, newName, fate }) => ({
    name: column.name,
    fate,
    newName,
    cells: Array.from({ length: Math.min(SHOWN_ROWS, input.rowCount) }, (_, row) => previewCell(column, row)),
  }));
  return { kind: "columnChange", columns, counts };
}
