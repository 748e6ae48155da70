// "Data Pages" in https://github.com/apache/parquet-format/blob/master/README.md
import type { ParquetWriter } from "hyparquet-writer";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { compressSnappy } from "../../snappy/compress";
import type { Leaf, LeafChunk } from "./leaves";

type PageHeader = Parameters<typeof writePageHeader>[1];
export type RowGroup = ParquetWriter["row_groups"][number];
export type ColumnChunk = RowGroup["columns"][number];

interface WrittenPage {
  parts: Uint8Array<ArrayBuffer>[];
  /** Both include the header. */
  size: number;
  unpackedSize: number;
}

const bitWidthOf = (largest: number): number => 32 - Math.clz32(largest || 1);

function page(body: Uint8Array, header: Omit<PageHeader, `${string}_page_size`>): WrittenPage {
  const [packed, head] = [compressSnappy(body), new ByteWriter(64)];
  writePageHeader(head, {
    ...header,
    uncompressed_page_size: body.length,
    compressed_page_size: packed.length,
  });
  return {
    parts: [new Uint8Array(head.getBuffer()), packed],
    size: head.offset + packed.length,
    unpackedSize: head.offset + body.length,
  };
}

/** Levels follow their length in bytes. A number stands for that many of the largest level, which are one run. */
function appendLevels(body: ByteWriter, levels: Int32Array | number, largest: number): void {
  const start = body.offset;
  body.appendUint32(0);
  if (typeof levels === "number") {
    body.appendVarInt(2 * levels);
    body.appendUint8(largest);
  } else writeRleBitPackedHybrid(body, levels, bitWidthOf(largest));
  body.view.setUint32(start, body.offset - start - 4, true);
}

function dataPage(
  { definitions, repetitions, values }: LeafChunk,
  count: number,
  depth: number,
): WrittenPage {
  const body = new ByteWriter(64 + count + ("plain" in values ? values.plain.length : count));
  if (repetitions) appendLevels(body, repetitions, 1);
  appendLevels(body, definitions ?? count, depth);
  if ("plain" in values) body.appendBytes(values.plain);
  else {
    const width = bitWidthOf(values.entryCount - 1);
    body.appendUint8(width);
    writeRleBitPackedHybrid(body, values.indices, width);
  }
  return page(body.getBytes(), {
    type: "DATA_PAGE",
    data_page_header: {
      num_values: count,
      encoding: "plain" in values ? "PLAIN" : "RLE_DICTIONARY",
      definition_level_encoding: "RLE",
      repetition_level_encoding: "RLE",
    },
  });
}

/** Rows `start` up to `end` of a leaf, as one data page after its dictionary, for `offset` in the file. */
export function writeChunk(
  leaf: Leaf,
  start: number,
  end: number,
  offset: number,
): { blob: Blob; chunk: ColumnChunk } {
  const content = leaf.chunk(start, end);
  const { values, definitions, valueCount } = content;
  const count = definitions?.length ?? valueCount;
  const dictionary =
    "entries" in values
      ? page(values.entries, {
          type: "DICTIONARY_PAGE",
          dictionary_page_header: { num_values: values.entryCount, encoding: "PLAIN" },
        })
      : undefined;
  const data = dataPage(content, count, leaf.depth);
  const blob = new Blob([...(dictionary?.parts ?? []), ...data.parts]);
  const chunk: ColumnChunk = {
    file_offset: BigInt(offset),
    meta_data: {
      type: leaf.type,
      path_in_schema: leaf.path,
      codec: "SNAPPY",
      encodings: dictionary ? ["PLAIN", "RLE", "RLE_DICTIONARY"] : ["PLAIN", "RLE"],
      num_values: BigInt(count),
      total_compressed_size: BigInt(blob.size),
      total_uncompressed_size: BigInt((dictionary?.unpackedSize ?? 0) + data.unpackedSize),
      dictionary_page_offset: dictionary && BigInt(offset),
      data_page_offset: BigInt(offset + (dictionary?.size ?? 0)),
      statistics: { ...values.statistics, null_count: BigInt(count - valueCount) },
    },
  };
  return { blob, chunk };
}
