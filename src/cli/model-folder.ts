import { mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { UserError } from "../engine/problems";
import { fileError } from "./files";

const STAGE = String.raw`stages/\d+_\w+_scalebook\d+`;
const MODEL_FOLDER = new RegExp(`^(metadata|stages|${STAGE}(/metadata|/data)?)$`);
const MODEL_FILE = new RegExp(
  String.raw`^((${STAGE}/)?metadata/part-00000|${STAGE}/data/part-00000\.parquet)$`,
);

/** The first thing in a folder, at any depth, that an exported model does not hold. A link is one. */
async function foreignEntry(folder: string, inside = ""): Promise<string | undefined> {
  for (const entry of await readdir(join(folder, inside), { withFileTypes: true })) {
    const path = inside + entry.name;
    if (entry.isFile() && MODEL_FILE.test(path)) continue;
    const found =
      entry.isDirectory() && MODEL_FOLDER.test(path) ? await foreignEntry(folder, `${path}/`) : path;
    if (found) return found;
  }
  return undefined;
}

/** The top entries of the earlier model. Only an empty folder or an earlier model may be replaced. */
async function earlierModel(folder: string): Promise<string[]> {
  const entries = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return [];
    if (error.code === "ENOTDIR")
      throw new UserError(`${folder} is a file. Name a folder, or a file ending in .zip.`);
    throw fileError(error, folder, "read");
  });
  if (entries.length === 0) return [];
  const metadata = await readFile(join(folder, "metadata", "part-00000"), "utf8").catch(() => "");
  const foreign = metadata.includes("PipelineModel_scalebook") ? await foreignEntry(folder) : entries[0];
  if (foreign) throw new UserError(`${folder} holds other files, such as ${foreign}. Name a new folder.`);
  return entries;
}

/** An earlier model is replaced only once the new one is whole. */
export async function writeModelFolder(
  files: ReadonlyMap<string, Uint8Array>,
  folder: string,
): Promise<void> {
  const earlier = await earlierModel(folder);
  let draft: string | undefined;
  try {
    await mkdir(folder, { recursive: true });
    // Inside the folder, since renaming cannot cross from one disk to another.
    draft = await mkdtemp(join(folder, ".draft-"));
    for (const [path, content] of files) {
      await mkdir(dirname(join(draft, path)), { recursive: true });
      await writeFile(join(draft, path), content);
    }
    for (const part of earlier) await rm(join(folder, part), { recursive: true });
    for (const part of await readdir(draft)) await rename(join(draft, part), join(folder, part));
  } catch (error) {
    throw fileError(error, folder, "written");
  } finally {
    if (draft) await rm(draft, { recursive: true, force: true });
  }
}
