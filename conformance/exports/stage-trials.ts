import { writeTable } from "../../src/engine/io/write";
import { stageCellsOf } from "../../src/engine/notebook/schema";
import { UserError } from "../../src/engine/problems";
import { toPlainJson } from "../../src/engine/stages/core/params";
import { unwatchedTask } from "../../src/engine/task";
import { tableOf } from "../../src/engine/testing/tables";
import type { Case, Columns } from "../case";
import { loadFamilies } from "../families";
import { notebookOf, runInApp, type Trial } from "./trial";

async function parquetOf(columns: Columns): Promise<Blob> {
  return (await writeTable(tableOf(columns), "parquet", {}, unwatchedTask)).blob;
}

/** The case fitted by the script, and again with all that the app learned pinned. A table to apply becomes test rows. */
async function trialsOf({
  name,
  table,
  apply,
  other,
  stages,
  tolerance,
  relativeTo,
}: Case): Promise<Trial[]> {
  const files = {
    input: await parquetOf(table),
    ...(apply && { test: await parquetOf(apply) }),
    ...(other && { other: await parquetOf(other) }),
  };
  const source = other && ({ kind: "file", name: "other", key: "other" } as const);
  const data = apply && {
    test: { kind: "table", source: { kind: "file", name: "test", key: "test" } } as const,
  };
  const trial: Trial = {
    name,
    notebook: notebookOf(
      stages.map((stage) => ({ ...stage, source })),
      data,
    ),
    files,
    tolerance,
    relativeTo,
    mayDiffer: true,
  };
  const { runs } = (await runInApp(trial)).fitted;
  if (runs.every((run) => run.pinned || !run.stage.fitted)) return [trial];
  const pinned = stageCellsOf(trial.notebook).map((cell, at) => ({
    ...cell,
    fitted: runs[at].stage.fitted && toPlainJson(runs[at].fitted),
  }));
  const trials = [{ ...trial, name: `${name}, pinned`, notebook: notebookOf(pinned, data) }];
  // Only pinned word vectors can be exported.
  return runs.some((run) => run.stage.id === "Word2Vec" && !run.pinned) ? trials : [trial, ...trials];
}

/** Every case of every family that Scalebook does not refuse. */
export async function stageTrials(only?: RegExp): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const given of (await loadFamilies()).flatMap(({ cases }) => cases)) {
    if (given.refuses || (only && !only.test(given.name) && !only.test(`${given.name}, pinned`))) continue;
    try {
      trials.push(...(await trialsOf(given)));
    } catch (error) {
      // Some cases differ by refusing, and some apply to a table that cannot be joined as test rows.
      if (!(error instanceof UserError && (given.differs || given.apply)))
        throw new Error(`${given.name}: ${error}`, { cause: error });
    }
  }
  return trials;
}
