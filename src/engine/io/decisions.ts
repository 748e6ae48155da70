import type { DateOrder, InputFormat } from "../notebook/import-options";
import type { Notice } from "../problems";
import type { ColumnType } from "../table/column";
import type { Table } from "../table/table";

export interface DataFile {
  name: string;
  blob: Blob;
}

export interface ColumnDecision {
  name: string;
  type: ColumnType;
  /** Its place among the file's columns, from 0. Dropped columns leave gaps. */
  position: number;
  /** A Java date pattern such as "dd/MM/yyyy", or "iso" for ISO 8601 with times. */
  dateFormat?: string;
  /** Marks taken off its numbers, such as "$" or "%". "12%" is read as 12. */
  signs?: string[];
  /** Set on a number column that was written with a decimal comma or with thousands marks. */
  decimal?: "." | ",";
  thousands?: string;
}

/** Things in a file that a plain CSV or JSON reader, given the other decisions, would not repeat. */
export type Quirk =
  | "renamed-columns"
  | "dropped-columns"
  | "empty-rows"
  | "comment-lines"
  | "repeated-header"
  | "footer"
  | "short-rows"
  | "long-rows"
  | "row-names"
  | "padded-cells"
  | "aligned-columns"
  | "multiline-cells"
  | "stray-quotes"
  | "backslash-quotes"
  | "mixed-line-ends"
  | "mixed-encodings"
  | "number-spellings"
  | "mixed-date-formats"
  | "named-zones"
  | "unreadable-cells"
  | "guarded-formulas"
  | "lists-in-cells"
  | "nested-json"
  | "one-item-lists"
  | "values-as-text"
  | "json-layout"
  | "merged-cells"
  | "formatted-cells"
  | "part-files"
  | "tar"
  | "zip";

export interface JsonRows {
  /** The keys and list positions that lead from the top of the file to the table. */
  path: (string | number)[];
  /**
   * "rows" is a list of objects or of lists, "pages" a list of such lists, "columns" an object of lists or of
   * objects by row number, and "keyed" an object of row objects.
   */
  layout: "rows" | "pages" | "columns" | "keyed";
  /** The names of rows that are lists, from a description beside them. */
  names?: string[];
  /** Set when a longer list, which only describes the columns, was passed over. */
  hasSchema?: true;
}

/** All that was detected or chosen while reading a file, as plain JSON. */
export interface ReadDecisions {
  format: InputFormat;
  gzip: boolean;
  /** JSON with one row a line. */
  jsonLines?: boolean;
  /** For JSON that is not simply a list of rows: where they are, and how they are laid out there. */
  jsonRows?: JsonRows;
  /** A `TextDecoder` label. */
  encoding?: string;
  byteOrderMark?: boolean;
  /** A space stands for any run of spaces, and "" for one column with no separator. */
  separator?: string;
  quote?: string;
  lineEnd?: "\n" | "\r\n" | "\r";
  /** What comment lines among the rows start with. */
  comment?: string;
  decimal?: "." | ",";
  /** Set when some cell or a setting bears on `decimal`. Otherwise it is only the default. */
  sawDecimal?: boolean;
  thousands?: string;
  /** The line that the table starts on, from 1: its header, or its first row if it has none. */
  headerLine?: number;
  /** 0 when there is no header. Rows of units, labels or types below the names count; blank lines do not. */
  headerRows?: number;
  /** The cells of those rows. */
  header?: string[][];
  /** The line of the first row below the header. A cell of the header may take several lines. */
  dataLine?: number;
  /** How many rows below the table were left out, if any. Empty ones are not counted. */
  footerRows?: number;
  /** The start of the first lines, as they stand in the file, for choosing the header. */
  firstLines?: string[];
  /** Set when some dates give day and month as numbers before the year. */
  dateOrder?: DateOrder;
  sheet?: string;
  sheets?: string[];
  /** How each of several files or sheets was read. The last column names them, and the other decisions are the first one's. */
  combined?: {
    kind: "file" | "sheet";
    /** It names each row's piece. */ column: string;
    pieces: { name: string; decided: ReadDecisions }[];
  };
  /** The last columns, which came from the names of `name=value` folders and are not in the files. */
  partitionColumns?: string[];
  /** The spellings of a missing value that were met, besides the empty cell. */
  missing: string[];
  columns: ColumnDecision[];
  quirks: Quirk[];
}

export interface LoadedTable {
  table: Table;
  notices: Notice[];
  decided: ReadDecisions;
}

/** A table that was joined from several files. */
export interface JoinedTable {
  loaded: LoadedTable;
  /** How many rows each file gave. */
  countRows(): Promise<number[]>;
}
