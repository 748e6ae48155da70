import { textColumn } from "../../table/text";
import { countOf, quoted, quotedList } from "../../wording";
import { inferColumns } from "../cells/infer";
import type { LoadedTable } from "../decisions";
import { assertBytes } from "../limits";
import type { Reading } from "../reading";
import { gunzip } from "../source/gzip";
import { kindOfFile } from "../signatures";
import { readColumnarFiles } from "../columnar/open-columnar";
import { type Entry, partitionOf } from "./entries";
import { type Part, type ReadBlob, readTextParts } from "./text-parts";

async function openParts(entries: Entry[], reading: Reading): Promise<Part[]> {
  const parts: Part[] = [];
  let size = 0;
  for (const { path, open } of entries) {
    let blob = await open();
    if ((await kindOfFile(blob)) === "gzip") {
      reading.decided.gzip = true;
      blob = await gunzip(blob, reading);
    }
    assertBytes(reading.fileName, (size += blob.size), "unpacks to");
    if (blob.size > 0) parts.push({ path, blob });
    await reading.task.checkpoint(0);
  }
  if (parts.length === 0) throw reading.emptyFile();
  return parts;
}

/** Spark leaves a partition's column out of the files, and writes its value as the folder's name. */
async function withPartitionColumns(
  loaded: LoadedTable,
  parts: Part[],
  countRows: () => Promise<number[]>,
  reading: Reading,
): Promise<LoadedTable> {
  const { table, decided } = loaded;
  const partitions = parts.map(({ path }) => partitionOf(path));
  const names = [...new Set(partitions.flatMap((partition) => [...partition.keys()]))].filter(
    (name) => !table.columns.some((column) => column.name === name),
  );
  if (names.length === 0) return loaded;
  const counts = await countRows();
  if (counts.reduce((sum, count) => sum + count) !== table.rowCount + (decided.footerRows ?? 0)) {
    throw reading.refusal(
      "has partition folders, but its rows could not be matched to them. Write the table as Parquet, or without partitions.",
    );
  }
  const texts = names.map((name) => {
    const cells = partitions.flatMap((partition, at) => Array(counts[at]).fill(partition.get(name) ?? null));
    return textColumn(name, cells.slice(0, table.rowCount));
  });
  const columns = (await inferColumns(texts, reading, ["."])).columns.map(({ column }) => column);
  const start = decided.columns.at(-1)!.position + 1;
  reading.notice("info", `Took ${quotedList(names)} from the names of the partition folders.`);
  return {
    ...loaded,
    table: { ...table, columns: [...table.columns, ...columns] },
    decided: {
      ...decided,
      partitionColumns: names,
      columns: [
        ...decided.columns,
        ...columns.map(({ name, type }, at) => ({ name, type, position: start + at })),
      ],
    },
  };
}

/** The files that Spark writes for one table, in order. */
export async function readPartFiles(
  entries: Entry[],
  reading: Reading,
  readBlob: ReadBlob,
): Promise<LoadedTable> {
  const parts = await openParts(entries, reading);
  const kinds = await Promise.all(parts.map(({ blob }) => kindOfFile(blob)));
  const kindAndEnding = (at: number): string => kinds[at] ?? String(/\.json/.test(parts[at].path));
  const odd = parts.find((_, at) => kindAndEnding(at) !== kindAndEnding(0));
  if (odd) {
    throw reading.refusal(
      `has part files of different formats: ${quoted(parts[0].path)} and ${quoted(odd.path)}. Keep those of one table.`,
    );
  }
  const [kind] = kinds;
  if (kind && kind !== "parquet" && kind !== "arrow")
    throw reading.refusal("has part files that cannot be joined. Write them as Parquet, CSV or JSON Lines.");
  reading.quirk("part-files");
  if (entries.length > 1)
    reading.notice("info", `Joined ${countOf(entries.length, "part file")} into one table.`);
  const { loaded, countRows } = kind
    ? await readColumnarFiles(
        kind,
        parts.map(({ blob }) => blob),
        reading,
      )
    : await readTextParts(parts, reading, readBlob);
  return withPartitionColumns(loaded, parts, countRows, reading);
}
