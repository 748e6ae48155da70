import { UserError } from "../../problems";
import { Cancelled } from "../../task";
import { assertBytes } from "../limits";
import type { Reading } from "../reading";
import { bytesOf, HEAD_BYTES } from "./blocks";

/** Deflate cannot shrink anything further than this. */
const BEST_RATIO = 1032;
const PART_BYTES = 2 ** 22;

class Unpacked {
  private readonly parts: Blob[] = [];
  private chunks: BlobPart[] = [];
  size = 0;
  private readonly fileName: string;

  constructor(fileName: string) {
    this.fileName = fileName;
  }

  add(chunk: Uint8Array): void {
    this.size += chunk.length;
    assertBytes(this.fileName, this.size, "unpacks to");
    this.chunks.push(chunk as Uint8Array<ArrayBuffer>);
    if (this.size < (this.parts.length + 1) * PART_BYTES) return;
    this.parts.push(new Blob(this.chunks));
    this.chunks = [];
  }

  finish(): Blob {
    return new Blob([...this.parts, ...this.chunks]);
  }
}

async function unpackOne(blob: Blob, reading: Reading, peek?: (head: Blob) => Promise<void>): Promise<Blob> {
  const unpacked = new Unpacked(reading.fileName);
  const reader = blob.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const wasShort = unpacked.size < HEAD_BYTES;
      unpacked.add(chunk.value);
      if (wasShort && unpacked.size >= HEAD_BYTES) await peek?.(unpacked.finish().slice(0, HEAD_BYTES));
      await reading.task.checkpoint(0);
    }
  } finally {
    reader.cancel().catch(() => {});
  }
  return unpacked.finish();
}

/** Several gzip files joined into one, which browsers refuse. */
async function unpackJoined(blob: Blob, reading: Reading): Promise<Blob | undefined> {
  const { Gunzip } = await import("fflate");
  const unpacked = new Unpacked(reading.fileName);
  const stream = new Gunzip((chunk) => unpacked.add(chunk));
  let isJoined = false;
  stream.onmember = () => (isJoined = true);
  const step = 2 ** 16;
  for (let start = 0; start < blob.size; start += step) {
    stream.push(await bytesOf(blob, start, start + step), start + step >= blob.size);
    await reading.task.checkpoint(0);
  }
  return isJoined ? unpacked.finish() : undefined;
}

/** RFC 1952, "GZIP file format specification version 4.3". `peek` gets the start of a long file early. */
export function gunzip(blob: Blob, reading: Reading, peek?: (head: Blob) => Promise<void>): Promise<Blob> {
  return reading.orDamaged("gzip", async () => {
    // The last four bytes state the unpacked size, unless the file was cut short.
    const statedSize = new DataView(await blob.slice(-4).arrayBuffer()).getUint32(0, true);
    const ratio = statedSize / blob.size;
    if (ratio > BEST_RATIO / 2 && ratio <= BEST_RATIO)
      assertBytes(reading.fileName, statedSize, "unpacks to");
    try {
      return await unpackOne(blob, reading, peek);
    } catch (error) {
      if (error instanceof UserError || error instanceof Cancelled) throw error;
      const joined = await unpackJoined(blob, reading);
      if (!joined) throw error;
      return joined;
    }
  });
}
