import type { Quirk, ReadDecisions } from "../../../io/decisions";
import { missingCount } from "../../../table/statistics";
import type { PythonCode } from "../../python";
import type { Caveats } from "../caveats";
import { call, type Line, lines, py, unless } from "../code";
import type { ReadFile } from "./columns";

/** Where Python's name for an encoding is not the web's, or means fewer characters. */
const PYTHON_ENCODINGS = new Map(
  Object.entries({
    latin1: "cp1252",
    "iso-8859-1": "cp1252",
    "windows-874": "cp874",
    "x-mac-cyrillic": "mac_cyrillic",
    shift_jis: "cp932",
    gbk: "gb18030",
    big5: "cp950",
    "euc-kr": "cp949",
  }),
);

/** Rows that `read_csv` would take for data, or stop at. */
const ODD_ROWS: Quirk[] = [
  "comment-lines",
  "repeated-header",
  "footer",
  "long-rows",
  "row-names",
  "mixed-line-ends",
];
const ODD_NAMES: Quirk[] = [
  "renamed-columns",
  "dropped-columns",
  "padded-cells",
  "multiline-cells",
  "guarded-formulas",
];

function pythonEncoding({ encoding = "utf-8", byteOrderMark }: ReadDecisions): string {
  if (byteOrderMark) return encoding === "utf-8" ? "utf-8-sig" : encoding.replace(/[lb]e$/, "");
  return PYTHON_ENCODINGS.get(encoding.toLowerCase()) ?? encoding;
}

export function openText(decided: ReadDecisions, newline?: string): PythonCode {
  const keywords = { encoding: pythonEncoding(decided), newline };
  return decided.gzip ? call("gzip.open", [py`path`, "rt"], keywords) : call("open", [py`path`], keywords);
}

