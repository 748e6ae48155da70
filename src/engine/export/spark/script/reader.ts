import type { Quirk } from "../../../io/decisions";
import { getColumn } from "../../../table/table";
import { listOf, quoted } from "../../../wording";
import type { PythonCode } from "../../python/literals";
import { call, type Line, lines, py } from "../../python/template";
import { distinctReaders, folderAdvice } from "../../reading/pieces";
import { kindThatScriptsLack } from "../../unread-kinds";
import { assignment, block, identifier } from "../code";
import { backticked } from "../sql";
import {
  delimitedLines,
  dialectOptions,
  footerLines,
  renameLines,
  typedLines,
  workbookLines,
} from "./raw-text";
import { optionalFor, type Reading, type ReadingWithData, warn } from "./reading";
import { fromStored, fromText } from "./typed-columns";

const CLEAN_COPY = "switch the stages off and download the table as Parquet";

/** What the script cannot repeat in a file that it does read. */
const QUIRK_WARNINGS: Partial<Record<Quirk, string>> = {
  zip: "Spark cannot read a zip file. Unpack it, and give the table inside as INPUT.",
  tar: "Give the script the folder or the unpacked table as INPUT, not a tar file.",
  "stray-quotes": "The file has stray quotation marks, which Spark may read differently.",
  "mixed-encodings": "The file mixes encodings. The script reads UTF-8, and stops at the stray bytes.",
  "mixed-date-formats": "A column mixes date formats. The script reads the first, and stops at any other.",
  "unreadable-cells":
    "Some cells do not fit the chosen type. The script makes them missing too, and also a date in another format than the first.",
};

/** The file's own kind, if Spark has no reader for it. */
function unreadableKind({ loaded }: Pick<ReadingWithData, "loaded">): string | undefined {
  const { quirks, format, columns, combined } = loaded.decided;
  if (combined)
    return combined.pieces
      .map(({ decided }) => unreadableKind({ loaded: { ...loaded, decided } }))
      .find(Boolean);
  if (quirks.includes("aligned-columns")) return "columns that are aligned by position";
  if (quirks.includes("json-layout")) return "JSON that is not a list of row objects";
  if (format !== "libsvm") return kindThatScriptsLack(loaded.decided);
  const startsAtZero = loaded.notices.some(({ message }) => message.startsWith("The indices start at 0"));
  return columns.length > 2 || startsAtZero ? "libsvm with a qid or an index 0" : undefined;
}

const columnNames = ({ loaded }: ReadingWithData): string[] => loaded.decided.columns.map(({ name }) => name);

/** In a nested file, the column "a.b" is the field b inside a. */
function nestedLine(reading: ReadingWithData, fieldOf: (path: string[]) => PythonCode): PythonCode {
  const fields = columnNames(reading).map(
    (name) => py`${fieldOf(name.split("."))}.alias(${reading.names.plain(name)})`,
  );
  return assignment("raw", "raw.select", fields);
}

function jsonLines(reading: ReadingWithData): PythonCode[] {
  const { quirks, jsonLines: hasLines, encoding } = reading.loaded.decided;
  if (hasLines && !/\.(jsonl|ndjson)(\.gz)?$/i.test(reading.cell.source?.name ?? ""))
    warn(
      reading,
      "Spark needs each row of this JSON file on one line, and stops at one that is spread over several.",
    );
  const isNested = quirks.includes("nested-json");
  const keys = new Set(columnNames(reading).map((name) => (isNested ? name.split(".")[0] : name)));
  const options = {
    optional: optionalFor(reading),
    multiLine: hasLines ? undefined : true,
    encoding: dialectOptions({ encoding }, reading).encoding,
  };
  const fieldOf = ([key, ...inner]: string[]): PythonCode => {
    const outer = py`F.col(${backticked(key)})`;
    const path = `$${inner.map((step) => `['${step}']`).join("")}`;
    return inner.length > 0 ? py`F.get_json_object(${outer}, ${path})` : outer;
  };
  return [
    assignment("raw", "read_json", [py`path`, [...keys]], options),
    ...(isNested ? [nestedLine(reading, fieldOf)] : renameLines(columnNames(reading), reading)),
  ];
}

function selectLine(reading: ReadingWithData, convert: typeof fromText): PythonCode {
  const columns = reading.loaded.decided.columns.map((column) => convert(column, reading));
  return py`return ${call("typed", [py`raw`, py`path`, ...columns])}`;
}

function parquetLines(reading: ReadingWithData, isNested: boolean): PythonCode[] {
  const fieldOf = (path: string[]): PythonCode => py`F.col(${path.map(backticked).join(".")})`;
  const names = columnNames(reading);
  return [
    py`raw = opened(path, lambda: spark.read.parquet(path))`,
    ...(isNested
      ? [nestedLine(reading, fieldOf)]
      : [
          assignment("raw", "named", [py`raw`, py`path`, names], { optional: optionalFor(reading) }),
          ...renameLines(names, reading),
        ]),
    selectLine(reading, fromStored),
  ];
}

