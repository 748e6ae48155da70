import type { LoadedData } from "../../data/loader";
import { type Column, isMissing } from "../../table/column";
import type { Table } from "../../table/table";
import { allTexts } from "../../table/text-list";

/**
 * What lets a script know the notebook's own file, and test that it reads the notebook's table from it.
 * This catches whatever the app's reader does and a script's does not, without listing it.
 */
export interface OwnFile {
  size: number;
  crc: number;
  /** By column name. The scripts' `checksums` compute the same. */
  checksums: Map<string, number>;
}

/** Small, so that a checksum tells nothing of the values. */
const MODULUS = 65521;
const BLOCK_BYTES = 2 ** 22;

/** CRC-32 as in RFC 1952, which zlib and Spark have built in. */
const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Each row's value as a number. Lists count only as present. */
function numbersOf(column: Column): (row: number) => number {
  if (column.type === "tokens" || column.type === "vector") return () => 0;
  if (column.type !== "text") return (row) => column.values[row];
  const encoder = new TextEncoder();
  const crcs = allTexts(column.dictionary).map((text) => crc32(encoder.encode(text)));
  return (row) => crcs[column.codes[row]];
}

/** Each row adds 1, and each value 1 more and its 1024ths. Every step is exact in any language. */
function checksumOf(column: Column, { rowCount }: Table): number {
  const numberAt = numbersOf(column);
  let sum = rowCount;
  for (let row = 0; row < rowCount; row++)
    if (!isMissing(column, row)) sum += 1 + (Math.trunc((numberAt(row) * 1024 + 0.5) % MODULUS) || 0);
  return ((sum % MODULUS) + MODULUS) % MODULUS;
}

/** Nothing for a typed table, or for a file that can no longer be read. */
export async function ownFileOf({ blob, original }: LoadedData): Promise<OwnFile | undefined> {
  if (!blob) return undefined;
  let crc = 0;
  for (let start = 0; start < blob.size; start += BLOCK_BYTES) {
    const block = await blob
      .slice(start, start + BLOCK_BYTES)
      .arrayBuffer()
      .catch(() => undefined);
    if (!block) return undefined;
    crc = crc32(new Uint8Array(block), crc);
  }
  const checksums = new Map(original.columns.map((column) => [column.name, checksumOf(column, original)]));
  return { size: blob.size, crc, checksums };
}
