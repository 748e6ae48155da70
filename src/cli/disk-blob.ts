import { closeSync, fstatSync, openAsBlob, openSync, readSync, type Stats } from "node:fs";
import { UserError } from "../engine/problems";

function readRange(path: string, opened: Stats, start: number, length: number): ArrayBuffer {
  const file = openSync(path, "r");
  try {
    const { size, mtimeMs } = fstatSync(file);
    const bytes = new Uint8Array(length);
    for (let done = 0; done < length;) {
      const count = readSync(file, bytes, done, length - done, start + done);
      if (count === 0 || size !== opened.size || mtimeMs !== opened.mtimeMs)
        throw new UserError(`${path} changed while it was being read. Run the command again.`);
      done += count;
    }
    return bytes.buffer;
  } finally {
    closeSync(file);
  }
}

/** `blob` is the part of the file from `offset`. */
function withDirectReads(blob: Blob, path: string, opened: Stats, offset: number): Blob {
  return Object.assign(blob, {
    arrayBuffer: async () => readRange(path, opened, offset, blob.size),
    slice(start = 0, end = blob.size, type?: string) {
      const skipped = start < 0 ? Math.max(0, blob.size + start) : Math.min(start, blob.size);
      return withDirectReads(
        Blob.prototype.slice.call(blob, start, end, type),
        path,
        opened,
        offset + skipped,
      );
    },
  });
}

/** A file as a blob whose slices are read in one call. Node reads 64 KB at a time, and then copies them all again. */
export async function diskBlob(path: string, opened: Stats): Promise<Blob> {
  return withDirectReads(await openAsBlob(path), path, opened, 0);
}
