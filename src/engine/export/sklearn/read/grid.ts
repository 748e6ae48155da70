import type { Quirk, ReadDecisions } from "../../../io/decisions";
import type { Column } from "../../../table/column";
import { missingCount } from "../../../table/statistics";
import type { PythonCode } from "../../python/literals";
import { columnPlaces, noteKeywords, typedNames, wordPlaces } from "../../reading/rules";
import type { Caveats } from "../caveats";
import { call, lines, py, unless } from "../../python/template";
import { optionalFor, type ReadFile } from "./columns";
import { allTexts } from "../../../table/text-list";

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

const ODD_NAMES: Quirk[] = [
  "renamed-columns",
  "dropped-columns",
  "row-names",
  "long-rows",
  "multiline-cells",
];

function pythonEncoding({ encoding = "utf-8", byteOrderMark }: ReadDecisions): string {
  if (encoding === "utf-8") return "utf-8-sig";
  if (byteOrderMark) return encoding.replace(/[lb]e$/, "");
  return PYTHON_ENCODINGS.get(encoding.toLowerCase()) ?? encoding;
}

export function readText(decided: ReadDecisions): PythonCode {
  return call("read_text", [py`path`], { encoding: unless("utf-8-sig", pythonEncoding(decided)) });
}

/** Whether the header's cells are the columns' names as they stand. */
function hasPlainHeader({ quirks, headerRows, headerLine = 1, firstLines, columns }: ReadDecisions): boolean {
  const isMarked = /^\W*[#%/]/.test(firstLines?.[headerLine - 1] ?? "");
  const isOdd = (quirk: Quirk): boolean =>
    ODD_NAMES.includes(quirk) && (quirk !== "multiline-cells" || !isWholeLine);
  const isWholeLine = (firstLines?.[headerLine - 1] ?? "").split('"').length % 2 === 1;
  const header = firstLines?.[headerLine - 1] ?? "";
  // A long line is kept only in part.
  const isTidy = columns.every(
    ({ name }) => !/^column_\d+$/.test(name) && (header.includes(name) || /^[^\s"']*$/.test(name)),
  );
  return headerRows === 1 && isTidy && !isMarked && !quirks.some(isOdd);
}

/** From `rows`, the lists of cell texts from the header on, to `df`. */
export function frameOfRows(file: ReadFile): PythonCode {
  const { decided, options } = file;
  const isNamed = hasPlainHeader(decided);
  const table = call("table_of", [py`rows`, py`path`, columnPlaces(decided)], {
    by_name: unless(true, isNamed),
    header_rows: unless(1, decided.headerRows),
    row_names: decided.quirks.includes("row-names") || undefined,
    typed_names: typedNames(decided),
    words_at: isNamed ? undefined : wordPlaces(decided),
    optional: isNamed ? optionalFor(file) : undefined,
  });
  const notes = noteKeywords(file);
  return lines(
    py`df = ${table}`,
    !!options.footerRows && py`df = df.iloc[:-${options.footerRows}]  # notes or totals below the table`,
    notes && py`df = ${call("without_notes", [py`df`, py`path`], notes)}`,
  );
}

/** Splitting at spaces would misplace the cells of such a table. */
function hasAlignedGaps({ decided, table }: ReadFile): boolean {
  const hasGaps = (column: Column): boolean =>
    missingCount(column) > 0 ||
    (column.type === "date" && column.hasTime) ||
    (column.type === "text" && allTexts(column.dictionary).some((text) => text.includes(" ")));
  return decided.quirks.includes("aligned-columns") && table.columns.some(hasGaps);
}

/** Leaves `df` holding the cells as text. */
export function readDelimited(file: ReadFile, caveats: Caveats): PythonCode {
  const { separator = ",", quote = '"', headerLine = 1 } = file.decided;
  const split = call("split_rows", [readText(file.decided), py`path`], {
    sep: unless(",", separator),
    quote: unless('"', quote),
    titles: unless(0, headerLine - 1),
  });
  if (!hasAlignedGaps(file)) return lines(py`rows = ${split}`, frameOfRows(file));
  return lines(
    caveats.warn(
      "The columns are aligned with spaces, and pandas may place their edges otherwise. Check the table that it reads.",
    ),
    py`
      text = io.StringIO("\n".join(${readText(file.decided)}.splitlines()[${headerLine - 1}:]))
      rows = pd.read_fwf(text, header=None, dtype=str, na_filter=False).to_numpy().tolist()`,
    frameOfRows(file),
  );
}

export function readSheet(file: ReadFile): PythonCode {
  const { sheet, headerLine = 1 } = file.decided;
  const read = call("pd.read_excel", [py`path`], {
    sheet_name: sheet,
    header: null,
    dtype: py`str`,
    na_filter: false,
  });
  return lines(
    py`
      sheet = ${read}
      rows = sheet.fillna("").map(str.strip).to_numpy().tolist()[${headerLine - 1}:]`,
    frameOfRows(file),
  );
}
