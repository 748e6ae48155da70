import { writeTable } from "../engine/io/write";
import { readSecondTable } from "../engine/data/second-table";
import { applyPipeline } from "../engine/pipeline/pipeline";
import { parseArguments } from "./arguments";
import { openTable } from "./files";
import { FIT_FLAGS, fitNotebook, reportStageNotices } from "./fit-notebook";
import { OUTPUT_FLAGS, outputFrom } from "./flags";
import { assertKeepsInputs, writeOutput } from "./output";
import { commandTask } from "./task";
import { reportNotices } from "./terminal";

export async function run(args: string[]): Promise<void> {
  const { flags, path } = parseArguments(
    args,
    { apply: { type: "string" }, ...FIT_FLAGS, ...OUTPUT_FLAGS },
    "notebook to run",
  );
  const output = outputFrom(flags);
  await assertKeepsInputs(flags.out, [path, flags.data, flags.join, flags.apply].flat());
  const { options, loaded, fitted } = await fitNotebook(path, flags);

  let result = fitted;
  if (flags.apply !== undefined) {
    const second = await readSecondTable(await openTable(flags.apply), loaded, options, commandTask);
    reportNotices(second.notices);
    result = await applyPipeline(fitted, second.table, commandTask);
  }
  reportStageNotices(result);

  const { blob, notices } = await writeTable(result.output, output.format, output.options, commandTask);
  reportNotices(notices);
  await writeOutput(blob, flags.out);
}
