// https://arrow.apache.org/docs/format/Columnar.html
import { CompressionType, type DataType, setCompressionCodec, tableFromIPC, Type } from "@uwdata/flechette";
import { decompress as decompressZstd } from "fzstd";
import { decompressFrame } from "lz4js";
import { clockText } from "../cells/clock";
import { assertBytes, assertShape, MAX_BYTES } from "../limits";
import type { Reading } from "../reading";
import { bytesOf } from "../source/blocks";
import { decimalValue, hexOf, textOfBytes, timestampValue } from "./exact-values";
import { flatFieldOf } from "./flat/arrow-fields";
import type { ColumnarFile, StoredField } from "./read-columnar";

type Convert = (value: never) => unknown;

const STORED_VALUES = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };
const TEXT_TYPES: number[] = [Type.Utf8, Type.LargeUtf8, Type.Utf8View];

/** Dictionaries and runs are ways of storing another type. */
function valueType(type: DataType): DataType {
  if (type.typeId === Type.Dictionary) return valueType(type.dictionary);
  return type.typeId === Type.RunEndEncoded ? valueType(type.children[1].type) : type;
}

function presentConverter(type: DataType): Convert {
  switch (type.typeId) {
    case Type.Decimal:
      return (value: bigint | number) => decimalValue(BigInt(value), type.scale);
    case Type.Date:
      return (value: number) => new Date(value);
    // The units are seconds, milliseconds, microseconds and nanoseconds, numbered from 0.
    case Type.Timestamp:
      return (value: bigint) => timestampValue(value, 3 * type.unit);
    case Type.Time:
    case Type.Duration:
      return (value: bigint | number) => clockText(BigInt(value), 3 * type.unit);
    case Type.Interval:
      return (value: number | Iterable<unknown>) => (typeof value === "number" ? value : [...value]);
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
      return textOfBytes;
    case Type.FixedSizeBinary:
      return hexOf;
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList: {
      const convert = converterFor(type.children[0].type);
      return (items: ArrayLike<unknown>) => Array.from(items, convert);
    }
    case Type.Struct: {
      const children = type.children.map(({ name, type: inner }) => [name, converterFor(inner)] as const);
      return (record: Record<string, unknown>) =>
        new Map(children.map(([name, convert]) => [name, convert(record[name])]));
    }
    case Type.Map: {
      const entry = type.children[0].type as DataType & { typeId: typeof Type.Struct };
      const [ofKey, ofValue] = entry.children.map((child) => converterFor(child.type));
      return (pairs: [unknown, unknown][]) =>
        new Map(pairs.map(([key, value]) => [String(ofKey(key)), ofValue(value)]));
    }
    default:
      return (value: unknown) => value;
  }
}

function converterFor(type: DataType): (value: unknown) => unknown {
  const convert = presentConverter(valueType(type));
  return (value) => (value === null || value === undefined ? null : convert(value as never));
}

function timestampsIn(heading: string, stored: DataType): string[] {
  const type = valueType(stored);
  if (type.typeId === Type.Timestamp) return [heading];
  if (type.typeId !== Type.Struct) return [];
  return type.children.flatMap((child) => timestampsIn(`${heading}.${child.name}`, child.type));
}

/** The library leaves decompression to its caller. Each buffer states its size, which is counted before it is made. */
function setCodecs(count: (bytes: number) => void): void {
  const codec = (
    fill: (packed: Uint8Array, output: Uint8Array) => number,
  ): Parameters<typeof setCompressionCodec>[1] => ({
    decode(packed, length) {
      count(length);
      const output = new Uint8Array(length);
      if (length > 0 && fill(packed, output) !== length)
        throw new Error("a buffer is not of its stated size");
      return output;
    },
    encode: (bytes) => bytes,
  });
  setCompressionCodec(CompressionType.LZ4_FRAME, codec(decompressFrame));
  setCompressionCodec(
    CompressionType.ZSTD,
    codec((packed, output) => decompressZstd(packed, output).length),
  );
}

/** An Arrow file or stream. Feather version 2 is the same as the file. */
export async function openArrow(blobs: Blob[], reading: Reading): Promise<ColumnarFile[]> {
  const files: ColumnarFile[] = [];
  let unpackedBytes = 0;
  for (const blob of blobs) {
    const bytes = await bytesOf(blob);
    setCodecs((length) =>
      assertBytes(reading.fileName, (unpackedBytes += length), "unpacks to", 2 * MAX_BYTES),
    );
    const table = tableFromIPC(bytes, STORED_VALUES);
    assertShape(reading.fileName, table.numRows, table.numCols);
    const fields = table.schema.fields.map(({ name, type }, at): StoredField => {
      const { typeId } = valueType(type);
      return {
        name,
        emptyType: TEXT_TYPES.includes(typeId) ? "text" : typeId === Type.Bool ? "boolean" : undefined,
        timestamps: timestampsIn(name, type),
        flat: flatFieldOf(table.getChildAt(at), type),
        cells: async () => Array.from(table.getChildAt(at), converterFor(type)),
      };
    });
    files.push({ rowCount: table.numRows, fields });
  }
  return files;
}
