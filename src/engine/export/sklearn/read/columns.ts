import type { ColumnDecision, ReadDecisions } from "../../../io/decisions";
import type { ImportOptions } from "../../../notebook/import-options";
import type { Table } from "../../../table/table";
import { getColumn } from "../../../table/table";
import { quoted } from "../../../wording";
import { type PythonCode, pythonFloat } from "../../python";
import type { Caveats } from "../caveats";
import { call, joined, type Line, lines, py, unless } from "../code";
import { isWideSparse } from "../vector-cells";
import { forEachColumn } from "../write";

/** A file as the app read it. */
export interface ReadFile {
  decided: ReadDecisions;
  options: ImportOptions;
  table: Table;
  /** `read` also reads a table of test rows, which may lack some columns. */
  readsTest?: boolean;
}

export const COLUMN_HELPERS = [
  py`
    def spelled_numbers(column, decimal=".", errors="raise"):
        """Numbers as people write them: $1,200 or 12 % or (300) for -300."""
        grouping = "," if decimal == "." else "."

        def number(cell):
            text = re.sub("[−–]", "-", unicodedata.normalize("NFKC", str(cell))).strip()
            if re.fullmatch(r"[+-]?(inf|infinity|∞)", text, re.I):
                return float(text.replace("∞", "inf"))
            parts = re.fullmatch(r"(\D*?)((?<![a-z])[.,])?(\d[\d.,'’ ]*?(?:[eE][+-]?\d+)?)(\D*)", text)
            try:
                before, point, digits, after = parts.groups("")
                size = float(re.sub(f"[{grouping}'’ ]", "", point + digits).replace(decimal, "."))
            except (AttributeError, ValueError):
                if errors == "raise":
                    raise ValueError(f"{cell!r} in {column.name!r} is not a number") from None
                return np.nan
            return -size if "-" in before + after or "(" in before else size

        return column.map(number, na_action="ignore").astype(float)`,
  py`
    def to_dates(column, **how):
        """Times are held in UTC, to the millisecond."""
        return pd.to_datetime(column, utc=True, **how).dt.tz_localize(None).dt.floor("ms")`,
  py`
    def unguarded(text):
        """Takes off what keeps a spreadsheet from running text, or from dropping its zeros."""
        if text.startswith("'") and csv_cell(text[1:]) == text:
            return text[1:]
        return re.sub(r'^="([^"]*)"\Z', r"\1", text)`,
  py`
    def to_text(cell):
        return cell if isinstance(cell, str) else json.dumps(cell, separators=(",", ":"), ensure_ascii=False)`,
  py`
    def parse_list(cell):
        """JSON in a cell, or the (size,[indices],[values]) that Spark prints."""
        if not isinstance(cell, str):
            return cell
        if cell.startswith("("):
            return dict(zip(["size", "indices", "values"], json.loads(f"[{cell[1:-1]}]")))
        return json.loads(cell)`,
];

const USUAL_MISSING = ["NA", "N/A", "NaN", "null"];
const TRUTHS = { true: true, false: false };
const CHOSEN_TRUTHS = {
  ...TRUTHS,
  t: true,
  f: false,
  yes: true,
  no: false,
  y: true,
  n: false,
  1: true,
  0: false,
};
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

/** The cells of `df[name]` as their type, once the spellings of missing are out. */
function conversion(column: ColumnDecision, { decided, options, table }: ReadFile): PythonCode | undefined {
  const { name, type, decimal, thousands, signs, dateFormat = "iso" } = column;
  const { format, quirks, dateOrder } = decided;
  const isChosen = Object.hasOwn(options.types ?? {}, name);
  const errors = isChosen && quirks.includes("unreadable-cells") ? "coerce" : undefined;
  const isTyped = format === "parquet" || (format === "json" && decided.headerRows === undefined);
  const each = (cells: PythonCode, convert: PythonCode): PythonCode =>
    py`${cells}.map(${convert}, na_action="ignore")`;
  const cells = py`df[name]`;
  const lists = quirks.includes("lists-in-cells") || !isTyped ? each(cells, py`parse_list`) : cells;
  switch (type) {
    case "number":
      if (thousands || signs || errors || quirks.includes("number-spellings"))
        return call("spelled_numbers", [cells], { decimal: unless(".", decimal), errors });
      return decimal === "," ? py`df[name].str.replace(",", ".").astype(float)` : py`df[name].astype(float)`;
    case "date": {
      const isMixed = quirks.includes("mixed-date-formats") && dateFormat !== "iso";
      const dayfirst = (isMixed && dateOrder === "dmy" && !dateFormat.startsWith("y")) || undefined;
      return call("to_dates", [cells], {
        format: isMixed ? "mixed" : strptimeFormat(dateFormat),
        dayfirst,
        errors,
      });
    }
    case "boolean": {
      if (isTyped && !isChosen) return py`df[name].astype("boolean")`;
      const truths = new Map(Object.entries(isChosen ? CHOSEN_TRUTHS : TRUTHS));
      return py`df[name].astype("str").str.lower().map(${truths}).astype("boolean")`;
    }
    case "tokens":
      return isTyped ? each(lists, py`list`) : lists;
    case "vector":
      return each(lists, isWideSparse(getColumn(table, name)) ? py`to_sparse` : py`to_dense`);
    case "text":
      if (isTyped) return py`${format === "json" ? each(cells, py`to_text`) : cells}.astype("str")`;
      if (!quirks.includes("guarded-formulas")) return undefined;
      return py`${each(cells, py`unguarded`)}.astype("str")`;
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
  const met = decided.missing.filter((spelling) => !chosenMissing.includes(spelling));
  const hasSpellings = met.length > 0 || decided.format !== "parquet";
  const missing = [...new Set([...USUAL_MISSING, ...met, ...(decided.format === "json" ? [""] : [])])];
  const groups = new Map<string, { convert: PythonCode; names: string[] }>();
  for (const column of decided.columns) {
    const convert = conversion(column, file);
    if (convert && !groups.has(convert.source)) groups.set(convert.source, { convert, names: [] });
    if (convert) groups.get(convert.source)!.names.push(column.name);
  }
  const texts = decided.columns.filter(({ type }) => type === "text").map(({ name }) => name);
  const others = texts.length > 0 ? py`df.columns.drop(${texts})` : py`df.columns`;
  return lines(
    file.readsTest &&
      py`
        for name in columns:
            if name not in df:  # test rows may lack a column, such as the label
                df[name] = pd.Series(dtype="str")`,
    chosenMissing.length > 0 && py`df = df.mask(df.map(str).isin(${asPythonWrites(chosenMissing, decided)}))`,
    hasSpellings &&
      texts.length < decided.columns.length &&
      py`
        for name in ${others}:
            df[name] = df[name].mask(df[name].isin(${missing}))`,
    joined(
      decided.columns.map((column) => monthCaveat(column, caveats)),
      "\n",
    ),
    ...[...groups.values()].map(({ convert, names }) => forEachColumn(names, convert)),
  );
}
