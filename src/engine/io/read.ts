import type { ImportOptions, InputFormat } from "../notebook/import-options";
import { Cancelled, type FirstRows, type Task, unwatchedTask } from "../task";
import type { Entry } from "./archive/entries";
import type { DataFile, LoadedTable } from "./decisions";
import type { FirstTable } from "./first-table";
import { afterComments } from "./json/comments";
import { assertBytes } from "./limits";
import { Reading } from "./reading";
import { CHOOSE, kindOfFile, refusedKind } from "./signatures";
import { START_BYTES, startingText } from "./source/blocks";
import { readAsUtf8 } from "./source/encoding";
import type { Sheet } from "./workbook/sheet";

export type { DataFile, LoadedTable, ReadDecisions } from "./decisions";

/** A smaller file is read before its first rows could be looked at. */
const FEWEST_BYTES_TO_WAIT_FOR = 2 ** 20;

function textFormatOf(head: string, reading: Reading): InputFormat {
  const text = head.slice(afterComments(head));
  if (/^<(!doctype|html|\?xml|table|head|body)/i.test(text)) {
    throw reading.refusal(
      "is a web page or XML, not a table. Download the raw file, or save it as CSV or .xlsx.",
    );
  }
  const isArff = /^\s*@(?:relation|attribute)\s/i.test(head.replace(/^[ \t]*%.*/gm, ""));
  // A long description may fill the head.
  if (isArff || (/\.arff(\.gz)?$/i.test(reading.fileName) && /^\s*[%@]/.test(head))) return "arff";
  const isNamedJson = /\.(json|jsonl|ndjson|geojson)(\.gz)?$/i.test(reading.fileName);
  // "[id],[name]" and "[1],[2]" are the headers of a CSV file.
  const isBracketedHeader = /^\[[^[\]{}\n]*\][ \w]*[,;\t]/.test(text);
  const startsAsJson = /^(\{\s*["}]|\[\s*([[{"\]]|(-?[\d.eE+-]+|true|false|null)\s*[,\]]))/.test(text);
  if ((isNamedJson && /^[[{]/.test(text)) || (startsAsJson && !isBracketedHeader)) return "json";
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.replace(/#.*/, "").trim())
    .filter(Boolean)
    .slice(0, 20);
  const isPair = (word: string): boolean =>
    /^(\d+|qid):([-+]?[\d.]+(e[-+]?\d+)?|nan|[-+]?inf(inity)?)$/i.test(word);
  // The last word may be incomplete.
  const rows = lines.map((line) => line.split(/\s+/, 50));
  if (head.length > 60_000) rows.at(-1)?.splice(Math.max(1, rows.at(-1)!.length - 1));
  const pairs = rows.flatMap((words) => words.slice(1));
  const areTimes =
    pairs.every((word) => /^\d\d?:[0-5]\d$/.test(word)) && rows.every((words) => words.length === 2);
  const isNamedLibsvm = /\.(libsvm|svm)(\.gz)?$/i.test(reading.fileName);
  const hasLabels = rows.every(([label]) => /^([-+]?[\d.]+(e[-+]?\d+)?|nan|[-+]?inf(inity)?)$/i.test(label));
  const hasPairs = pairs.length > 0 && pairs.filter(isPair).length > pairs.length * 0.7 && !areTimes;
  return hasLabels && (isNamedLibsvm || hasPairs) ? "libsvm" : "delimited";
}

async function readText(blob: Blob, reading: Reading): Promise<LoadedTable> {
  const head = await startingText(blob);
  if (head.trim() === "" && blob.size <= START_BYTES) throw reading.emptyFile();
  const controls = Array.from(head.slice(0, 4096)).filter(
    (character) => character < "\t" || (character > "\r" && character < "\x1a"),
  );
  if (controls.length > Math.max(2, Math.min(head.length, 4096) / 25) && !reading.options.separator) {
    throw reading.refusal(`holds binary data, not a table. ${CHOOSE}`);
  }
  switch (reading.options.format ?? textFormatOf(head, reading)) {
    case "json":
      return (await import("./json/read-json")).readJson(blob, reading);
    case "arff":
      return (await import("./arff/read-arff")).readArff(blob, reading);
    case "libsvm":
      return (await import("./libsvm")).readLibsvm(blob, reading);
    default:
      return (await import("./delimited/read-delimited")).readDelimited(blob, reading);
  }
}

async function readSheets(
  format: "xlsx" | "xls" | "ods",
  open: () => Promise<Sheet[]>,
  reading: Reading,
): Promise<LoadedTable> {
  return (await import("./workbook/read-workbook")).readWorkbook(format, open, reading);
}

async function readArchive(entries: Entry[], reading: Reading, depth: number): Promise<LoadedTable> {
  const { readEntries } = await import("./archive/choose-table");
  return readEntries(entries, reading, (inner, innerReading) => readBlob(inner, innerReading, depth + 1));
}

/** Workbooks are zip files too. */
async function readZip(blob: Blob, reading: Reading, depth: number): Promise<LoadedTable> {
  const zip = await (await import("./archive/zip")).openZip(blob, reading);
  if (zip.has("xl/workbook.bin") || zip.has("Index/Document.iwa"))
    throw reading.refusal("is a kind of spreadsheet that Scalebook does not read. Save it as .xlsx or CSV.");
  if (zip.has("xl/workbook.xml") || zip.has("_rels/.rels")) {
    const { xlsxSheets } = await import("./workbook/excel");
    return readSheets("xlsx", () => xlsxSheets(zip.unpack(/\.(xml|rels)$/i), reading), reading);
  }
  if (zip.has("content.xml") && (zip.has("mimetype") || zip.has("META-INF/manifest.xml"))) {
    const { odsSheets } = await import("./workbook/ods");
    return readSheets("ods", () => odsSheets(zip.unpack(/^content\.xml$/)["content.xml"], reading), reading);
  }
  reading.quirk("zip");
  return readArchive(zip.entries, reading, depth);
}

/** Reads the start of a file that takes long to unpack or decode, only as far as its first rows. */
async function peek(head: Blob, { fileName, options, task, first }: Reading): Promise<void> {
  if (!task.showFirstRows) return;
  const showFirstRows = (rows: FirstRows): never => {
    task.showFirstRows!(rows);
    throw new Cancelled();
  };
  // What is wrong with the file is for the whole reading to say.
  await readBlob(head, new Reading(fileName, options, { ...unwatchedTask, showFirstRows }, first), 1).catch(
    () => {},
  );
}

/** The format goes by the file's content: names are often wrong. */
async function readBlob(blob: Blob, reading: Reading, depth: number): Promise<LoadedTable> {
  if (depth > 3) throw reading.refusal("has too many layers of compression. Unpack it first.");
  const kind = (await kindOfFile(blob)) ?? reading.options.format;
  switch (kind) {
    case "gzip": {
      reading.decided.gzip = true;
      const { gunzip } = await import("./source/gzip");
      return readBlob(await gunzip(blob, reading, (head) => peek(head, reading)), reading, depth + 1);
    }
    case "zip":
    case "xlsx":
    case "ods":
      return readZip(blob, reading, depth);
    case "tar":
      reading.quirk("tar");
      return readArchive(await (await import("./archive/tar")).tarEntries(blob, reading), reading, depth);
    case "xls": {
      const { xlsSheets } = await import("./workbook/xls");
      return readSheets("xls", () => xlsSheets(blob, reading), reading);
    }
    case "parquet":
    case "arrow":
      return (await (await import("./columnar/open-columnar")).readColumnarFiles(kind, [blob], reading))
        .loaded;
  }
  const refused = await refusedKind(blob);
  if (refused) throw reading.refusal(`is ${refused}`);
  return readAsUtf8(
    blob,
    reading,
    (utf8) => readText(utf8, reading),
    (head) => peek(head, reading),
  );
}

export async function readTable(
  file: DataFile,
  options: ImportOptions,
  task: Task,
  first?: FirstTable,
): Promise<LoadedTable> {
  assertBytes(file.name, file.blob.size, "is");
  const watched = file.blob.size < FEWEST_BYTES_TO_WAIT_FOR ? { ...task, showFirstRows: undefined } : task;
  const loaded = await readBlob(file.blob, new Reading(file.name, options, watched, first), 0);
  if (!options.combine || loaded.decided.combined) return loaded;
  // One file gets its source column too, so that it can stand in for several.
  const { combine } = await import("./combine");
  return combine(
    [{ name: file.name, read: async () => loaded }],
    "file",
    new Reading(file.name, options, task, first),
  );
}
