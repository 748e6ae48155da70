import { packTar } from "modern-tar";
import { UserError } from "../../problems";
import { quoted } from "../../wording";
import { assertBytes } from "../limits";
import { mayHoldTable } from "./entries";

export interface FolderFile {
  /** From the folder, with "/" between folders. */
  path: string;
  file: Blob;
}

/** A folder's tables as one tar file, which can be read, stored and shared like any other file. */
export async function packFolder(name: string, files: FolderFile[]): Promise<Blob> {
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
