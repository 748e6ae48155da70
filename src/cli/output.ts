import { randomUUID } from "node:crypto";
import { type BigIntStats, createWriteStream, fstatSync } from "node:fs";
import { access, constants, readdir, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { UserError } from "../engine/problems";
import { fileError } from "./files";

const statOf = (path: string): Promise<BigIntStats | undefined> =>
  stat(path, { bigint: true }).catch(() => undefined);

/** The same for every path and link to one file. */
const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** The identities of a file, or of all files in a folder. A pipe or a terminal has none. */
async function filesAt(path: string): Promise<string[]> {
  const names = await readdir(path, { recursive: true }).catch(() => []);
  const found = await Promise.all([path, ...names.map((name) => join(path, name))].map(statOf));
  return found.flatMap((stats) => (stats?.isFile() ? identityOf(stats) : []));
}

/** Refuses an output that is, holds or belongs to something that the command reads. */
export async function assertKeepsInputs(
  output: string | undefined,
  inputs: readonly (string | undefined)[],
): Promise<void> {
  if (output === undefined) return;
  // Of a folder, only a model's own parts are ever replaced.
  const isFolder = (await statOf(output))?.isDirectory();
  const replaced = new Set(await filesAt(isFolder ? join(output, "stages") : output));
  for (const input of inputs)
    if (input !== undefined && (await filesAt(input)).some((file) => replaced.has(file)))
      throw new UserError(`Writing ${output} would replace the input ${input}. Give --out another path.`);
}

/** To standard output without a path. A file is replaced only once the new one is whole. */
export async function writeOutput(blob: Blob, path: string | undefined): Promise<void> {
  const existing = path === undefined ? undefined : await statOf(path);
  // As with /dev/stdout, which must not be replaced when the shell has sent it to a file.
  const isStandardOutput =
    existing?.isFile() && identityOf(existing) === identityOf(fstatSync(1, { bigint: true }));
  if (path === undefined || isStandardOutput) return pipeline(blob.stream(), process.stdout, { end: false });
  const target = existing && !existing.isFile() ? path : join(dirname(path), `.${randomUUID()}.part`);
  try {
    // Renaming would get around a file's being read-only.
    if (existing) await access(path, constants.W_OK);
    await pipeline(blob.stream(), createWriteStream(target, { mode: existing && Number(existing.mode) }));
    if (target !== path) await rename(target, path);
  } catch (error) {
    if (target !== path) await rm(target, { force: true }).catch(() => {});
    throw fileError(error, path, "written");
  }
}
