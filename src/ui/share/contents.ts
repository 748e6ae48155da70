import { cellKindOf, mapSources, sourcesOf } from "../../cells/kinds";
import type { Bundle } from "../../engine/notebook/bundle";
import type { Cell, DataSource, Notebook } from "../../engine/notebook/schema";

/** What of the user's own a link may carry. */
export interface Consent {
  tables: boolean;
  /** Edited and pinned values, which can repeat what is in a table. */
  values: boolean;
  /** The user's name and answers. */
  answers?: boolean;
  /** Questions keep their form, which shows the expected answers. */
  editing?: boolean;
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

export function withSharedQuestions(notebook: Notebook, { answers, editing }: Consent): Notebook {
  const cells = notebook.cells.map((cell) =>
    cell.kind === "question"
      ? { ...cell, answer: answers ? cell.answer : undefined, locked: editing ? cell.locked : true }
      : cell,
  );
  return { ...notebook, cells, student: answers ? notebook.student : undefined };
}

export function sharedPart({ notebook: own, files }: Bundle, consent: Consent): Bundle {
  const { tables, values } = consent;
  const notebook = withSharedQuestions(own, consent);
  const cells = notebook.cells
    .map((cell) => (tables ? cell : mapSources(cell, withoutRows)))
    .map((cell) => (values ? cell : withoutValues(cell)));
  return { notebook: { ...notebook, cells, files: undefined }, files: tables ? files : new Map() };
}
