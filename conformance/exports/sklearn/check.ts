import { STAGES } from "../../../src/engine/stages/registry";
import { fileTrials } from "../file-trials";
import { fullFileTrials } from "../full-file-trials";
import { modelTrials } from "../model-trials";
import { notebookTrials } from "../notebook-trials";
import { preparingTrials, testRowTrials } from "../preparing-trials";
import { parquetTrials } from "./parquet-trials";
import { checkReuse } from "./reuse";
import { runTrials } from "./run-trials";
import { stageTrials } from "../stage-trials";
import { suggestedTrials } from "../suggested-trials";
import { tableTrials } from "../table-trials";

/** Runs the exported scikit-learn scripts, reports, and says whether all is well. `only` picks trials by name. */
export async function checkSklearnExports(only?: RegExp): Promise<boolean> {
  const trials = [
    ...(await stageTrials(only)),
    ...(await notebookTrials()),
    ...(await tableTrials()),
    ...testRowTrials(),
    ...preparingTrials(),
    ...modelTrials(),
    ...(await suggestedTrials()),
    ...(await fileTrials()),
    ...parquetTrials(),
    ...fullFileTrials("sklearn"),
  ].filter(({ name }) => only?.test(name) ?? true);
  const outcomes = trials.length > 0 ? await runTrials(trials) : [];
  const failed = outcomes.filter(({ fault }) => fault);
  for (const { trial, fault } of failed) console.error(`FAIL sklearn › ${trial.name}: ${fault}`);
  const tried = new Set(outcomes.flatMap(({ runs }) => runs.map(({ stage }) => stage.id)));
  const untried = only ? [] : STAGES.filter(({ id }) => !tried.has(id));
  for (const { id } of untried) console.error(`FAIL sklearn › no script has the stage ${id}`);
  const warned = outcomes.filter(({ differsAsWarned }) => differsAsWarned).length;
  console.log(
    `sklearn: ${outcomes.length - failed.length} of ${outcomes.length} pass, over ${tried.size} stages; ${warned} differ as they warn`,
  );
  const reuse = await checkReuse(only);
  if (outcomes.length + reuse.count === 0) throw new Error(`No trial's name matches ${only}.`);
  return failed.length + untried.length + reuse.failures === 0;
}
