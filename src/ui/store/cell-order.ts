import { cellKindOf, isComputed } from "../../cells/kinds";
import type { Cell } from "../../engine/notebook/schema";

/** A cell that takes a table cannot stand in front of the data. */
function allowedPlace(cells: readonly Cell[], takesTable: boolean, wanted: number): number {
  const first = takesTable ? cells.findIndex((cell) => cellKindOf(cell).givesTable) + 1 : 0;
  return Math.min(cells.length, Math.max(first, wanted));
}

export function inserted(cells: readonly Cell[], cell: Cell, place: number): Cell[] {
  return cells.toSpliced(allowedPlace(cells, cellKindOf(cell).takesTable, place), 0, cell);
}

/** `place` is a gap in the list as it stands, counted before the cell is taken out. */
export function moved(cells: Cell[], id: string, place: number): Cell[] {
  const from = cells.findIndex((cell) => cell.id === id);
  if (from < 0) return cells;
  const result = inserted(cells.toSpliced(from, 1), cells[from], place > from ? place - 1 : place);
  return result[from] === cells[from] ? cells : result;
}

/** The data or stage cell whose table reaches this place. */
export function feederOf(cells: readonly Cell[], place: number): Cell {
  return cells.slice(0, allowedPlace(cells, true, place)).findLast((cell) => cellKindOf(cell).givesTable)!;
}

/** A notebook file may lack a data cell, or hold it anywhere. */
export function withDataFirst(cells: readonly Cell[], spareId: string): Cell[] {
  const at = cells.findIndex((cell) => cell.kind === "data");
  const firstUse = cells.findIndex(isComputed);
  if (at >= 0 && at === firstUse) return [...cells];
  const data: Cell = cells[at] ?? { kind: "data", id: spareId };
  return cells.filter((cell) => cell !== data).toSpliced(firstUse < 0 ? cells.length : firstUse, 0, data);
}
