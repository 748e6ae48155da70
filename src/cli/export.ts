import type { SparkInput } from "../engine/export/spark/pipeline-plan";
import { EXPORT_TARGETS, exportTo, zipped, SNIPPET_TARGETS, snippetFor } from "../engine/export/targets";
import { UserError } from "../engine/problems";
import { listOf, quoted } from "../engine/wording";
import { parseArguments } from "./arguments";
import { FIT_FLAGS, fitNotebook, NoData } from "./fit-notebook";
import { writeModelFolder } from "./model-folder";
import { assertKeepsInputs, writeOutput } from "./output";
import { reportNotices } from "./terminal";

export async function exportNotebook(args: string[]): Promise<void> {
  const { flags, path } = parseArguments(
    args,
    { to: { type: "string" }, out: { type: "string" }, snippet: { type: "boolean" }, ...FIT_FLAGS },
    "notebook to export",
  );
  const target = EXPORT_TARGETS.find((known) => known === flags.to);
  if (!target) {
    const fault =
      flags.to === undefined ? "Say what to export with --to" : `There is no export ${quoted(flags.to)}`;
    throw new UserError(`${fault}. The choices are ${listOf(EXPORT_TARGETS)}.`);
  }
  const snippetTarget = flags.snippet ? SNIPPET_TARGETS.find((known) => known === target) : undefined;
  if (flags.snippet && !snippetTarget)
    throw new UserError(
      `There is no snippet of ${quoted(target)}. Use --snippet with --to ${SNIPPET_TARGETS.join(" or ")}.`,
    );
  const { out } = flags;
  if (target === "spark-model" && !out)
    throw new UserError("A model is a folder. Name one with --out PATH, or a file ending in .zip.");
  await assertKeepsInputs(out, [path, flags.data, flags.join].flat());

  const input: SparkInput = await fitNotebook(path, flags).catch((error: unknown) => {
    if (error instanceof NoData) return { notebook: error.notebook, data: error.data };
    throw error;
  });
  const exported = await (snippetTarget ? snippetFor(snippetTarget, input) : exportTo(target, input));
  reportNotices(exported.notices);
  if ("code" in exported) await writeOutput(new Blob([exported.code]), out);
  else if (/\.zip$/i.test(out!)) await writeOutput(await zipped(exported.files), out);
  else await writeModelFolder(exported.files, out!);
}
