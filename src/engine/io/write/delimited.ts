import type { Notice } from "../../problems";
import type { Column, TextColumn } from "../../table/column";
import { columnsOfType, type Table } from "../../table/table";
import type { Task } from "../../task";
import { formatDate, quotedList } from "../../wording";
import { guardFormula } from "../cells/formulas";
import { isCode } from "../cells/numbers";
import { kindOf } from "../grid/rows";
import type { WrittenTable } from "./written-table";
import { type ByteWriter, linesToParts } from "./byte-writer";
import { jsonCell } from "./text-parts";
import { allTexts } from "../../table/text-list";

type Variant = "csv" | "excel-csv" | "tsv";

function inQuotes(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Quotes every usual separator, not only ours, so that no reader can guess a wrong one. */
function field(text: string, isAlone: boolean): string {
  return /[",;|\t\r\n]|^[\s#%]|^'.*'$|\s$/.test(text) || (isAlone && text.includes(" "))
    ? inQuotes(text)
    : text;
}

function cellWriter(
  column: Column,
  variant: Variant,
  isAlone: boolean,
): (row: number, out: ByteWriter) => void {
  if (column.type !== "number") {
    const textAt = cellText(column, variant, isAlone);
    return (row, out) => out.text(textAt(row));
  }
  const { values } = column;
  return (row, out) => {
    // Excel would take "-Infinity" for a formula.
    if (values[row] === -Infinity && variant === "excel-csv") out.text("−∞");
    else if (!Number.isNaN(values[row])) out.number(values[row]);
  };
}

function cellText(
  column: Exclude<Column, { type: "number" }>,
  variant: Variant,
  isAlone: boolean,
): (row: number) => string {
  switch (column.type) {
    case "text": {
      const fields = allTexts(column.dictionary).map((text) => field(guardFormula(text), isAlone));
      return (row) => (column.codes[row] < 0 ? "" : fields[column.codes[row]]);
    }
    case "boolean":
      return (row) => ["", "false", "true"][column.values[row] + 1];
    case "date":
      return (row) => {
        if (Number.isNaN(column.values[row])) return "";
        const iso = formatDate(column.values[row], column.hasTime);
        return variant === "excel-csv" ? iso.replace("T", " ").replace("Z", "") : iso;
      };
    default:
      return (row) => (column.missing?.[row] ? "" : inQuotes(jsonCell(column, row)));
  }
}

function noticesFor(table: Table, variant: Variant): Notice[] {
  const notices: Notice[] = [];
  const report = (test: (column: TextColumn) => boolean, message: (names: string) => string): void => {
    const names = columnsOfType(table, "text")
      .filter(test)
      .map((column) => column.name);
    if (names.length > 0) notices.push({ level: "info", message: message(quotedList(names)) });
  };
  report(
    ({ dictionary }) => allTexts(dictionary).some((text) => guardFormula(text) !== text),
    (names) =>
      `Text in ${names} that a spreadsheet would run as a formula starts with an apostrophe. Scalebook removes it when it reads the file.`,
  );
  report(
    ({ dictionary }) =>
      allTexts(dictionary).includes("") ||
      (dictionary.length > 0 &&
        allTexts(dictionary).every((text) => kindOf(text) !== "word") &&
        !allTexts(dictionary).some(isCode)),
    (names) =>
      `This format has no types, so text in ${names} that is empty or looks like numbers, dates or booleans will not read back as text. Parquet keeps every type.`,
  );
  if (variant === "excel-csv") {
    report(
      ({ dictionary }) => allTexts(dictionary).some(isCode),
      (names) =>
        `Excel drops leading zeros and long digits from the codes in ${names}. An .xlsx file keeps them.`,
    );
  }
  return notices;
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
  const writers = table.columns.map((column) => cellWriter(column, variant, isAlone));
  const lines = await linesToParts(
    table.rowCount,
    (row, out) => {
      const start = out.length;
      for (let at = 0; at < writers.length; at++) {
        if (at > 0) out.text(separator);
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
    notices: noticesFor(table, variant),
  };
}
