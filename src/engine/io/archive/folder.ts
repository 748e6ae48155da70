import { packTar } from "modern-tar";
import { UserError } from "../../problems";
import { quoted, quotedList } from "../../wording";
import { assertBytes } from "../limits";
import { mayHoldTable } from "./entries";

export interface FolderFile {
  /** From the folder, with "/" between folders. */
  path: string;
  file: Blob;
}

function assertAllTables(paths: readonly string[]): void {
  const odd = paths.filter((path) => !mayHoldTable(path));
  if (odd.length > 0)
    throw new UserError(
      `By the name, ${quotedList(odd)} does not seem to be a table. To open several files as one, choose only files that end in .csv, .xlsx, .json, .parquet or the like.`,
    );
  const repeated = paths.find((path, at) => paths.indexOf(path) < at);
  if (repeated !== undefined)
    throw new UserError(
      `Two files are called ${quoted(repeated)}, so their rows could not be distinguished. Rename one.`,
    );
}

/**
 * A folder's tables as one tar file, which can be read, stored and shared
 * like any other file. Files that `areChosen` one by one are never passed over.
 */
export async function packFolder(name: string, files: FolderFile[], areChosen = false): Promise<Blob> {
  if (areChosen) assertAllTables(files.map(({ path }) => path));
  const entries = [];
  let size = 0;
  for (const { path, file: body } of files.filter(({ path }) => mayHoldTable(path))) {
    assertBytes(name, (size += body.size), "holds");
    entries.push({ header: { name: path, size: body.size, mtime: new Date(0) }, body });
  }
  if (entries.length === 0) {
    throw new UserError(
      `The folder ${quoted(name)} has no table in it. Choose a folder of part files, or a CSV, Excel, JSON or Parquet file.`,
    );
  }
  return new Blob([(await packTar(entries)) as Uint8Array<ArrayBuffer>]);
}
