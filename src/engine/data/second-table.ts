import { FirstTable } from "../io/first-table";
import { type DataFile, type LoadedTable, readTable } from "../io/read";
import type { ImportOptions } from "../notebook/import-options";
import type { Task } from "../task";
import { listOf, quoted } from "../wording";

/** Gives columns the first table's spelling of their names. A name that matches exactly is never displaced. */
function withFirstNames(second: LoadedTable, first: FirstTable): LoadedTable {
  const taken = new Set(second.table.columns.map(({ name }) => name));
  const matches: string[] = [];
  const columns = second.table.columns.map((column) => {
    const name = first.column(column.name)?.name;
    if (name === undefined || taken.has(name)) return column;
    taken.add(name);
    matches.push(`${quoted(column.name)} as ${quoted(name)}`);
    return { ...column, name };
  });
  if (matches.length === 0) return second;
  const message = `Some names differ from the first table's only in case or outer spaces. Read ${listOf(matches)}.`;
  return {
    table: { ...second.table, columns },
    notices: [...second.notices, { level: "info", message }],
    decided: {
      ...second.decided,
      columns: second.decided.columns.map((column, at) => ({ ...column, name: columns[at].name })),
    },
  };
}

/** Reads test rows, or rows to apply a pipeline to, as `loaded` was read with `options`. */
export async function readSecondTable(
  file: DataFile,
  { decided }: LoadedTable,
  options: ImportOptions,
  task: Task,
): Promise<LoadedTable> {
  // A mark or an order that was chosen for the first table gives way to cells that prove another, as a detected one does.
  const { decimal, dateOrder, ...others } = options;
  // A sheet stores numbers, so its decimal mark says nothing about how they are written in text.
  const isWritten = decided.format === "delimited" || decided.format === "json";
  const first = new FirstTable({
    ...decided,
    decimal: decimal ?? decided.decimal,
    sawDecimal: decimal !== undefined || (isWritten && decided.sawDecimal),
    dateOrder: dateOrder ?? decided.dateOrder,
  });
  // No cell can prove that the year comes first, and 24/03/05 would seem to prove the day.
  const kept = dateOrder === "ymd" ? { ...others, dateOrder } : others;
  return withFirstNames(await readTable(file, kept, task, first), first);
}
