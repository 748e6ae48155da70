import { writeTable } from "../engine/io/write";
import { readSecondTable } from "../engine/data/second-table";
import { applyPipeline } from "../engine/pipeline/pipeline";
import { UserError } from "../engine/problems";
import { partOfResult } from "../engine/result/part";
import { readinessOf } from "../engine/result/readiness";
import { parseArguments } from "./arguments";
import { openTable } from "./files";
import { FIT_FLAGS, fitNotebook, reportStageNotices } from "./fit-notebook";
import { OUTPUT_FLAGS, outputFrom, PART_FLAGS, partFrom } from "./flags";
import { assertKeepsInputs, writeOutput } from "./output";
import { commandTask } from "./task";
import { report, reportNotices } from "./terminal";

export async function run(args: string[]): Promise<void> {
  const { flags, path } = parseArguments(
    args,
    { apply: { type: "string" }, ...PART_FLAGS, ...FIT_FLAGS, ...OUTPUT_FLAGS },
    "notebook to run",
  );
  const output = outputFrom(flags);
  const part = partFrom(flags);
  await assertKeepsInputs(flags.out, [path, flags.data, flags.join, flags.apply].flat());
  const { options, loaded, fitted } = await fitNotebook(path, flags);

  let result = fitted;
  if (flags.apply !== undefined) {
    const second = await readSecondTable(await openTable(flags.apply), loaded, options, commandTask);
    reportNotices(second.notices);
    result = await applyPipeline(fitted, second.table, commandTask);
  }
  reportStageNotices(result);
  if (part.rows === "test" && !result.output.isTest)
    throw new UserError(
      "There are no test rows. Hold some back with --test-share, such as --test-share 0.25.",
    );
  if (flags.features) {
    reportNotices(readinessOf(fitted));
    if (result.output.isTest && !part.rows)
      report("warning", "Training and test rows are written together. Add --rows training or --rows test.");
  }

  const table = partOfResult(result.output, fitted, part, output.format);
  const { blob, notices } = await writeTable(table, output.format, output.options, commandTask);
  reportNotices(notices);
  await writeOutput(blob, flags.out);
}