function textLines(reading: ReadingWithData): PythonCode[] {
  const { cell, loaded } = reading;
  const { format } = loaded.decided;
  if (format === "json") return jsonLines(reading);
  if (cell.source?.kind === "typed") return typedLines(reading, cell.source);
  return [...(format === "xlsx" ? workbookLines : delimitedLines)(reading), ...footerLines(reading)];
}

function bodyWithData(reading: ReadingWithData): PythonCode[] {
  const { cell, loaded } = reading;
  const { format, quirks, gzip } = loaded.decided;
  const unreadable = unreadableKind(reading);
  if (unreadable) {
    warn(reading, `The script cannot read ${unreadable}, so it reads Parquet. For this file, ${CLEAN_COPY}.`);
    return parquetLines(reading, false);
  }
  for (const quirk of quirks) if (QUIRK_WARNINGS[quirk]) warn(reading, QUIRK_WARNINGS[quirk]);
  if (gzip && !cell.source?.name.endsWith(".gz"))
    warn(reading, "Spark unpacks gzip only if the file's name ends in .gz.");
  const chosenMissing = cell.options?.missing ?? [];
  if (format === "libsvm") {
    const { size } = getColumn(loaded.original, "features", "vector");
    return [py`return spark.read.format("libsvm").option("numFeatures", ${size}).load(path)`];
  }
  if (format === "parquet") {
    if (chosenMissing.length > 0)
      warn(reading, `In Parquet the script does not read ${quoted(chosenMissing[0])} as missing.`);
    return parquetLines(reading, quirks.includes("nested-json"));
  }
  const replaced = chosenMissing.length > 0 ? [py`raw = raw.replace(${chosenMissing}, None)`] : [];
  return [...textLines(reading), ...replaced, selectLine(reading, fromText)];
}

/** With no table to learn the layout from, the file's name gives the format and Spark guesses the types. */
function bodyWithoutData(reading: Reading): PythonCode[] {
  warn(
    reading,
    "With no data to look at, the script lets Spark guess the columns' types. Export with --data FILE to read files as Scalebook does.",
  );
  const { options: { separator, quote, encoding, headerRows, ...others } = {}, test } = reading.cell;
  const unused = [
    ...Object.keys(others)
      .filter((name) => others[name] !== undefined)
      .map((name) => `the setting ${name}`),
    ...(test ? ["the test rows"] : []),
  ];
  if (unused.length > 0) warn(reading, `Without data, the script leaves out ${listOf(unused)}.`);
  const dialect = dialectOptions({ separator, quote, encoding }, reading);
  const sep = dialect.sep ?? py`"\t" if ".tsv" in path else ","`;
  const options = { header: headerRows !== 0, inferSchema: true, nullValue: "NA", ...dialect, sep };
  return [
    py`
      if path.rstrip("/").endswith(".parquet"):
          raw = spark.read.parquet(path)
      elif ".json" in Path(path).name:
          raw = spark.read.json(path, multiLine=".jsonl" not in path)`,
    block(py`else`, [
      assignment("options", "dict", [], options),
      !dialect.multiLine && py`options["multiLine"] = survey_lines(path, options, 0, True)[0]`,
      py`raw = spark.read.csv(path, **options)`,
    ]),
    ...renameLines([...reading.names.aliases.keys()], reading),
    py`return with_doubles(raw)`,
  ];
}

function definition(name: string, reading: Reading, body: Line[]): PythonCode {
  const parameters = optionalFor(reading) ? py`path, optional=False` : py`path`;
  return block(py`def ${identifier(name)}(${parameters})`, body);
}

/** A function for each way in which the files or sheets were read, and one that puts their rows together. */
function combinedBody(reading: ReadingWithData): Line[] {
  const { loaded, names } = reading;
  const { kind, pieces } = loaded.decided.combined!;
  const bodies = pieces.map(({ decided }) =>
    lines(...bodyWithData({ ...reading, loaded: { ...loaded, decided } })),
  );
  const { readers, byPiece } = distinctReaders(pieces, bodies);
  if (kind === "file") reading.notices.push({ level: "info", message: folderAdvice(pieces) });
  const columns = loaded.decided.columns.map(({ name }) => names.plain(name));
  return [
    ...readers,
    py`return ${call("stacked", [py`path`, byPiece, columns], { are_sheets: kind === "sheet" || undefined })}`,
  ];
}

/** The script's `read` function, which gives a file the notebook's columns and types. */
export function readerCode(reading: Reading & Partial<ReadingWithData>, name = "read"): PythonCode {
  const { loaded } = reading;
  if (!loaded) return block(py`def read(path)`, bodyWithoutData(reading));
  if (loaded.table.columns.some(({ type }) => type === "date"))
    reading.settings.set("spark.sql.session.timeZone", "UTC");
  const withData = { ...reading, loaded };
  const isStacked = loaded.decided.combined && !unreadableKind(withData);
  return definition(name, reading, isStacked ? combinedBody(withData) : bodyWithData(withData));
}
