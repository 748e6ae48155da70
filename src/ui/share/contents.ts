import type { Bundle } from "../../engine/notebook/bundle";
import {
  type Cell,
  dataCellOf,
  type DataSource,
  type Notebook,
  stageCellsOf,
} from "../../engine/notebook/schema";

/** What of the user's own a link may carry. */
export interface Consent {
  tables: boolean;
  /** Edited and pinned values, which can repeat what is in a table. */
  values: boolean;
}

/** The user's files and typed tables, as against samples. */
export function ownTablesOf(notebook: Notebook): DataSource[] {
  const { source, test } = dataCellOf(notebook) ?? {};
  return [source, test?.kind === "table" ? test.source : undefined].flatMap((one) =>
    one && one.kind !== "sample" ? [one] : [],
  );
}

export function hasOwnValues(notebook: Notebook): boolean {
  return Boolean(dataCellOf(notebook)?.edits) || stageCellsOf(notebook).some((cell) => cell.fitted);
}

/** A typed table that stays behind is asked for like a file. */
function withoutRows(source: DataSource): DataSource {
  return source.kind === "typed" ? { kind: "file", name: source.name, key: "typed" } : source;
}

function withoutTables(cell: Cell): Cell {
  if (cell.kind !== "data") return cell;
  const { source, test } = cell;
  return {
    ...cell,
    source: source && withoutRows(source),
    test: test?.kind === "table" ? { ...test, source: withoutRows(test.source) } : test,
  };
}

function withoutValues(cell: Cell): Cell {
  if (cell.kind === "data") return { ...cell, edits: undefined };
  return cell.kind === "stage" ? { ...cell, fitted: undefined } : cell;
}

export function sharedPart({ notebook, files }: Bundle, { tables, values }: Consent): Bundle {
  const cells = notebook.cells
    .map((cell) => (tables ? cell : withoutTables(cell)))
    .map((cell) => (values ? cell : withoutValues(cell)));
  return { notebook: { ...notebook, cells, files: undefined }, files: tables ? files : new Map() };
}
