import type { ColumnDecision, ReadDecisions } from "../../../io/decisions";
import { getColumn } from "../../../table/table";
import { quoted } from "../../../wording";
import { type PythonCode, pythonFloat } from "../../python/literals";
import type { OwnFile } from "../../reading/own-file";
import { type FileAsRead, numberReader, strictness } from "../../reading/rules";
import type { Caveats } from "../caveats";
import { call, joined, type Line, lines, py } from "../../python/template";
import { isWideSparse } from "../vector-cells";
import { forEachColumn } from "../write";

export interface ReadFile extends FileAsRead {
  /** `read` also reads a table of test rows, which may lack some columns. */
  readsTest?: boolean;
  own?: OwnFile;
}

/** For the helpers that find columns by name. */
export const optionalFor = ({ readsTest }: ReadFile): PythonCode | undefined =>
  readsTest ? py`len(columns) > 0` : undefined;

const DATE_FIELDS = new Map(
  "yyyy:Y yy:y MMMM:B MMM:b MM:m M:m dd:d d:d EEEE:A EEE:a HH:H H:H hh:I h:I mm:M ss:S S:f a:p XXX:z X:z z:Z"
    .split(" ")
    .map((pair) => pair.split(":") as [string, string]),
);

/** A Java date pattern in the form of `strptime`. */
export function strptimeFormat(pattern: string): string {
  if (pattern === "iso" || pattern === "yyyy-MM-dd") return "ISO8601";
  return pattern.replaceAll(
    /'([^']*)'|([a-zA-Z])\2*/g,
    (field, literal?: string) => literal ?? `%${DATE_FIELDS.get(field.replace(/S+/, "S"))}`,
  );
}

/** The cells of `df[name]` as their type. */
function conversion(column: ColumnDecision, file: ReadFile): PythonCode | undefined {
  const { name, type, dateFormat = "iso" } = column;
  const { format, quirks, dateOrder, headerRows } = file.decided;
  const strict = strictness(file, column);
  const isTyped = format === "parquet" || (format === "json" && headerRows === undefined);
  const each = (cells: PythonCode, convert: PythonCode): PythonCode =>
    py`${cells}.map(${convert}, na_action="ignore")`;
  const cells = py`df[name]`;
  const place = [cells, py`path`];
  const lists = quirks.includes("lists-in-cells") || format !== "parquet" ? call("lists", place) : cells;
  switch (type) {
    case "number": {
      const [helper, keywords] = numberReader(file, column);
      return call(helper, place, keywords);
    }
    case "date": {
      const isMixed = quirks.includes("mixed-date-formats") && dateFormat !== "iso";
      const dayfirst = (isMixed && dateOrder === "dmy" && !dateFormat.startsWith("y")) || undefined;
      return call("dates", place, {
        strict,
        format: isMixed ? "mixed" : strptimeFormat(dateFormat),
        dayfirst,
      });
    }
    case "boolean":
      return call("boolean", place, { strict });
    case "tokens":
      return isTyped ? each(lists, py`list`) : lists;
    case "vector":
      return each(lists, isWideSparse(getColumn(file.table, name)) ? py`to_sparse` : py`to_dense`);
    case "text":
      if (isTyped) {
        const holdsValues = format === "json" || quirks.includes("values-as-text");
        return py`${holdsValues ? each(cells, py`to_text`) : cells}.astype("str")`;
      }
      return file.decided.separator === undefined ? undefined : call("unguarded", [cells]);
  }
}

function monthCaveat({ name, dateFormat }: ColumnDecision, caveats: Caveats): Line {
  return (
    (dateFormat?.includes("MMM") &&
      caveats.inform(
        `The script reads month names in ${quoted(name)} only in English, and days without “th”. It stops at any other.`,
      )) ||
    undefined
  );
}

/** Where cells have types, a chosen -999 must also match the float -999.0. */
function asPythonWrites(spellings: readonly string[], { format }: ReadDecisions): string[] {
  const numbers =
    format === "parquet" || format === "json"
      ? spellings.filter((text) => String(Number(text)) === text)
      : [];
  return [...new Set([...spellings, ...numbers.map((text) => pythonFloat(Number(text)))])];
}

/** Gives each column of `df` the type that the app gave it. */
export function typeColumns(file: ReadFile, caveats: Caveats): PythonCode {
  const { decided, options } = file;
  const chosenMissing = options.missing ?? [];
  const groups = new Map<string, { convert: PythonCode; names: string[] }>();
  for (const column of decided.columns) {
    const convert = conversion(column, file);
    if (convert && !groups.has(convert.source)) groups.set(convert.source, { convert, names: [] });
    if (convert) groups.get(convert.source)!.names.push(column.name);
  }
  return lines(
    file.readsTest &&
      py`
        for name in columns:
            if name not in df:  # test rows may lack a column, such as the label
                df[name] = pd.Series(dtype="str")`,
    chosenMissing.length > 0 && py`df = df.mask(df.map(str).isin(${asPythonWrites(chosenMissing, decided)}))`,
    joined(
      decided.columns.map((column) => monthCaveat(column, caveats)),
      "\n",
    ),
    ...[...groups.values()].map(({ convert, names }) => forEachColumn(names, convert)),
  );
}
