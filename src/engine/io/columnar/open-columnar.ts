import type { JoinedTable } from "../decisions";
import type { Reading } from "../reading";
import { showFirstRows } from "./first-rows";
import { readColumnar } from "./read-columnar";

/** One Parquet or Arrow file, or the parts of one table. Each format's library is a download of its own. */
export async function readColumnarFiles(
  format: "parquet" | "arrow",
  blobs: Blob[],
  reading: Reading,
): Promise<JoinedTable> {
  const open =
    format === "parquet" ? (await import("./parquet")).openParquet : (await import("./arrow")).openArrow;
  return reading.orDamaged(format === "parquet" ? "Parquet" : "Arrow", async () => {
    const files = await open(blobs, reading);
    await showFirstRows(files, reading);
    const counts = files.map(({ rowCount }) => rowCount);
    return { loaded: await readColumnar(format, files, reading), countRows: async () => counts };
  });
}
