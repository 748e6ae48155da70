/** A file inside a zip file, a tar file or a folder. */
export interface Entry {
  /** With "/" between folders. */
  path: string;
  size: number;
  open(): Promise<Blob>;
}

/** An archive often holds one table in several formats, or notes beside it. The first kind that it has is read. */
const KINDS = [
  /\.(csv|tsv|tab|data?|json|jsonl|ndjson|xlsx|parquet|libsvm|svm)$/i,
  /\.(arff|xls|xlsm|ods|arrows?|feather|ipc|(csv|tsv|tab|txt|data?|json|jsonl|ndjson|arff|libsvm|svm)\.gz)$/i,
  // These are refused, each with its own advice.
  /\.(sav|zsav|por|dta|sas7bdat|xpt)$/i,
];
const PLAIN_TEXT = /\.txt$/i;
const SPARK_PART = /(^|\/)part(-([mr]-)?\d{5}[^/]*|[-.]\d+[^/]*\.parquet)$/;
const JOINABLE = /\.(parquet|arrow|feather|(csv|tsv|json|jsonl)(\.gz)?)$|\/\d{6}_\d+$/i;
const PARTITION_FOLDERS = /(^|\/)([^/=]+=[^/]*\/)+(?=[^/]+$)/;

function isHidden(path: string): boolean {
  return /(^|\/)(\.(?!\.?\/)|__MACOSX|_temporary\/|_(started|committed)_|readme)/i.test(path);
}

function hasTableName(path: string): boolean {
  return PLAIN_TEXT.test(path) || KINDS.some((kind) => kind.test(path));
}

export function isPartFile(path: string): boolean {
  const isBookkeeping = /(^|\/)_(spark_metadata\/|[^/]*$)|\.crc$/.test(path);
  if (isHidden(path) || isBookkeeping) return false;
  return SPARK_PART.test(path) || (PARTITION_FOLDERS.test(path) && JOINABLE.test(path));
}

export function isDeltaLog(path: string): boolean {
  return /(^|\/)_delta_log\/[^/]+\.json$/.test(path);
}

export function mayHoldTable(path: string): boolean {
  return isPartFile(path) || (!isHidden(path) && hasTableName(path));
}

/** The folder that a part file's table starts in, above any partition folders. */
export function tableFolderOf(path: string): string {
  return path.replace(PARTITION_FOLDERS, "$1").replace(/[^/]*$/, "");
}

/** The names and values of the `name=value` folders that a part file lies in. */
export function partitionOf(path: string): Map<string, string | null> {
  const unescape = (text: string): string =>
    text.replace(/(%[\da-f]{2})+/gi, (escaped) =>
      new TextDecoder().decode(Uint8Array.from(escaped.slice(1).split("%"), (hex) => parseInt(hex, 16))),
    );
  const folders = PARTITION_FOLDERS.exec(path)?.[0] ?? "";
  return new Map(
    Array.from(folders.matchAll(/([^/=]+)=([^/]*)/g), ([, name, value]) => [
      unescape(name),
      value === "__HIVE_DEFAULT_PARTITION__" || value === "" ? null : unescape(value),
    ]),
  );
}

/** The tables among some files, the likeliest first. */
export function rankTables(entries: Entry[]): Entry[] {
  const tables = entries.filter(({ path }) => mayHoldTable(path)).sort((a, b) => b.size - a.size);
  const kind = KINDS.find((pattern) => tables.some(({ path }) => pattern.test(path)));
  const isPreferred = ({ path }: Entry): boolean => PLAIN_TEXT.test(path) || kind?.test(path) === true;
  return tables.sort((a, b) => Number(isPreferred(b)) - Number(isPreferred(a)));
}
