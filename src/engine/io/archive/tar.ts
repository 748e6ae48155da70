import { unpackTar } from "modern-tar";
import type { Reading } from "../reading";
import { type Entry, mayHoldTable } from "./entries";

/** The ustar and pax formats: POSIX.1-2017, the `pax` utility. */
export async function tarEntries(blob: Blob, reading: Reading): Promise<Entry[]> {
  const files = await reading.orDamaged("a tar file", () =>
    unpackTar(blob.stream(), {
      strict: true,
      filter: ({ name, type }) => type === "file" && mayHoldTable(name),
    }),
  );
  return files.map(({ header, data }) => ({
    path: header.name.replace(/^\.\//, ""),
    size: header.size,
    open: async () => new Blob(data ? [data as Uint8Array<ArrayBuffer>] : []),
  }));
}
