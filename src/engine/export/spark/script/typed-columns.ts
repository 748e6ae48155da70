import type { ColumnDecision } from "../../../io/decisions";
import { getColumn } from "../../../table/table";
import { pythonCall, PythonCode, pythonString, type PythonValue } from "../../python";
import type { ReadingWithData } from "./reading";

function isChosen({ cell }: ReadingWithData, name: string): boolean {
  return Object.hasOwn(cell.options?.types ?? {}, name);
}

function hasTime({ loaded }: ReadingWithData, name: string): boolean {
  const column = getColumn(loaded.table, name);
  return column.type === "date" && column.hasTime;
}

function numberCode(column: ColumnDecision, reading: ReadingWithData, name: string, strict?: false): string {
  const { decimal, thousands, signs } = column;
  const isWritten = reading.loaded.decided.quirks.includes("number-spellings") || strict === false;
  if (!isWritten && !decimal && !thousands && !signs) return pythonCall("number", [name]);
  const longestFirst = signs?.toSorted((a, b) => b.length - a.length);
  return pythonCall("written_number", [name], {
    decimal: decimal === "," ? decimal : undefined,
    signs: longestFirst,
    strict,
  });
}

function dateCode(column: ColumnDecision, reading: ReadingWithData, name: string, strict?: false): string {
  const { dateFormat = "iso" } = column;
  const kind = hasTime(reading, column.name) ? "timestamp" : undefined;
  if (dateFormat === "iso" || dateFormat === "yyyy-MM-dd")
    return pythonCall("iso_date", [name], { kind, strict });
  // Spark cannot parse a weekday, so the helper takes it off the text.
  return pythonCall("written_date", [name, dateFormat.replace(/^E+,? /, "")], { kind, strict });
}

/** A column of `raw`, which is text, with the notebook's type. Where the user chose it, misfits become missing. */
export function fromText(column: ColumnDecision, reading: ReadingWithData): PythonValue {
  const name = reading.names.plain(column.name);
  const strict = isChosen(reading, column.name) ? false : undefined;
  switch (column.type) {
    case "text":
      return reading.loaded.decided.quirks.includes("guarded-formulas")
        ? new PythonCode(pythonCall("unguarded", [name]))
        : name;
    case "number":
      return new PythonCode(numberCode(column, reading, name, strict));
    case "date":
      return new PythonCode(dateCode(column, reading, name, strict));
    case "boolean":
      return new PythonCode(pythonCall("boolean", [name], { strict }));
    default:
      return new PythonCode(pythonCall(column.type === "tokens" ? "tokens" : "written_vector", [name]));
  }
}

/** The same for a file that has types of its own. Numbers become doubles, or an imputed mean would be cut short. */
export function fromStored(column: ColumnDecision, reading: ReadingWithData): PythonValue {
  const name = reading.names.plain(column.name);
  const literal = pythonString(name);
  if (column.type === "tokens") return name;
  if (column.type === "vector") return new PythonCode(`stored_vector(raw, ${literal})`);
  if (column.type !== "text" && isChosen(reading, column.name)) return fromText(column, reading);
  if (column.type === "number")
    return new PythonCode(`F.nanvl(F.col(${literal}).cast("double"), F.lit(None)).alias(${literal})`);
  const type = {
    text: "string",
    boolean: "boolean",
    date: hasTime(reading, column.name) ? "timestamp" : "date",
  }[column.type];
  return new PythonCode(`F.col(${literal}).cast("${type}")`);
}
