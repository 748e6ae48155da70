import type { Quirk, ReadDecisions } from "../../../io/decisions";
import { cellAt } from "../../../table/cells";
import type { Table } from "../../../table/table";
import { PythonCode } from "../../python/literals";
import { distinctReaders, folderAdvice } from "../../reading/pieces";
import { kindThatScriptsLack } from "../../unread-kinds";
import type { Caveats } from "../caveats";
import { call, type Line, lines, py } from "../../python/template";
import { isWideSparse } from "../vector-cells";
import { optionalFor, type ReadFile, typeColumns } from "./columns";
import { frameOfRows, readDelimited, readSheet, readText } from "./grid";

const NOT_REPEATED: Partial<Record<Quirk, string>> = {
  zip: "The script does not open zip files. Give it the unpacked table.",
  tar: "The script does not open tar files. Give it the unpacked table, or the folder of Parquet parts.",
  "mixed-encodings":
    "The file mixes encodings, and the script stops at the stray bytes. Save it as UTF-8 first.",
  "mixed-date-formats":
    "A column mixes date formats, and pandas may read some of them otherwise. Check its dates.",
  "values-as-text":
    "Some decimals, lists or times are kept as text, and the script may write their digits otherwise. Check those columns.",
  "unreadable-cells":
    "Some cells do not fit the chosen type. The script makes them missing too, and also a date in another format than the first.",
};

function findColumns(file: ReadFile): PythonCode {
  const names = file.decided.columns.map(({ name }) => name);
  return py`df = ${call("named", [py`df`, py`path`, names], { optional: optionalFor(file) })}`;
}

/** From `records`, a list of dicts, to `df`. */
function frameOfRecords(file: ReadFile): PythonCode {
  const { columns, quirks } = file.decided;
  const names = columns.map(({ name }) => name);
  const records = quirks.includes("nested-json") ? py`map(flatten, records)` : py`records`;
  return lines(
    quirks.includes("empty-rows") && py`records = [record for record in records if record is not None]`,
    quirks.includes("renamed-columns")
      ? py`df = pd.DataFrame(${records}, dtype=object).set_axis(${names}, axis=1)`
      : lines(py`df = pd.DataFrame(${records}, dtype=object)`, findColumns(file)),
    quirks.includes("nested-json") && py`df = df.filter(${names})`,
  );
}

function readJson(file: ReadFile): PythonCode {
  const { decided } = file;
  const isGrid = decided.headerRows !== undefined;
  const parsed = decided.jsonLines
    ? py`list(json_values(${readText(decided)}))`
    : py`json.loads(${readText(decided)})`;
  const isLaidOut = !isGrid && decided.quirks.includes("json-layout");
  const load = py`records = ${isLaidOut ? py`records_in(${parsed})` : parsed}`;
  if (!isGrid) return lines(load, frameOfRecords(file));
  return lines(
    load,
    py`
      records = next(iter(records.values())) if isinstance(records, dict) else records
      rows = [["" if cell is None else to_text(cell) for cell in row or []] for row in records]`,
    (decided.headerLine ?? 1) > 1 && py`rows = rows[${decided.headerLine! - 1}:]`,
    frameOfRows(file),
  );
}

function readParquet(file: ReadFile): PythonCode {
  const { decided } = file;
  if (decided.quirks.includes("nested-json") || decided.quirks.includes("renamed-columns"))
    return lines(py`records = pq.read_table(path).to_pylist(maps_as_pydicts="lossy")`, frameOfRecords(file));
  return lines(
    py`df = pq.read_table(path).to_pandas(ignore_metadata=True, integer_object_nulls=True)`,
    findColumns(file),
  );
}

function readLibsvm({ table, decided }: ReadFile): PythonCode {
  const hasQueries = table.columns.length > 2;
  const source = decided.gzip ? py`gzip.open(path)` : py`path`;
  return lines(
    hasQueries
      ? py`X, labels, queries = ${call("load_svmlight_file", [source], { query_id: true })}`
      : py`X, labels = load_svmlight_file(${source})`,
    py`df = pd.DataFrame({"label": labels, "features": ${isWideSparse(table.columns[1]) ? py`sparse_rows(X)` : py`list(X.toarray())`}})`,
    hasQueries && py`df["qid"] = queries.astype(float)`,
  );
}

