import type { AsyncBuffer, ColumnMetaData, Compressors, FileMetaData, SchemaElement } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { viewOf } from "../../bytes";
import { type FlatField, Unusual } from "./field";
import { ChunkReader } from "./parquet-chunk";
import { type Page, PageReader } from "./parquet-pages";
import { flatTypeOf } from "./parquet-types";

const USUAL_PAGE_BYTES = 2 ** 17;

/** A column's part of one row group. */
interface Chunk {
  rowCount: number;
  stored: ColumnMetaData;
}

function chunksByName({ row_groups }: FileMetaData): Map<string, Chunk[]> {
  const byName = new Map<string, Chunk[]>();
  for (const { columns, num_rows } of row_groups) {
    for (const { meta_data: stored, file_path } of columns) {
      if (!stored || file_path || num_rows <= 0) continue;
      const [name] = stored.path_in_schema;
      if (!byName.has(name)) byName.set(name, []);
      byName.get(name)!.push({ rowCount: Number(num_rows), stored });
    }
  }
  return byName;
}

function startOf(stored: ColumnMetaData): number {
  return Number(stored.dictionary_page_offset || stored.data_page_offset);
}

async function bytesOfChunk(file: AsyncBuffer, { stored }: Chunk): Promise<Uint8Array> {
  const start = startOf(stored);
  return new Uint8Array(await file.slice(start, start + Number(stored.total_compressed_size)));
}

/** A chunk's first data page, and its dictionary before that. Each read of a file is slow, so one is tried first. */
async function firstPages(file: AsyncBuffer, stored: ColumnMetaData): Promise<Uint8Array> {
  const start = startOf(stored);
  let bytes = new Uint8Array(await file.slice(start, Number(stored.data_page_offset) + USUAL_PAGE_BYTES));
  let end = 0;
  for (let page = 0; page < 2; page++) {
    const reader = { view: viewOf(bytes), offset: end };
    const { type, compressed_page_size } = parquetHeader(reader);
    end = reader.offset + compressed_page_size;
    const wanted = type === "DICTIONARY_PAGE" ? end + USUAL_PAGE_BYTES / 2 : end;
    if (wanted > bytes.length) bytes = new Uint8Array(await file.slice(start, start + wanted));
    if (type !== "DICTIONARY_PAGE") break;
  }
  return bytes.subarray(0, end);
}

function* shortened(pages: Iterable<Page>, rowCount: number): Generator<Page> {
  for (const page of pages) {
    // There, even the first value's place depends on how many follow.
    if (page.encoding === "BYTE_STREAM_SPLIT") throw new Unusual();
    yield page.isDictionary ? page : { ...page, count: Math.min(page.count, rowCount) };
  }
}

/** Gives the flat reader of a field at the top of the file's schema, if it has one. `scale` is that of a decimal. */
export function flatFieldsOf(
  file: AsyncBuffer,
  metadata: FileMetaData,
  compressors: Compressors | undefined,
): (element: SchemaElement, scale: number | undefined) => FlatField | undefined {
  const byName = chunksByName(metadata);
  return (element, scale) => {
    const chunks = byName.get(element.name) ?? [];
    const flatType = flatTypeOf(element, scale);
    const isOptional = element.repetition_type === "OPTIONAL";
    const isRegular =
      (isOptional || element.repetition_type === "REQUIRED") &&
      chunks.every(({ stored }) => stored.type === element.type && stored.path_in_schema.length === 1) &&
      chunks.reduce((sum, { rowCount }) => sum + rowCount, 0) === Number(metadata.num_rows);
    if (!flatType || !isRegular) return undefined;
    return {
      type: flatType.type,
      async read(target, progress) {
        const pages = new PageReader(isOptional, compressors);
        const reader = new ChunkReader(flatType.decoderFor(target), target.missing);
        const bytes = await Promise.all(chunks.map((chunk) => bytesOfChunk(file, chunk)));
        let first = 0;
        for (const [at, { rowCount, stored }] of chunks.entries()) {
          const cells = target.cells.subarray(first, first + rowCount);
          for (const done of reader.read(pages.pagesOf(bytes[at], stored.codec), cells))
            await progress(first + done);
          first += rowCount;
        }
      },
      async readFirst(target, progress) {
        const [{ stored }] = chunks;
        const pages = new PageReader(isOptional, compressors).pagesOf(
          await firstPages(file, stored),
          stored.codec,
        );
        const reader = new ChunkReader(flatType.decoderFor(target), target.missing);
        for (const done of reader.read(shortened(pages, target.cells.length), target.cells))
          await progress(done);
      },
    };
  };
}
