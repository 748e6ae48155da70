import { unzipSync, type UnzipFileInfo } from "fflate";
import { quoted, quotedList } from "../../wording";
import { assertBytes, MAX_WHOLE_BYTES } from "../limits";
import type { Reading } from "../reading";
import { bytesOf } from "./blocks";

const TABLE_NAME = /\.(csv|tsv|tab|txt|data?|json|jsonl|ndjson|xlsx|parquet|libsvm|svm)$/i;

/** The table inside a zip file, or nothing if the zip file is itself a workbook. */
export async function openZip(blob: Blob, reading: Reading): Promise<Blob | undefined> {
  const bytes = await bytesOf(blob);
  const entries: UnzipFileInfo[] = [];
  await reading.orDamaged("a workbook or zip file", () =>
    unzipSync(bytes, { filter: (entry) => entries.push(entry) < 0 }),
  );
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  if (has("xl/workbook.xml")) {
    const parts = entries.filter(({ name }) => /\.(xml|rels)$/.test(name));
    assertBytes(
      reading.fileName,
      parts.reduce((sum, part) => sum + part.originalSize, 0),
      "unpacks to",
      MAX_WHOLE_BYTES,
    );
    return undefined;
  }
  const tables = entries.filter(
    ({ name }) => TABLE_NAME.test(name) && !/(^|\/)(\.|__MACOSX|readme)/i.test(name),
  );
  if (tables.length === 0) {
    throw reading.refusal(
      has("content.xml") || has("xl/workbook.bin") || has("Index/Document.iwa")
        ? "is a kind of spreadsheet that Scalebook does not read. Save it as .xlsx or CSV."
        : "is a zip file with no table in it. Choose a CSV, Excel, JSON or Parquet file.",
    );
  }
  const [largest, ...others] = tables.sort((a, b) => b.originalSize - a.originalSize);
  assertBytes(reading.fileName, largest.originalSize, "unpacks to");
  reading.quirk("zip");
  if (others.length > 0) {
    reading.notice(
      "warning",
      `Read ${quoted(largest.name)}, the largest table in the zip file. Unpack the file to read ${quotedList(others.map(({ name }) => name))}.`,
    );
  }
  const unpacked = await reading.orDamaged("a zip file", () =>
    unzipSync(bytes, { filter: ({ name }) => name === largest.name }),
  );
  return new Blob([unpacked[largest.name] as Uint8Array<ArrayBuffer>]);
}
