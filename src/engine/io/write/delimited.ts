import type { Column } from "../../table/column";
import type { Table } from "../../table/table";
import type { Task } from "../../task";
import { guardFormula } from "../cells/formulas";
import { kindOf } from "../grid/rows";
import { type CellWriter, linesToParts } from "./byte-writer";
import { field, inQuotes, textWriter } from "./delimited-fields";
import { noticesFor } from "./delimited-notices";
import { writeList } from "./json-lists";
import type { WrittenTable } from "./written-table";

type Variant = "csv" | "excel-csv" | "tsv";

const BOOLEANS = ["", "false", "true"];

async function cellWriter(
  column: Column,
  variant: Variant,
  isAlone: boolean,
  task: Task,
): Promise<CellWriter> {
  switch (column.type) {
    case "number": {
      const { values } = column;
      return (row, out) => {
        // Excel would take "-Infinity" for a formula.
        if (values[row] === -Infinity && variant === "excel-csv") out.text("−∞");
        else if (!Number.isNaN(values[row])) out.number(values[row]);
      };
    }
    case "text":
      return textWriter(column, isAlone, task);
    case "boolean":
      return (row, out) => out.text(BOOLEANS[column.values[row] + 1]);
    case "date": {
      const { values, hasTime } = column;
      const style = !hasTime ? "day" : variant === "excel-csv" ? "spaced" : "iso";
      return (row, out) => {
        if (!Number.isNaN(values[row])) out.date(values[row], style);
      };
    }
    default:
      return (row, out) => {
        if (column.missing?.[row]) return;
        out.text('"');
        writeList(column, row, out, '""');
        out.text('"');
      };
  }
}

/** Quoting follows RFC 4180, "Common Format and MIME Type for Comma-Separated Values (CSV) Files". */
export async function writeDelimited(table: Table, variant: Variant, task: Task): Promise<WrittenTable> {
  const separator = variant === "tsv" ? "\t" : ",";
  const lineEnd = variant === "excel-csv" ? "\r\n" : "\n";
  const isAlone = table.columns.length === 1;
  const names = table.columns.map((column) => guardFormula(column.name));
  // Quotation marks tell names such as 2020 from data. Excel takes a file that starts with ID for another format.
  const quotesAll =
    names.some((name) => kindOf(name) !== "word") || /^(ID|[[{<#%/]|sep=)/.test(names[0] ?? "");
  const header = names.map((name) => (quotesAll ? inQuotes(name) : field(name, isAlone))).join(separator);
  const writers: CellWriter[] = [];
  for (const column of table.columns) writers.push(await cellWriter(column, variant, isAlone, task));
  const separatorByte = separator.charCodeAt(0);
  const lines = await linesToParts(
    table.rowCount,
    (row, out) => {
      const start = out.length;
      for (let at = 0; at < writers.length; at++) {
        if (at > 0) out.byte(separatorByte);
        writers[at](row, out);
      }
      // Quotation marks tell a row of missing values from an empty line.
      if (out.length - start < writers.length) {
        out.length = start;
        out.text(`""${separator.repeat(writers.length - 1)}`);
      }
      out.text(lineEnd);
    },
    task,
  );
  const type = variant === "tsv" ? "text/tab-separated-values" : "text/csv";
  return {
    blob: new Blob([variant === "excel-csv" ? "\ufeff" : "", header, lineEnd, ...lines], { type }),
    notices: noticesFor(table, variant === "excel-csv"),
  };
}
