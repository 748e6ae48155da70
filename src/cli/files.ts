import { access, constants, readdir, readFile, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { mayHoldTable } from "../engine/io/archive/entries";
import { type FolderFile, packFolder } from "../engine/io/archive/folder";
import type { DataFile } from "../engine/io/read";
import { UserError } from "../engine/problems";
import { countOf } from "../engine/wording";
import { diskBlob } from "./disk-blob";

// Chunks of the built command sit beside its entry, in dist/cli.
export const APP_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ "../app/", import.meta.url));

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  EISDIR: "it is a folder. Name a file",
  EACCES: "permission was denied. Check its permissions",
  ENOSPC: "the disk is full. Free some space",
};

export function fileError(error: unknown, path: string, verb: "read" | "written"): UserError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new UserError(`${path} could not be ${verb}: ${REASONS[code] ?? message}.`);
}

export async function openFile(path: string): Promise<DataFile> {
  try {
    await access(path, constants.R_OK);
    const stats = await stat(path);
    // A pipe has no size, so it is read whole.
    const blob = stats.isFile() ? await diskBlob(path, stats) : new Blob([await readFile(path)]);
    return { name: basename(path), blob };
  } catch (error) {
    throw fileError(error, path, "read");
  }
}

async function filesIn(folder: string, prefix = ""): Promise<FolderFile[]> {
  const files: FolderFile[] = [];
  for (const entry of await readdir(join(folder, prefix), { withFileTypes: true })) {
    const path = prefix + entry.name;
    if (entry.name.startsWith(".")) continue;
    if (entry.isDirectory()) files.push(...(await filesIn(folder, `${path}/`)));
    else if (mayHoldTable(path)) files.push({ path, file: (await openFile(join(folder, path))).blob });
  }
  return files;
}

/** A file, or a folder such as Spark writes. */
export async function openTable(path: string): Promise<DataFile> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return openFile(path);
  const name = basename(resolve(path));
  const files = await filesIn(path).catch((error) => {
    throw error instanceof UserError ? error : fileError(error, path, "read");
  });
  return { name, blob: await packFolder(name, files) };
}

/** Several files, packed to be read as one table. */
export async function openTables(paths: readonly string[]): Promise<DataFile> {
  if (paths.length === 1) return openTable(paths[0]);
  const opened = await Promise.all(paths.map(openFile));
  const name = `${opened[0].name} and ${countOf(paths.length - 1, "more file")}`;
  const files = opened.map((file) => ({ path: file.name, file: file.blob }));
  return { name, blob: await packFolder(name, files, true) };
}
