import type { ColumnDecision } from "../../../io/decisions";
import { getColumn } from "../../../table/table";
import type { PythonCode, PythonValue } from "../../python/literals";
import { call, py } from "../../python/template";
import { isChosen, numberReader, strictness } from "../../reading/rules";
import { fileAsRead, type ReadingWithData } from "./reading";
import { allTexts } from "../../../table/text-list";

function hasTime({ loaded }: ReadingWithData, name: string): boolean {
  const column = getColumn(loaded.table, name);
  return column.type === "date" && column.hasTime;
}

function dateCode(
  column: ColumnDecision,
  reading: ReadingWithData,
  name: string,
  strict?: false,
): PythonCode {
  const { dateFormat = "iso" } = column;
  const kind = hasTime(reading, column.name) ? "timestamp" : undefined;
  if (dateFormat === "iso" || dateFormat === "yyyy-MM-dd") return call("iso_date", [name], { kind, strict });
  // Otherwise Spark 3.5 throws on a date that only its older parser would take.
  reading.settings.set("spark.sql.legacy.timeParserPolicy", "CORRECTED");
  // Spark cannot parse a weekday, so the helper takes it off the text. One letter reads both 01 and 1.
  const pattern = dateFormat.replace(/^E+,? /, "").replaceAll(/(?<![a-zA-Z])([dMHh])\1(?![a-zA-Z])/g, "$1");
  return call("written_date", [name, pattern], { kind, strict });
}

/** A column of `raw`, which is text, with the notebook's type. Where the user chose it, misfits become missing. */
export function fromText(column: ColumnDecision, reading: ReadingWithData): PythonValue {
  const name = reading.names.plain(column.name);
  const file = fileAsRead(reading);
  const strict = strictness(file, column);
  switch (column.type) {
    case "text": {
      if (file.decided.format !== "delimited") return name;
      const { dictionary } = getColumn(file.table, column.name, "text");
      const isDamaged = allTexts(dictionary).some((text) => text.includes("\ufffd"));
      return call("text_cells", [name], { is_damaged: isDamaged || undefined });
    }
    case "number": {
      const [helper, keywords] = numberReader(file, column);
      return call(helper, [name], keywords);
    }
    case "date":
      return dateCode(column, reading, name, strict);
    case "boolean":
      return call("boolean", [name], { strict });
    default:
      return call(column.type === "tokens" ? "tokens" : "written_vector", [name]);
  }
}

/** The same for a file that has types of its own. */
export function fromStored(column: ColumnDecision, reading: ReadingWithData): PythonValue {
  const name = reading.names.plain(column.name);
  if (column.type === "tokens") return name;
  if (column.type === "vector") return py`stored_vector(raw, ${name})`;
  if (column.type !== "text" && isChosen(fileAsRead(reading), column.name)) return fromText(column, reading);
  if (column.type === "number") return py`stored_number(raw, ${name})`;
  const type = {
    text: "string",
    boolean: "boolean",
    date: hasTime(reading, column.name) ? "timestamp" : "date",
  }[column.type];
  return py`F.col(${name}).cast(${type})`;
}
