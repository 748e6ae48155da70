import { countOf } from "../../wording";
import { layoutOf } from "../grid/grid";
import { filledCount, type GridRow, kindOf } from "../grid/rows";
import type { Reading } from "../reading";
import type { MergedRange } from "./sheet";

/**
 * Gives a merged cell's value to the data rows that it covers. Merged titles, headings and notes stay
 * one cell, since their gaps are how the header and the footer are found.
 */
export function fillMergedCells(rows: GridRow[], merges: MergedRange[], reading: Reading): void {
  if (merges.length === 0 || rows.every(({ cells }) => cells.length === 0)) return;
  const { dataLine, kinds } = layoutOf(rows, reading);
  let filled = 0;
  for (const { top, bottom, left, right } of merges) {
    const text = rows[top]?.cells[left];
    if (!text || top + 1 < dataLine) continue;
    const isNote = left < right && filledCount(rows[top].cells) === 1;
    if (isNote) continue;
    let isFilled = false;
    for (const { cells } of rows.slice(top, bottom + 1)) {
      for (let column = left; column <= right && column < cells.length; column++) {
        // "Absent" across three columns of marks is not a mark in each.
        if (cells[column] === text || (column > left && kinds[column] !== kindOf(text))) continue;
        cells[column] = text;
        isFilled = true;
      }
    }
    if (isFilled) filled++;
  }
  if (filled === 0) return;
  reading.quirk("merged-cells");
  reading.notice("info", `Filled ${countOf(filled, "merged range")} by repeating the value in each cell.`);
}
