import type { Quirk, ReadDecisions } from "../../../io/decisions";
import type { TypedSource } from "../../../notebook/schema";
import type { PythonCode, PythonValue } from "../../python/literals";
import { call, comment, py } from "../../python/template";
import { columnPlaces, noteKeywords, typedNames, wordPlaces } from "../../reading/rules";
import { assignment, block } from "../code";
import { fileAsRead, isOwnFile, optionalFor, type Reading, type ReadingWithData } from "./reading";

const PATH = py`path`;
/** Stands for "no separator", since no text file holds it. */
const NO_SEPARATOR = "\u0001";

/** Where Java's name differs from the web's, or means a smaller set of characters. */
const JAVA_ENCODINGS: Record<string, string> = {
  shift_jis: "windows-31j",
  "euc-kr": "x-windows-949",
  gbk: "GB18030",
  big5: "Big5-HKSCS",
  macintosh: "x-MacRoman",
  "x-mac-cyrillic": "x-MacCyrillic",
  "windows-874": "x-windows-874",
  "iso-8859-8-i": "ISO-8859-8",
};

const hasQuirk = ({ quirks }: ReadDecisions, ...wanted: Quirk[]): boolean =>
  wanted.some((quirk) => quirks.includes(quirk));

type Dialect = Pick<ReadDecisions, "separator" | "quote" | "encoding" | "byteOrderMark">;

/** The options of `spark.read.csv` that say how the text is split. */
export function dialectOptions(dialect: Dialect, reading: Reading): Record<string, PythonValue | undefined> {
  const { separator = ",", quote = '"', encoding = "utf-8", byteOrderMark } = dialect;
  const isWide = encoding.startsWith("utf-16");
  if (!encoding.startsWith("utf-")) reading.settings.set("spark.sql.legacy.javaCharsets", true);
  const charset = isWide && byteOrderMark ? "UTF-16" : (JAVA_ENCODINGS[encoding] ?? encoding);
  return {
    sep: separator === "," ? undefined : separator.replaceAll("\\", "\\\\") || NO_SEPARATOR,
    quote: quote === '"' ? undefined : quote,
    escape: quote || undefined,
    encoding: encoding === "utf-8" ? undefined : charset,
    multiLine: isWide || undefined,
    ignoreLeadingWhiteSpace: true,
    ignoreTrailingWhiteSpace: true,
  };
}

/** A name for every column of the file, also for those that are left out. */
function namesLine({ loaded, names }: ReadingWithData): PythonCode {
  const { columns } = loaded.decided;
  const byPosition = new Map(columns.map(({ position, name }) => [position, names.plain(name)]));
  const width = columns.at(-1)!.position + 1;
  const all = Array.from(
    { length: width },
    (_, at) => byPosition.get(at) ?? names.temporary(`_unused_${at + 1}`),
  );
  return py`names = ${all}`;
}

/** Spark skips blank lines, so they do not count among the rows above the data. */
function rowsAbove({ headerLine = 1, headerRows = 1, firstLines = [] }: ReadDecisions): number {
  const blanks = firstLines.slice(0, headerLine - 1).filter((line) => line.trim() === "").length;
  return headerLine - 1 - blanks + headerRows;
}

function skipLine(count: number): PythonCode[] {
  return count > 0
    ? [py`raw = raw.where(F.monotonically_increasing_id() >= ${count})  # The rows above the data.`]
    : [];
}