/** Whether the header's cells are the columns' names as they stand. */
function hasPlainHeader({ quirks, headerRows, headerLine = 1, firstLines, columns }: ReadDecisions): boolean {
  const isMarked = /^\W*[#%/]/.test(firstLines?.[headerLine - 1] ?? "");
  const isOdd = (quirk: Quirk): boolean =>
    ODD_NAMES.includes(quirk) && (quirk !== "multiline-cells" || !isWholeLine);
  const isWholeLine = (firstLines?.[headerLine - 1] ?? "").split('"').length % 2 === 1;
  const isTidy = columns.every(({ name }) => !/^column_\d+$/.test(name));
  return headerRows === 1 && isTidy && !isMarked && !quirks.some(isOdd);
}

function linesAbove({ headerLine = 1, headerRows = 0 }: ReadDecisions): number {
  return headerLine - 1 + headerRows;
}

function hasMarkedData({
  decided: { comment },
  table: {
    columns: [first],
  },
}: ReadFile): boolean {
  return (
    comment !== undefined &&
    first.type === "text" &&
    first.dictionary.some((text) => text.startsWith(comment))
  );
}

/** From `rows`, the lists of cell texts below the header, to `df`. */
function frameOfRows(file: ReadFile, caveats: Caveats): PythonCode {
  const { decided } = file;
  const { quirks, comment, columns, footerRows } = decided;
  const keep = (test: PythonCode): PythonCode => py`rows = [row for row in rows if ${test}]`;
  const names = columns.map(({ name }) => name);
  const positions = columns.map(({ position }) => position);
  const isComplete = positions.every((position, at) => position === at);
  return lines(
    keep(decided.separator === undefined || columns.length > 1 ? py`any(row)` : py`row`),
    comment !== undefined && keep(py`not row[0].startswith(${comment})`),
    hasMarkedData(file) &&
      caveats.warn(
        `The script takes every row that starts with ${comment} for a comment, but some of them are data.`,
      ),
    quirks.includes("comment-lines") &&
      keep(py`not re.fullmatch(r"[-=+:| ]*(---|===|:-|-:)[-=+:| ]*|\x60{3}\w*", "".join(row))`),
    quirks.includes("repeated-header") && keep(py`[cell.lstrip("\ufeff") for cell in row] != header`),
    !!footerRows && py`rows = rows[:-${footerRows}]  # notes or totals below the table`,
    py`
      df = pd.DataFrame([dict(enumerate(row)) for row in rows], columns=${isComplete ? py`range(${names.length})` : positions}, dtype=str)
      df = df.mask(df == "")
      df.columns = ${names}  # by position`,
  );
}

function splitLines({ decided }: ReadFile, text: PythonCode): PythonCode {
  const { separator = ",", quote, quirks } = decided;
  if (separator.length > 1) return py`(line.rstrip("\r\n").split(${separator}) for line in ${text})`;
  const spaced = py`(re.sub(r"\t", " ", line).strip() for line in ${text})`;
  return call("csv.reader", [separator === " " ? spaced : text], {
    // No text holds the unit separator, so the whole line is one cell.
    delimiter: unless(",", separator || "\x1f"),
    quotechar: quote === "'" ? quote : undefined,
    quoting: quote === "" ? py`csv.QUOTE_NONE` : undefined,
    escapechar: quirks.includes("backslash-quotes") ? "\\" : undefined,
    skipinitialspace: separator === " " || quirks.includes("padded-cells") || undefined,
  });
}

function textsOf({ table }: ReadFile): string[] {
  return table.columns.flatMap((column) => (column.type === "text" ? column.dictionary : []));
}

function paddingCaveat(file: ReadFile, caveats: Caveats): Line {
  return (
    textsOf(file).some((text) => text !== text.trim()) &&
    caveats.warn(
      "The script drops the spaces around every cell, also those inside quotation marks, which Scalebook keeps.",
    )
  );
}

function readByRows(file: ReadFile, caveats: Caveats): PythonCode {
  const { decided, table } = file;
  const { quirks, headerLine = 1, headerRows = 0 } = decided;
  const hasGaps =
    quirks.includes("aligned-columns") &&
    (textsOf(file).some((text) => text.includes(" ")) ||
      table.columns.some((column) => missingCount(column) > 0 || (column.type === "date" && column.hasTime)));
  const cells = hasGaps
    ? lines(
        caveats.warn(
          "The columns are aligned with spaces, and pandas may place their edges otherwise. Check the table that it reads.",
        ),
        py`rows = pd.read_fwf(io.StringIO("".join(text)), header=None, dtype=str, na_filter=False).to_numpy().tolist()`,
      )
    : py`rows = list(${splitLines(file, py`text`)})`;
  return lines(
    py`
      with ${openText(decided, "")} as file:
          text = file.readlines()${headerLine > 1 ? py`[${headerLine - 1}:]` : py``}`,
    cells,
    quirks.includes("padded-cells") && paddingCaveat(file, caveats),
    quirks.includes("padded-cells") && py`rows = [[cell.strip() for cell in row] for row in rows]`,
    quirks.includes("repeated-header") && py`header = rows[0]`,
    headerRows > 0 && py`rows = rows[${headerRows}:]`,
    frameOfRows(file, caveats),
  );
}

/** Leaves `df` holding the cells as text. */
export function readDelimited(file: ReadFile, caveats: Caveats): PythonCode {
  const { decided } = file;
  const { separator = ",", quote, quirks, headerLine = 1, columns } = decided;
  const isRegular =
    /^[\t!-~]$/.test(separator) &&
    !quirks.some((quirk) => ODD_ROWS.includes(quirk) || quirk === "padded-cells");
  const isNamed = hasPlainHeader(decided);
  if (!isRegular || (!isNamed && (decided.headerRows !== 0 || quirks.includes("dropped-columns"))))
    return readByRows(file, caveats);
  const read = call("pd.read_csv", [py`path`], {
    sep: unless(",", separator),
    encoding: unless("utf-8", pythonEncoding(decided)),
    compression: decided.gzip ? "gzip" : undefined,
    quotechar: quote === "'" ? quote : undefined,
    quoting: quote === "" ? py`csv.QUOTE_NONE` : undefined,
    escapechar: quirks.includes("backslash-quotes") ? "\\" : undefined,
    skiprows: unless(0, headerLine - 1),
    names: isNamed ? undefined : columns.map(({ name }) => name),
    index_col: false,
    dtype: py`str`,
    keep_default_na: false,
    na_values: "",
  });
  return lines(
    py`# As text first, so that pandas guesses no types: 007 and NA can be real values.`,
    py`df = ${read}`,
    columns.length > 1 && py`df = df.dropna(how="all").reset_index(drop=True)`,
  );
}

export function readSheet(file: ReadFile, caveats: Caveats): PythonCode {
  const { decided } = file;
  const read = call("pd.read_excel", [py`path`], {
    sheet_name: decided.sheet,
    header: null,
    dtype: py`str`,
    na_filter: false,
  });
  return lines(
    py`
      sheet = ${read}
      rows = sheet.fillna("").map(str.strip).to_numpy().tolist()`,
    rowsBelowHeader(file, caveats),
  );
}

/** From `rows`, which start at the top of a sheet or a JSON list, to `df`. */
export function rowsBelowHeader(file: ReadFile, caveats: Caveats): PythonCode {
  const { quirks, headerLine = 1 } = file.decided;
  return lines(
    quirks.includes("repeated-header") && py`header = rows[${headerLine - 1}]`,
    linesAbove(file.decided) > 0 && py`rows = rows[${linesAbove(file.decided)}:]`,
    frameOfRows(file, caveats),
  );
}
