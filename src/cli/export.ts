import { mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { SparkInput } from "../engine/export/spark/pipeline-plan";
import { EXPORT_TARGETS, exportTo, zipped } from "../engine/export/targets";
import { UserError } from "../engine/problems";
import { listOf, quoted } from "../engine/wording";
import { parseArguments } from "./arguments";
import { fileError, writeOutput } from "./files";
import { FIT_FLAGS, fitNotebook, NoData } from "./fit-notebook";
import { reportNotices } from "./terminal";

/** Only an empty folder or an earlier model may be replaced. */
async function assertReplaceable(folder: string): Promise<void> {
  const entries = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return [];
    if (error.code === "ENOTDIR")
      throw new UserError(`${folder} is a file. Name a folder, or a file ending in .zip.`);
    throw fileError(error, folder, "read");
  });
  if (entries.length === 0) return;
  const metadata = await readFile(join(folder, "metadata", "part-00000"), "utf8").catch(() => "");
  const isModel =
    metadata.includes("PipelineModel_scalebook") && entries.every((name) => /^(metadata|stages)$/.test(name));
  if (!isModel) throw new UserError(`${folder} holds other files. Name a new folder.`);
}

/** The folder is replaced only once the new one is whole. */
async function writeFolder(files: ReadonlyMap<string, Uint8Array>, folder: string): Promise<void> {
  await assertReplaceable(folder);
  const draft = `${resolve(folder)}.${process.pid}.part`;
  try {
    for (const [path, content] of files) {
      await mkdir(dirname(join(draft, path)), { recursive: true });
      await writeFile(join(draft, path), content);
    }
    await mkdir(folder, { recursive: true });
    for (const part of ["metadata", "stages"]) await rm(join(folder, part), { recursive: true, force: true });
    for (const part of await readdir(draft)) await rename(join(draft, part), join(folder, part));
  } catch (error) {
    throw fileError(error, folder, "written");
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

export async function exportNotebook(args: string[]): Promise<void> {
  const { flags, path } = parseArguments(
    args,
    { to: { type: "string" }, out: { type: "string" }, ...FIT_FLAGS },
    "notebook to export",
  );
  const target = EXPORT_TARGETS.find((known) => known === flags.to);
  if (!target) {
    const fault =
      flags.to === undefined ? "Say what to export with --to" : `There is no export ${quoted(flags.to)}`;
    throw new UserError(`${fault}. The choices are ${listOf(EXPORT_TARGETS)}.`);
  }
  const { out } = flags;
  if (target === "spark-model" && !out)
    throw new UserError("A model is a folder. Name one with --out PATH, or a file ending in .zip.");

  const input: SparkInput = await fitNotebook(path, flags).catch((error: unknown) => {
    if (error instanceof NoData) return { notebook: error.notebook };
    throw error;
  });
  const exported = await exportTo(target, input);
  reportNotices(exported.notices);
  if ("code" in exported) await writeOutput(new Blob([exported.code]), out);
  else if (/\.zip$/i.test(out!)) await writeOutput(await zipped(exported.files), out);
  else await writeFolder(exported.files, out!);
}
