import { cellTooLong, MAX_ROW_CHARACTERS } from "../limits";
import type { Reading } from "../reading";
import type { Decoder } from "./decoder";
import { ByteSource } from "./byte-source";

export const BLOCK_BYTES = 2 ** 17;
/** Enough of a file for its first rows. */
export const HEAD_BYTES = 2 ** 17;
const BLOCKS_A_READ = 8;
const LINE_FEED = 10;
const RETURN = 13;

export class NotUtf8 extends Error {}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function decodeUtf8(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    throw new NotUtf8();
  }
}

export async function bytesOf(blob: Blob, start = 0, end = blob.size): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await blob.slice(start, end).arrayBuffer());
}

export const START_BYTES = 2 ** 16;
const starts = new WeakMap<Blob, Promise<Uint8Array>>();

/** The first 64 KB, which show what a file holds. They are read once, since any read takes a browser milliseconds. */
export function startOf(blob: Blob): Promise<Uint8Array> {
  if (!starts.has(blob))
    starts.set(
      blob,
      bytesOf(blob, 0, START_BYTES).catch((error: unknown) => {
        starts.delete(blob);
        throw error;
      }),
    );
  return starts.get(blob)!;
}

export async function startingText(blob: Blob): Promise<string> {
  return new TextDecoder().decode(await startOf(blob));
}

export interface Block {
  bytes: Uint8Array;
  /** How much of the file has been given, this block included. */
  fraction: number;
}

/** Just past the last line end in the range, or `start` if there is none. A return and its line feed stay together. */
function afterLastLine(bytes: Uint8Array, start: number, end: number): number {
  for (let at = end - 1; at >= start; at--) {
    if (bytes[at] === LINE_FEED) return at + 1;
    if (bytes[at] === RETURN && at + 1 < bytes.length && bytes[at + 1] !== LINE_FEED) return at + 1;
  }
  return start;
}

/**
 * The file in blocks of whole lines, so that no character or line end is ever split. A block's bytes hold only
 * until the next is asked for.
 */
export async function* lineBlocks(
  blob: Blob,
  reading: Reading,
  blockBytes = BLOCK_BYTES,
): AsyncGenerator<Block> {
  const source = new ByteSource(blob);
  let buffer = new Uint8Array(Math.min(blob.size, blockBytes * BLOCKS_A_READ));
  try {
    for (let offset = 0, kept = 0; offset < blob.size;) {
      const bytes = await source.fill(buffer, kept);
      const usable =
        offset + bytes.length >= blob.size ? bytes.length : afterLastLine(bytes, 0, bytes.length);
      if (usable === 0 && bytes.length > MAX_ROW_CHARACTERS)
        throw cellTooLong(reading.fileName, "or a line four times as long");
      for (let start = 0; start < usable;) {
        let end = start;
        for (let span = blockBytes; end === start; span *= 2) {
          end = start + span >= usable ? usable : afterLastLine(bytes, start, start + span);
        }
        yield { bytes: bytes.subarray(start, end), fraction: (offset + end) / blob.size };
        start = end;
      }
      buffer = usable === 0 ? new Uint8Array(2 * bytes.length) : new Uint8Array(bytes.buffer);
      buffer.set(bytes.subarray(usable));
      kept = bytes.length - usable;
      offset += usable;
    }
  } finally {
    source.close();
  }
}

/** The file as text, in pieces that may end anywhere but inside a character. */
export async function* textPieces(
  blob: Blob,
  decoder: Decoder,
  pieceBytes = 2 ** 20,
): AsyncGenerator<{ text: string; fraction: number }> {
  for (let start = 0; start < blob.size; start += pieceBytes) {
    const end = Math.min(blob.size, start + pieceBytes);
    const bytes = await bytesOf(blob, start, end);
    let text: string;
    try {
      text = decoder.decode(bytes, { stream: true }) + (end === blob.size ? decoder.decode() : "");
    } catch {
      throw new NotUtf8();
    }
    yield { text, fraction: end / blob.size };
  }
}
