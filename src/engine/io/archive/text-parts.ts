import type { ImportOptions } from "../../notebook/import-options";
import { UserError } from "../../problems";
import { quoted } from "../../wording";
import type { JoinedTable, LoadedTable } from "../decisions";
import { Reading } from "../reading";
import { bytesOf } from "../source/blocks";

export interface Part {
  path: string;
  blob: Blob;
}

export type ReadBlob = (blob: Blob, reading: Reading) => Promise<LoadedTable>;
type Probe = (blob: Blob, options?: ImportOptions) => Promise<LoadedTable | undefined>;

const HEAD_BYTES = 2 ** 20;
const LINE_FEED = 10;
/** A program wrote the parts, so they have no titles and no notes. */
const BARE_ROWS: ImportOptions = { headerLine: 1, footerRows: 0 };

async function withLineEnd(blob: Blob): Promise<Blob> {
  return (await bytesOf(blob, blob.size - 1))[0] === LINE_FEED ? blob : new Blob([blob, "\n"]);
}

/** The first line, or with `lastIndexOf` the whole lines of the file's start. */
async function startOf(blob: Blob, find: "indexOf" | "lastIndexOf"): Promise<Blob> {
  return blob.slice(0, (await bytesOf(blob, 0, HEAD_BYTES))[find](LINE_FEED) + 1 || blob.size);
}

/** Words above numbers or dates. Above other words, they may as well be a row. */
function hasClearHeader(loaded: LoadedTable | undefined): boolean {
  if (!loaded?.decided.headerRows || loaded.table.rowCount === 0) return false;
  return loaded.table.columns.some(({ type }) => type !== "text");
}

/** Spark writes the header in every part or in none. Returns the parts without its repeats. */
async function withOneHeader(parts: Part[], reading: Reading, probe: Probe): Promise<Blob[]> {
  const blobs = await Promise.all(parts.map(({ blob }) => withLineEnd(blob)));
  if (blobs.length === 1) return blobs;
  const firstLines: Blob[] = [];
  for (const blob of blobs) firstLines.push(await startOf(blob, "indexOf"));
  const texts = await Promise.all(firstLines.map(async (line) => (await line.text()).trim()));
  const isShared = texts.every((text) => text === texts[0]);
  const shortened = blobs.map((blob, at) =>
    at > 0 && texts[at] === texts[0] ? blob.slice(firstLines[at].size) : blob,
  );
  const first = await probe(await startOf(isShared ? new Blob(shortened) : blobs[0], "lastIndexOf"));
  if (first && first.decided.format !== "delimited") return blobs;

  const { headerRows } = reading.options;
  const hasHeader =
    headerRows === undefined
      ? isShared
        ? first?.decided.headerRows !== 0
        : hasClearHeader(first)
      : headerRows > 0;
  reading.assume({ ...BARE_ROWS, headerRows: Number(hasHeader) });
  if (!hasHeader) return blobs;
  for (const [at, blob] of blobs.entries()) {
    if (
      texts[at] === texts[0] ||
      !hasClearHeader(await probe(await startOf(blob, "lastIndexOf"), { headerRows: undefined }))
    )
      continue;
    throw reading.refusal(
      `has part files with different headers: ${quoted(parts[0].path)} and ${quoted(parts[at].path)}. Keep those of one table.`,
    );
  }
  return shortened;
}

/** The parts are joined before they are read, so that all rows decide each column's type. */
export async function readTextParts(
  parts: Part[],
  reading: Reading,
  readBlob: ReadBlob,
): Promise<JoinedTable> {
  const probe: Probe = (blob, options) =>
    readBlob(
      blob,
      new Reading(
        reading.fileName,
        { ...BARE_ROWS, ...reading.options, types: undefined, ...options },
        reading.task,
      ),
    ).catch((error) => {
      // A piece may be empty or end inside a cell. What is wrong with the whole is reported when that is read.
      if (error instanceof UserError) return undefined;
      throw error;
    });
  const blobs = await withOneHeader(parts, reading, probe);
  const loaded = await readBlob(new Blob(blobs), reading);
  const { format, encoding, separator, quote, headerLine, headerRows } = loaded.decided;
  const rowsIn = async (blob: Blob, isFirst: boolean): Promise<number> => {
    if (format !== "delimited") return (await blob.text()).match(/^[ \t]*\S/gm)?.length ?? 0;
    const layout = isFirst ? { headerLine, headerRows } : { headerLine: 1, headerRows: 0 };
    const options = {
      format,
      encoding,
      separator,
      quote: quote as ImportOptions["quote"],
      footerRows: 0,
      ...layout,
    };
    return (await probe(blob, options))?.table.rowCount ?? 0;
  };
  const countRows = async (): Promise<number[]> => {
    const counts: number[] = [];
    for (const [at, blob] of blobs.entries()) counts.push(await rowsIn(blob, at === 0));
    return counts;
  };
  return { loaded, countRows };
}
