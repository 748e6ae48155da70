import type { Cell, QuestionCell } from "../../engine/notebook/schema";
import { cellKindOf, isComputed } from "../kinds";
import { isPrediction } from "./question";

/**
 * The cells that wait for a prediction, each with its question: the next result and the notes straight after it.
 * Every cell after a stage can show that stage's columns, so those wait too. Questions never do.
 */
export function hiddenCells(cells: readonly Cell[], exceptFor?: string): Map<string, QuestionCell> {
  const hidden = new Map<string, QuestionCell>();
  cells.forEach((cell, at) => {
    if (cell.kind !== "question" || !isPrediction(cell) || cell.answer?.value || cell.id === exceptFor)
      return;
    const start = cells.findIndex((other, place) => place > at && isComputed(other));
    if (start < 0) return;
    const end = cellKindOf(cells[start]).givesTable
      ? -1
      : cells.findIndex((other, place) => place > start && other.kind !== "note");
    for (const { id, kind } of cells.slice(start, end < 0 ? undefined : end))
      if (kind !== "question" && !hidden.has(id)) hidden.set(id, cell);
  });
  return hidden;
}