/** Spark would give the columns the names that the notebook knows, so their order may change. */
function hasPlainHeader(decided: ReadDecisions): boolean {
  const { headerLine, headerRows, firstLines: [header = ""] = [], encoding = "utf-8" } = decided;
  const isIrregular = hasQuirk(decided, "renamed-columns", "dropped-columns", "row-names", "long-rows");
  const isWholeLine = header.split('"').length % 2 === 1;
  const isSplitAsNamed =
    isWholeLine && !/["']\s|\s["']|\s\s|[^\S \t]|^[#%]/.test(header) && !encoding.startsWith("utf-16");
  return headerLine === 1 && headerRows === 1 && !isIrregular && isSplitAsNamed;
}

function spacedLines(reading: ReadingWithData): PythonCode[] {
  const { decided } = reading.loaded;
  const options = dialectOptions({ ...decided, separator: "", quote: "" }, reading);
  const { quote = "" } = decided;
  const cell = quote ? String.raw`${quote}[^${quote}]*${quote}|\S+` : String.raw`\S+`;
  const unquoted = quote ? py`F.btrim(F.get(cells, i), F.lit(${quote}))` : py`F.get(cells, i)`;
  return [
    namesLine(reading),
    assignment("raw", "spark.read.csv", [PATH], { schema: "line string", ...options }),
    ...skipLine(rowsAbove(decided)),
    py`
      cells = F.regexp_extract_all("line", F.lit(${cell}), 0)
      kept = [${unquoted}.alias(name) for i, name in enumerate(names)]
      raw = raw.select(*kept, (F.size(cells) > len(names)).alias("__too_long"))`,
  ];
}

/** Gives awkward names their stand-ins. */
export function renameLines(all: readonly string[], { names }: Reading): PythonCode[] {
  const pairs = all
    .map((name) => [name, names.plain(name)] as const)
    .filter(([name, alias]) => name !== alias);
  if (pairs.length === 0) return [];
  return [
    comment("Spark's stages cannot take these names, so they get them back at the end."),
    py`raw = raw.withColumnsRenamed(${new Map(pairs)})`,
  ];
}

/** Leaves out the rows below the table, or stops at what may be a note. */
export function footerLines(reading: ReadingWithData): PythonCode[] {
  const file = fileAsRead(reading);
  const keywords = file.options.footerRows ? { count: file.options.footerRows } : noteKeywords(file);
  return keywords ? [assignment("raw", "without_footer", [py`raw`, PATH], keywords)] : [];
}

export function delimitedLines(reading: ReadingWithData): PythonCode[] {
  const { decided } = reading.loaded;
  if (decided.separator === " ") return [...spacedLines(reading), ...rowFilterLines(reading)];
  const { headerLine = 1, headerRows = 1, lineEnd } = decided;
  const { sep, quote, escape, encoding: charset } = dialectOptions(decided, reading);
  const aliases = decided.columns.map(({ name }) => reading.names.plain(name));
  const above = rowsAbove(decided);
  const headerAt = headerRows === 0 || hasQuirk(decided, "row-names") ? -1 : above - headerRows;
  const keywords = {
    names: decided.columns.some(({ name }, at) => name !== aliases[at]) ? aliases : undefined,
    by_name: hasPlainHeader(decided) ? undefined : false,
    above: above === 1 ? undefined : above,
    header_at: headerAt || undefined,
    titles: headerLine - 1 || undefined,
    typed_names: typedNames(decided),
    words_at: hasPlainHeader(decided) ? undefined : wordPlaces(decided),
    has_strays: hasQuirk(decided, "stray-quotes") || undefined,
    optional: optionalFor(reading),
    sep,
    quote,
    escape: hasQuirk(decided, "backslash-quotes") ? "\\" : escape,
    encoding: charset,
    lineSep: lineEnd === "\r" ? undefined : "\n",
  };
  return [assignment("raw", "read_csv", [PATH, columnPlaces(decided)], keywords)];
}

export function workbookLines(reading: ReadingWithData): PythonCode[] {
  const { decided } = reading.loaded;
  const { sheet, headerLine = 1, headerRows = 1, dataLine = headerLine + headerRows } = decided;
  const words = wordPlaces(decided);
  reading.notices.push({
    level: "info",
    message: "Spark cannot read a workbook, so pandas and openpyxl read it on the driver.",
  });
  const options = { sheet_name: sheet ?? 0, header: null, dtype: py`str`, na_filter: false };
  return [
    namesLine(reading),
    py`sheet = opened(path, lambda: ${call("pd.read_excel", [PATH], options)})`,
    ...(words
      ? [
          py`header = sheet.iloc[${headerLine - 1}:${dataLine - 1}].fillna("").values.tolist()`,
          call("check_header", [py`header`, columnPlaces(decided), PATH, words]),
        ]
      : []),
    py`
      cells = sheet.iloc[${dataLine - 1}:].reindex(columns=range(len(names))).fillna("").values
      rows = [[cell.strip() or None for cell in row] for row in cells]
      raw = spark.createDataFrame(rows, text_schema(names))`,
    ...rowFilterLines(reading),
  ];
}

export function typedLines(reading: ReadingWithData, { columns, rows }: TypedSource): PythonCode[] {
  reading.notices.push({
    level: "info",
    message: "The table was typed in. Give - as INPUT for those rows, or a CSV file with the same columns.",
  });
  const width = reading.loaded.decided.columns.at(-1)!.position + 1;
  const cells = rows.map((row) => columns.slice(0, width).map((_, at) => row[at]?.trim() || null));
  const { decided } = reading.loaded;
  const names = decided.columns.map(({ name }) => reading.names.plain(name));
  const options = { names, by_name: false, typed_names: typedNames(decided), escape: '"', lineSep: "\n" };
  return [
    namesLine(reading),
    block(py`if ${isOwnFile(reading, PATH)}`, [
      py`rows = ${cells.filter((row) => row.some(Boolean))}`,
      py`raw = spark.createDataFrame(rows, text_schema(names))`,
    ]),
    block(py`else`, [assignment("raw", "read_csv", [PATH, columnPlaces(decided)], options)]),
  ];
}

/** For a workbook or spaced text: drops the kinds of rows that the notebook passed over. */
function rowFilterLines(reading: ReadingWithData): PythonCode[] {
  const { decided } = reading.loaded;
  const { columns, comment: commentMark } = decided;
  const first = py`F.col(${reading.names.plain(columns[0].name)})`;
  const filters: PythonCode[] = [];
  if (columns.length > 1) filters.push(py`raw = raw.dropna(how="all")`);
  if (commentMark)
    filters.push(py`raw = raw.where(${first}.isNull() | ~${first}.startswith(${commentMark}))`);
  else if (hasQuirk(decided, "comment-lines"))
    filters.push(py`raw = raw.where(${first}.isNull() | ~${first}.rlike("^[-=:+_ ]{3,}$"))`);
  if (hasQuirk(decided, "repeated-header"))
    filters.push(py`raw = raw.where(~${first}.eqNullSafe(${columns[0].name}))`);
  return filters;
}
