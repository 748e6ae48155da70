import { closeSync, fstatSync, openAsBlob, openSync, readSync, type Stats } from "node:fs";
import { rawBytes } from "../engine/io/bytes";
import { UserError } from "../engine/problems";

const STREAMED_BYTES = 2 ** 18;

/** Fills `bytes` from the file, starting at `position`. */
type ReadAt = (position: number, bytes: Uint8Array) => void;

function readerOf(path: string, opened: Stats): ReadAt {
  return (position, bytes) => {
    const file = openSync(path, "r");
    try {
      const { size, mtimeMs } = fstatSync(file);
      for (let done = 0; done < bytes.length;) {
        const count = readSync(file, bytes, done, bytes.length - done, position + done);
        if (count === 0 || size !== opened.size || mtimeMs !== opened.mtimeMs)
          throw new UserError(`${path} changed while it was being read. Run the command again.`);
        done += count;
      }
    } finally {
      closeSync(file);
    }
  };
}

/** It reads straight into the buffer of whoever brings one. */
function streamOf(readAt: ReadAt, start: number, end: number): ReadableStream<Uint8Array<ArrayBuffer>> {
  let position = start;
  return new ReadableStream({
    type: "bytes",
    autoAllocateChunkSize: STREAMED_BYTES,
    pull(controller) {
      const request = controller.byobRequest!;
      const bytes = rawBytes(request.view!).subarray(0, end - position);
      const { length } = bytes;
      if (length === 0) controller.close();
      else readAt(position, bytes);
      position += length;
      request.respond(length);
    },
  });
}

/** `blob` is the part of the file from `offset`. */
function withDirectReads(blob: Blob, readAt: ReadAt, offset: number): Blob {
  return Object.assign(blob, {
    async arrayBuffer() {
      const bytes = new Uint8Array(blob.size);
      readAt(offset, bytes);
      return bytes.buffer;
    },
    stream: () => streamOf(readAt, offset, offset + blob.size),
    slice(start = 0, end = blob.size, type?: string) {
      const skipped = start < 0 ? Math.max(0, blob.size + start) : Math.min(start, blob.size);
      return withDirectReads(Blob.prototype.slice.call(blob, start, end, type), readAt, offset + skipped);
    },
  });
}

/** A file as a blob that is read in large pieces. Node's own waits for each 64 KB, and then copies it again. */
export async function diskBlob(path: string, opened: Stats): Promise<Blob> {
  return withDirectReads(await openAsBlob(path), readerOf(path, opened), 0);
}
