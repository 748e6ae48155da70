import type { ImportOptions, InputFormat } from "../notebook/import-options";
import type { Task } from "../task";
import type { DataFile, LoadedTable } from "./decisions";
import { afterComments } from "./json/comments";
import { assertBytes } from "./limits";
import { Reading } from "./reading";
import { bytesOf } from "./source/blocks";
import { readAsUtf8 } from "./source/encoding";

export type { ColumnDecision, DataFile, LoadedTable, Quirk, ReadDecisions } from "./decisions";

const UNPACK = "Unpack it first, or compress it with gzip.";
const CHOOSE = "Choose a CSV, Excel, JSON or Parquet file.";

/** By their first bytes, read as Latin-1. */
const OTHER_KINDS: [start: string, what: string][] = [
  [
    "\xd0\xcf\x11\xe0",
    "an old Excel file (.xls) or a workbook with a password. Save it as .xlsx or CSV, with no password.",
  ],
  ["%PDF-", `a PDF document, not a table. ${CHOOSE}`],
  ["\x89PNG", `a picture, not a table. ${CHOOSE}`],
  ["\xff\xd8\xff", `a picture, not a table. ${CHOOSE}`],
  ["SQLite format 3", "an SQLite database. Export one of its tables as CSV."],
  ["ARROW1", "an Arrow or Feather file. Save it as Parquet."],
  ["BZh91AY", `compressed with bzip2. ${UNPACK}`],
  ["\xfd7zXZ", `compressed with xz. ${UNPACK}`],
  ["\x28\xb5\x2f\xfd", `compressed with Zstandard. ${UNPACK}`],
  ["7z\xbc\xaf", `a 7z archive. ${UNPACK}`],
  ["version https://git-lfs", "a Git LFS pointer, not the data itself. Download the real file."],
];

function textFormatOf(head: string, reading: Reading): InputFormat {
  const text = head.slice(afterComments(head));
  if (/^<(!doctype|html|\?xml|table|head|body)/i.test(text)) {
    throw reading.refusal(
      "is a web page or XML, not a table. Download the raw file, or save it as CSV or .xlsx.",
    );
  }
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
  // The last word may be cut short.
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
  const head = await blob.slice(0, 2 ** 16).text();
  if (head.trim() === "" && blob.size <= 2 ** 16) throw reading.emptyFile();
  const controls = Array.from(head.slice(0, 4096)).filter(
    (character) => character < "\t" || (character > "\r" && character < "\x1a"),
  );
  if (controls.length > Math.max(2, Math.min(head.length, 4096) / 25) && !reading.options.separator) {
    throw reading.refusal(`holds binary data, not a table. ${CHOOSE}`);
  }
  switch (reading.options.format ?? textFormatOf(head, reading)) {
    case "json":
      return (await import("./json/read-json")).readJson(blob, reading);
    case "libsvm":
      return (await import("./libsvm")).readLibsvm(blob, reading);
    default:
      return (await import("./delimited/read-delimited")).readDelimited(blob, reading);
  }
}

/** The format goes by the file's content: names are often wrong. */
async function readBlob(blob: Blob, reading: Reading, depth: number): Promise<LoadedTable> {
  if (depth > 3) throw reading.refusal("is packed too many times over. Unpack it first.");
  const start = String.fromCharCode(...(await bytesOf(blob, 0, 32)));
  const { format } = reading.options;
  if (start.startsWith("\x1f\x8b")) {
    reading.decided.gzip = true;
    return readBlob(await (await import("./source/gzip")).gunzip(blob, reading), reading, depth + 1);
  }
  if (start.startsWith("PK\x03\x04") || format === "xlsx") {
    const inner = await (await import("./source/zip")).openZip(blob, reading);
    return inner ? readBlob(inner, reading, depth + 1) : (await import("./xlsx")).readXlsx(blob, reading);
  }
  if ((start.startsWith("PAR1") && !/^PAR1[ -~\t\r\n]{4}/.test(start)) || format === "parquet") {
    return (await import("./parquet")).readParquet(blob, reading);
  }
  const other = OTHER_KINDS.find(([first]) => start.startsWith(first));
  if (other) throw reading.refusal(`is ${other[1]}`);
  return readAsUtf8(blob, reading, (utf8) => readText(utf8, reading));
}

export async function readTable(file: DataFile, options: ImportOptions, task: Task): Promise<LoadedTable> {
  assertBytes(file.name, file.blob.size, "is");
  return readBlob(file.blob, new Reading(file.name, options, task), 0);
}