function csvLines({ columns, rowCount }: Table): string[] {
  const field = (cell: unknown): string => {
    const text = typeof cell === "object" && cell !== null ? JSON.stringify(cell) : String(cell ?? "");
    return /[",\r\n]|^\s|\s$/.test(text) || (text === "" && columns.length === 1)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  };
  const rows = Array.from({ length: rowCount }, (_, row) => columns.map((column) => cellAt(column, row)));
  return [columns.map(({ name }) => name), ...rows].map((cells) => cells.map(field).join());
}

/** A typed table is carried as plain CSV, so that the table downloaded from the page reads the same way. */
function readTyped({ table, readsTest }: ReadFile, caveats: Caveats): PythonCode {
  const columns = table.columns.map(({ name, type }, position) => ({ name, type, position }));
  const decided: ReadDecisions = {
    format: "delimited",
    gzip: false,
    headerRows: 1,
    missing: [],
    quirks: [],
    columns,
  };
  const file = { table, decided, options: { footerRows: 0 }, readsTest };
  return lines(
    caveats.inform(
      "The table was typed in, so the script carries it. Give - as INPUT to use it, or a CSV file with the same columns.",
    ),
    py`
      typed = ${csvLines(table)}
      rows = split_rows("\n".join(typed) if path == "-" else read_text(path), path)`,
    frameOfRows(file),
    typeColumns(file, caveats),
  );
}

/** Reads the table as downloaded from the page, in place of a file that the script would read otherwise. */
function readCopy(kind: string, file: ReadFile, caveats: Caveats): PythonCode {
  const columns = file.decided.columns.map(({ name, type }, position) => ({ name, type, position }));
  const decided: ReadDecisions = { format: "parquet", gzip: false, missing: [], quirks: [], columns };
  return lines(
    caveats.warn(
      `The script does not read ${kind}, so it reads Parquet. Switch the stages off and download the table as Parquet.`,
    ),
    readFile({ ...file, decided, options: {} }, caveats),
  );
}

/** A function for each way in which the files or sheets were read, and their rows put together. */
function readCombined(file: ReadFile, caveats: Caveats): PythonCode {
  const { kind, pieces } = file.decided.combined!;
  const bodies = pieces.map(({ decided }) => lines(readFile({ ...file, decided }, caveats), py`return df`));
  const { readers, byPiece } = distinctReaders(pieces, bodies);
  const columns = file.decided.columns.map(({ name }) => name);
  return lines(
    kind === "file" && caveats.inform(folderAdvice(pieces)),
    ...readers,
    py`df = ${call("stacked", [py`path`, byPiece, columns], { are_sheets: kind === "sheet" || undefined })}`,
  );
}

function readFile(file: ReadFile, caveats: Caveats): PythonCode {
  const { format, quirks } = file.decided;
  const lacked = kindThatScriptsLack(file.decided);
  if (lacked) return readCopy(lacked, file, caveats);
  if (file.decided.combined) return readCombined(file, caveats);
  const warnings = quirks.map((quirk) =>
    NOT_REPEATED[quirk] ? caveats.warn(NOT_REPEATED[quirk]) : undefined,
  );
  if (format === "libsvm") return lines(...warnings, readLibsvm(file));
  const read = { delimited: readDelimited, json: readJson, xlsx: readSheet, parquet: readParquet }[
    format as "delimited" | "json" | "xlsx" | "parquet"
  ];
  return lines(...warnings, read(file, caveats), typeColumns(file, caveats));
}

function ownFileCheck({ own }: ReadFile): Line {
  return (
    own && call("check_own_file", [py`path`, own.size, own.crc, own.checksums, py`lambda: checksums(df)`])
  );
}

export function readFunction(file: ReadFile, isTyped: boolean, caveats: Caveats, name = "read"): PythonCode {
  return py`
    def ${new PythonCode(name)}(${file.readsTest ? py`path, columns=()` : py`path`}):
        try:
            ${isTyped ? readTyped(file, caveats) : readFile(file, caveats)}
        except InputError:
            raise
        except (OSError, ValueError, TypeError, KeyError) as error:
            raise InputError(path, f"it cannot be read ({error})", "Check the path and the file") from error
        ${lines(ownFileCheck(file), py`return df`)}`;
}
