import type { DataCell, Notebook, StageCell } from "./shapes";

// Types only, so that the page does not load the validator before its first chart.
export type * from "./question-shapes";
export type * from "./shapes";
export { NOTEBOOK_VERSION } from "./version";

export function dataCellOf(notebook: Notebook): DataCell | undefined {
  return notebook.cells.find((cell) => cell.kind === "data");
}

export function stageCellsOf(notebook: Pick<Notebook, "cells">): StageCell[] {
  return notebook.cells.filter((cell) => cell.kind === "stage");
}

/** Nothing has been chosen for this stage yet. */
export function isBlank({ params = {} }: Pick<StageCell, "params">): boolean {
  return Object.keys(params).length === 0;
}
