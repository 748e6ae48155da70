import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";

/** Three rows in a codec that the reader loads apart, with the WebAssembly of the other codecs. */
export function gzipParquet() {
  const columnData = [{ name: "x", data: [1.5, 2.5, 4], type: "DOUBLE" as const }];
  return Buffer.from(
    parquetWriteBuffer({ columnData, codec: "GZIP", compressors: { GZIP: (bytes) => gzipSync(bytes) } }),
  );
}
