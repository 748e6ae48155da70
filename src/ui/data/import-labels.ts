import type { ReadDecisions } from "../../engine/io/read";
import { countOf, quoted } from "../../engine/wording";

export type Labels = ReadonlyMap<string, string>;

function labels(entries: Record<string, string>): Labels {
  return new Map(Object.entries(entries));
}

export const ENCODINGS = labels({
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16",
  "utf-16be": "UTF-16, big-endian",
  "windows-1252": "Western (Windows)",
  macintosh: "Western (Mac)",
  "windows-1250": "Central European",
  "iso-8859-2": "Central European (ISO)",
  "windows-1257": "Baltic",
  "windows-1254": "Turkish",
  "windows-1253": "Greek",
  "windows-1251": "Cyrillic (Windows)",
  "koi8-r": "Cyrillic (KOI8)",
  ibm866: "Cyrillic (DOS)",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-874": "Thai",
  gb18030: "Chinese (GBK)",
  big5: "Chinese (Big5)",
  shift_jis: "Japanese (Shift JIS)",
  "euc-jp": "Japanese (EUC)",
  "euc-kr": "Korean",
});
export const SEPARATORS = labels({
  ",": "Comma",
  ";": "Semicolon",
  "\t": "Tab",
  "|": "Bar",
  ":": "Colon",
  " ": "Spaces",
  "": "None",
});
export const QUOTES = labels({ '"': 'Double "…"', "'": "Single '…'", "": "None" });
export const DECIMALS = labels({ ".": "Point (1.5)", ",": "Comma (1,5)" });
export const DATE_ORDERS = labels({ dmy: "Day first", mdy: "Month first", ymd: "Year first" });
export const HEADER_ROWS = labels({ 0: "No header", 1: "1 row", 2: "2 rows", 3: "3 rows", 4: "4 rows" });

const FORMATS = {
  json: "JSON",
  xlsx: "Excel",
  xls: "Excel (.xls)",
  ods: "OpenDocument",
  arrow: "Arrow",
  parquet: "Parquet",
  libsvm: "libsvm",
  arff: "ARFF",
  delimited: "Text",
};

function describeSeparator(separator: string): string {
  if (separator === "") return "one column";
  const name = SEPARATORS.get(separator)?.toLowerCase().replace(/s?$/, "s");
  return `split at ${name ?? quoted(separator)}`;
}

/** "Text · UTF-8 · split at commas · decimal point · header on line 1". */
export function describeRead(decided: ReadDecisions): string {
  const { encoding, separator, decimal, headerLine, headerRows, dateOrder, sheet, combined } = decided;
  if (combined) {
    const ways = new Set(
      combined.pieces.map((piece) => describeRead({ ...piece.decided, sheet: undefined })),
    );
    return `${countOf(combined.pieces.length, combined.kind)} · ${ways.size > 1 ? `read in ${ways.size} ways` : [...ways][0]}`;
  }
  return [
    (decided.jsonLines ? "JSON Lines" : FORMATS[decided.format]) + (decided.gzip ? " (gzip)" : ""),
    decided.quirks.includes("part-files") && "part files",
    sheet !== undefined && `sheet ${quoted(sheet)}`,
    encoding && (ENCODINGS.get(encoding) ?? encoding),
    separator !== undefined && describeSeparator(separator),
    separator !== undefined && `decimal ${decimal === "," ? "comma" : "point"}`,
    headerLine && (headerRows ? `header on line ${headerLine}` : "no header"),
    dateOrder && `dates ${DATE_ORDERS.get(dateOrder)?.toLowerCase()}`,
  ]
    .filter(Boolean)
    .join(" · ");
}
