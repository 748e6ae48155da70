import type { Table } from "../../table/table";
import type { Task } from "../../task";
import type { WrittenTable } from "./written-table";
import { linesToParts } from "./byte-writer";
import { jsonCell } from "./text-parts";

/** RFC 8259, "The JavaScript Object Notation (JSON) Data Interchange Format". */
export async function writeJson(table: Table, format: "json" | "jsonl", task: Task): Promise<WrittenTable> {
  // Built as text: an object would put keys that look like integers first.
  const keys = table.columns.map((column) => JSON.stringify(column.name));
  const objectAt = (row: number): string =>
    `{${table.columns.map((column, at) => `${keys[at]}:${jsonCell(column, row)}`).join()}}`;
  if (format === "jsonl") {
    const lines = await linesToParts(table.rowCount, (row, out) => out.text(`${objectAt(row)}\n`), task);
    return { blob: new Blob(lines, { type: "application/jsonl" }), notices: [] };
  }
  const lines = await linesToParts(
    table.rowCount,
    (row, out) => out.text(`${row > 0 ? "," : ""}\n${objectAt(row)}`),
    task,
  );
  return { blob: new Blob(["[", ...lines, "\n]\n"], { type: "application/json" }), notices: [] };
}
