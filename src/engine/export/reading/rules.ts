import { MISSING_SPELLINGS } from "../../io/cells/missing";
import type { ColumnDecision, ReadDecisions } from "../../io/decisions";
import type { ImportOptions } from "../../notebook/import-options";
import { isMissing } from "../../table/column";
import { getColumn, type Table } from "../../table/table";
import { pythonLiteral, type PythonValue } from "../python/literals";

/** A file as the app read it. */
export interface FileAsRead {
  decided: ReadDecisions;
  options: ImportOptions;
  table: Table;
}

type Keywords = Record<string, PythonValue | undefined>;

/** Every spelling that the app takes for missing beside numbers, since a larger file may hold any of them. */
export function missingCode(met: readonly string[] = []): string {
  const all = new Set(["", ...MISSING_SPELLINGS, ...met.map((text) => text.toLowerCase())]);
  return `MISSING = ${pythonLiteral([...all], 88)}`;
}

export function isChosen({ options }: FileAsRead, name: string): boolean {
  return Object.hasOwn(options.types ?? {}, name);
}

/** False where a cell that does not fit becomes missing. A script knows fewer ways to write a date than the app. */
export function strictness(file: FileAsRead, { name, type }: ColumnDecision): false | undefined {
  const mayBeLost = type !== "date" || file.decided.quirks.includes("unreadable-cells");
  return isChosen(file, name) && mayBeLost ? false : undefined;
}

/** The helper that reads a column of numbers from text, and its keywords. */
export function numberReader(file: FileAsRead, column: ColumnDecision): [helper: string, Keywords] {
  const { name, decimal, thousands, signs } = column;
  const strict = strictness(file, column);
  const values = getColumn(file.table, name, "number").values;
  const large = values.some((value) => Math.abs(value) >= 1e15 || Math.abs(value % 1) > 0) || undefined;
  const isWritten = file.decided.quirks.includes("number-spellings") || strict === false;
  if (!isWritten && !decimal && !thousands && !signs) return ["number", { large }];
  return ["written_number", { decimal: decimal === "," ? decimal : undefined, signs, strict, large }];
}

/** The keywords of `footer_length`, or nothing where the last rows need no look. */
export function noteKeywords(file: FileAsRead): Keywords | undefined {
  const { decided, options, table } = file;
  const [first, ...others] = table.columns;
  if (options.footerRows !== undefined || others.length === 0) return undefined;
  const isText = first.type === "text";
  if (decided.quirks.includes("footer")) return { is_text: isText && undefined, expected: true };
  const endsAlone = table.rowCount > 0 && others.every((column) => isMissing(column, table.rowCount - 1));
  // Beside values of another type, a note stops the script as any misfit does.
  return (isText || isChosen(file, first.name)) && !endsAlone ? { is_text: isText && undefined } : undefined;
}

/** Each column's place in the file, by name. */
export function columnPlaces({ columns }: ReadDecisions): Map<string, number> {
  return new Map(columns.map(({ name, position }) => [name, position]));
}

/** The columns whose cells tell a row of data from a comment. */
export function typedNames({ columns }: ReadDecisions): string[] {
  return columns.filter(({ type }) => ["number", "date", "boolean"].includes(type)).map(({ name }) => name);
}

/** The places where a value shows that a row is data, since the header has words there. */
export function wordPlaces(decided: ReadDecisions): number[] | undefined {
  const { header = [], columns } = decided;
  const typed = new Set(typedNames(decided));
  const hasWords = (at: number): boolean =>
    header.every((row) => !/^\W*\d|^(true|false)$/i.test(row[at] ?? ""));
  const places = columns.flatMap(({ name, position }) =>
    typed.has(name) && hasWords(position) ? position : [],
  );
  return header.length > 0 && !decided.quirks.includes("row-names") ? places : undefined;
}
