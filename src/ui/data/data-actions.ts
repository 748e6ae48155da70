import type { DataCell, TypedSource, ValueEdit } from "../../engine/notebook/schema";
import type { ColumnType } from "../../engine/table/column";
import type { CellReport } from "../../cells/reports";
import type { GridEditing } from "../grid/Grid";
import { parseNumber, Unreadable } from "../form/inputs";
import { bundleOf, keepFile } from "../store/files";
import { announce, showError } from "../store/interface";
import { currentNotebook, editCell, newId } from "../store/notebook";
import { whenCurrent } from "../store/results";
import { ask, whileBusy } from "../worker/client";

export const BLANK_TYPED_TABLE: TypedSource = {
  kind: "typed",
  name: "Typed table",
  columns: ["name", "x", "y"],
  rows: Array.from({ length: 4 }, () => []),
};

/** What the user typed into the grid, as a value of the column's type. Empty is missing. */
function parseValue(text: string, type: ColumnType): ValueEdit["value"] | Unreadable {
  if (text.trim() === "") return null;
  if (type === "number") {
    const value = parseNumber(text);
    return typeof value === "string" ? new Unreadable("a finite number") : value;
  }
  if (type === "boolean")
    return /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : new Unreadable("true or false");
  if (type !== "date") return text;
  const [, day, time] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)Z?)?$/.exec(text.trim()) ?? [];
  const iso = time ? `${day}T${time}Z` : day;
  return day && new Date(iso).toJSON()?.startsWith(day) ? iso : new Unreadable("a date, such as 2025-03-31");
}

function editValue(cell: DataCell, edit: ValueEdit): void {
  editCell(cell, ({ edits }) => {
    const others =
      edits?.values?.filter(({ row, column }) => row !== edit.row || column !== edit.column) ?? [];
    return { edits: { ...edits, values: [...others, edit] } };
  });
}

/** How the grid edits this cell's table. A second table's rows, and the column that marks them, stay as they are. */
export function editingOf(cell: DataCell, { data }: CellReport): GridEditing {
  const { values = [], copies = [] } = cell.edits ?? {};
  return {
    rowLimit: data!.fileRows + copies.length,
    lastEdited: values.at(-1)?.column,
    isEdited: (row, column) => values.some((edit) => edit.row === row && edit.column === column),
    save(row, { name, type }, text) {
      if (!data!.decided.columns.some((column) => column.name === name))
        return "in another column: the split sets this one";
      const value = parseValue(text, type);
      if (value instanceof Unreadable) return value.wanted;
      editValue(cell, { row, column: name, value });
      return undefined;
    },
  };
}

/** With a column, the row is an outlier in it. */
export async function addRow(cell: DataCell, column?: string): Promise<void> {
  await whenCurrent(cell.id);
  const { value: edits, problem } = await ask((engine) =>
    engine.editsWithRow(cell.id, cell.edits ?? {}, column),
  );
  if (problem) return showError(problem.message);
  editCell(cell, { edits });
  announce(
    column === undefined ? "A row was added at the end." : `An outlier in ${column} was added at the end.`,
  );
}

/** Read first, so that a file that does not suit leaves the notebook as it was. */
export async function chooseSecondTable(cell: DataCell, file: File): Promise<void> {
  const key = newId();
  keepFile(key, file);
  const next = {
    ...cell,
    source: cell.source!,
    test: { kind: "table", source: { kind: "file", name: file.name, key } },
  } as const;
  const { files } = bundleOf({ ...currentNotebook(), cells: [next] });
  const { problem } = await whileBusy(`Reading ${file.name}`, (engine) => engine.tryData(next, files, []));
  if (problem) showError(problem.message);
  else editCell(cell, { test: next.test });
}
