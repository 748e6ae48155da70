import { cellKindOf, mapSources, sourcesOf } from "../../cells/kinds";
import type { Bundle } from "../../engine/notebook/bundle";
import type { Cell, DataSource, Notebook } from "../../engine/notebook/schema";

/** What of the user's own a link may carry. */
export interface Consent {
  tables: boolean;
  /** Edited and pinned values, which can repeat what is in a table. */
  values: boolean;
}

/** The user's files and typed tables, as against samples. */
export function ownTablesOf(notebook: Notebook): DataSource[] {
  return sourcesOf(notebook).filter((source) => source.kind !== "sample");
}

export function hasOwnValues(notebook: Notebook): boolean {
  return notebook.cells.some((cell) => cellKindOf(cell).privateKeys?.some((key) => cell[key]));
}

/** A typed table that stays behind is asked for like a file. */
function withoutRows(source: DataSource): DataSource {
  return source.kind === "typed" ? { kind: "file", name: source.name, key: "typed" } : source;
}

function withoutValues(cell: Cell): Cell {
  const { privateKeys = [] } = cellKindOf(cell);
  return { ...cell, ...Object.fromEntries(privateKeys.map((key) => [key, undefined])) };
}

export function sharedPart({ notebook, files }: Bundle, { tables, values }: Consent): Bundle {
  const cells = notebook.cells
    .map((cell) => (tables ? cell : mapSources(cell, withoutRows)))
    .map((cell) => (values ? cell : withoutValues(cell)));
  return { notebook: { ...notebook, cells, files: undefined }, files: tables ? files : new Map() };
}
