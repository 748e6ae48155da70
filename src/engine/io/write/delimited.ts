import { cellAt } from "../../table/cells";
import type { Table } from "../../table/table";
import type { Task } from "../../task";
import type { WrittenTable } from "../write";
import { jsonCell, linesToParts } from "./text-parts";

export async function writeDelimited(
  table: Table,
  format: "csv" | "excel-csv" | "tsv",
  task: Task,
): Promise<WrittenTable> {
  const separator = format === "tsv" ? "\t" : ",";
  const line = (cells: string[]): string =>
    `${cells.map((text) => (/[",\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)).join(separator)}\n`;
  const lines = await linesToParts(
    table.rowCount,
    (row) =>
      line(
        table.columns.map((column) => {
          const cell = cellAt(column, row) ?? "";
          return typeof cell === "object" ? jsonCell(column, row) : String(cell);
        }),
      ),
    task,
  );
  return {
    blob: new Blob([line(table.columns.map((column) => column.name)), ...lines], { type: "text/csv" }),
    notices: [],
  };
}
