import type { DataEdits, ValueEdit } from "../notebook/schema";
import type { Notice } from "../problems";
import type { Column } from "../table/column";
import { takeRows } from "../table/rows";
import { findColumn, type Table } from "../table/table";
import { MILLISECONDS_PER_DAY } from "../time";
import { countOf, quoted } from "../wording";
import { allTexts } from "../table/text-list";

/** The table with copies of some rows added at its end. */
export function withCopies(table: Table, copies: readonly number[]): Table {
  if (copies.length === 0 || table.rowCount === 0) return table;
  const rows = new Uint32Array(table.rowCount + copies.length).map((_, row) => row);
  copies.forEach((original, at) => (rows[table.rowCount + at] = Math.min(original, table.rowCount - 1)));
  return { ...takeRows(table, rows), rowIds: undefined };
}

function suits(column: Column | undefined, value: ValueEdit["value"]): boolean {
  if (!column || column.type === "tokens" || column.type === "vector") return false;
  if (value === null) return true;
  if (column.type === "date") return typeof value === "string" && !Number.isNaN(Date.parse(value));
  return typeof value === { number: "number", text: "string", boolean: "boolean" }[column.type];
}

export function editFits(table: Table, { row, column, value }: ValueEdit): boolean {
  return row < table.rowCount && suits(findColumn(table, column), value);
}

function edited(column: Column, edits: readonly ValueEdit[]): Column {
  if (column.type === "text") {
    const [codes, dictionary] = [column.codes.slice(), [...allTexts(column.dictionary)]];
    for (const { row, value } of edits) {
      const known = value === null ? -1 : dictionary.indexOf(value as string);
      codes[row] = known >= 0 || value === null ? known : dictionary.push(value as string) - 1;
    }
    return { ...column, codes, dictionary };
  }
  if (column.type === "tokens" || column.type === "vector") return column;
  const values = column.values.slice();
  for (const { row, value } of edits) {
    values[row] =
      typeof value === "string" ? Date.parse(value) : Number(value ?? (column.type === "boolean" ? -1 : NaN));
  }
  const hasTime =
    column.type === "date" && (column.hasTime || edits.some(({ row }) => values[row] % MILLISECONDS_PER_DAY));
  return { ...column, values, ...(hasTime && { hasTime }) } as Column;
}

const lastEdited = new WeakMap<Column, { key: string; column: Column }>();

/** A copy with the user's values in it. Columns whose edits are unchanged stay the same objects, so their results are reused. */
export function withValues(
  table: Table,
  values: NonNullable<DataEdits["values"]>,
): { table: Table; notices: Notice[] } {
  if (values.length === 0) return { table, notices: [] };
  const fits = (edit: ValueEdit): boolean => editFits(table, edit);
  const columns = table.columns.map((column) => {
    const own = values.filter((edit) => edit.column === column.name && fits(edit));
    if (own.length === 0) return column;
    const key = JSON.stringify(own);
    if (lastEdited.get(column)?.key !== key) lastEdited.set(column, { key, column: edited(column, own) });
    return lastEdited.get(column)!.column;
  });
  const misfits = values.filter((edit) => !fits(edit));
  const notices = misfits.slice(0, 1).map(({ row, column }): Notice => ({
    level: "warning",
    message: `${countOf(misfits.length, "edit")} no longer suit the table, starting with ${quoted(column)} in row ${row + 1}, and are not applied. Discard the edits, or change the import settings back.`,
  }));
  return { table: { ...table, columns }, notices };
}
