import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ExportedCode, ExportInput } from "../../../src/engine/export/export-input";
import { exportSklearn } from "../../../src/engine/export/sklearn/export-sklearn";
import { readTable } from "../../../src/engine/io/read";
import { dataCellOf } from "../../../src/engine/notebook/schema";
import type { StageRun } from "../../../src/engine/stages/core/stage";
import type { Table } from "../../../src/engine/table/table";
import { unwatchedTask } from "../../../src/engine/task";
import { type Closeness, compareTables, DEFAULT_TOLERANCE } from "../../compare";
import { ensurePython, runCommand } from "../../environment";
import { toJsonTable } from "../../handover";
import { placeJoinedTables, placeSource, runsOf, stopFault, type Trial } from "../trial";

export interface Outcome extends ExportedCode {
  trial: Trial;
  runs: StageRun[];
  fault?: string;
  /** It ran and differs, as one of the known warnings said it might. */
  differsAsWarned?: boolean;
}

const KNOWN_WARNINGS = /has a word boundary|looks behind by a varying length|its vocabulary is empty/;

const TOLERANCES = new Map([
  ["LinearRegression", 1e-8],
  ["LogisticRegression", 1e-6],
  ["PCA", 1e-9],
  ["PowerTransformer", 1e-6],
]);

/** Their sums cancel, so a result near 0 keeps the rounding error of the larger ones. */
function cancels({ stage, params }: StageRun): boolean {
  return (
    params.withMean === true ||
    ["PCA", "PowerTransformer", "Denormalize", "LinearRegression", "LogisticRegression"].includes(stage.id) ||
    params.outputDistribution === "normal"
  );
}

function closenessOf(
  { tolerance = DEFAULT_TOLERANCE, relativeTo }: Trial,
  runs: readonly StageRun[],
): Closeness {
  return {
    tolerance: Math.max(tolerance, ...runs.map(({ stage }) => TOLERANCES.get(stage.id) ?? 0)),
    relativeTo: relativeTo ?? (runs.some(cancels) ? "feature" : "value"),
  };
}

/** A date is compared as an instant, whether or not it shows a time. */
function comparable(table: Table, lacks: readonly string[] = []): ReturnType<typeof toJsonTable> {
  const columns = table.columns.filter(({ name }) => !lacks.includes(name));
  return toJsonTable({
    ...table,
    columns: columns.map((column) => (column.type === "date" ? { ...column, hasTime: true } : column)),
  });
}

async function judge(
  trial: Trial,
  { fitted }: ExportInput,
  { notices }: ExportedCode,
  output: string,
): Promise<string | undefined> {
  const unnamed = trial.lacks?.find(
    (name) => !notices.some(({ level, message }) => level === "warning" && message.includes(name)),
  );
  if (unnamed) return `no warning names "${unnamed}"`;
  // A column with no values, or with only empty lists, does not show its type.
  const types = Object.fromEntries(
    fitted.output.columns.filter(({ type }) => type === "vector").map(({ name, type }) => [name, type]),
  );
  const { table } = await readTable(
    { name: output, blob: new Blob([readFileSync(output)]) },
    { types },
    unwatchedTask,
  );
  const dense = table.columns.find(
    (column) => column.type === "vector" && column.size > 2 ** 16 && column.storage.layout === "dense",
  );
  if (dense) return `"${dense.name}" was made dense`;
  return compareTables(
    comparable(table),
    comparable(fitted.output, trial.lacks),
    closenessOf(trial, fitted.runs),
  );
}

/** Exports each trial, runs all the scripts, and compares what they wrote with the app's tables. */
export async function runTrials(trials: readonly Trial[]): Promise<Outcome[]> {
  const root = mkdtempSync(join(tmpdir(), "scalebook-sklearn-"));
  try {
    const prepared = [];
    for (const [at, trial] of trials.entries()) {
      const folder = join(root, String(at));
      mkdirSync(folder);
      const { input, sample } = await runsOf(trial);
      const exported = await exportSklearn(sample);
      const { source, test } = dataCellOf(trial.notebook)!;
      const argv = [
        join(folder, "script.py"),
        await placeSource(source!, trial, join(folder, "input")),
        join(folder, `output.${trial.writes ?? "parquet"}`),
        ...(test?.kind === "table" ? [await placeSource(test.source, trial, join(folder, "test"))] : []),
      ];
      await placeJoinedTables(trial, folder);
      writeFileSync(argv[0], exported.code);
      prepared.push({ trial, input, exported, argv });
    }
    const [requests, answers] = [join(root, "requests.json"), join(root, "answers.json")];
    writeFileSync(
      requests,
      JSON.stringify(prepared.map(({ argv, trial }) => [argv, trial.asCommand ?? false])),
    );
    runCommand(ensurePython(), ["python/run_scripts.py", requests, answers]);
    const errors: (string | null)[] = JSON.parse(readFileSync(answers, "utf8"));
    const outcomes: Outcome[] = [];
    for (const [at, { trial, input, exported, argv }] of prepared.entries()) {
      const fault = trial.stops
        ? stopFault(trial, errors[at])
        : (errors[at] ?? (await judge(trial, input, exported, argv[2]).catch(String)));
      const isWarned =
        trial.mayDiffer && exported.notices.some(({ message }) => KNOWN_WARNINGS.test(message));
      const verdict = fault && !errors[at] && isWarned ? { differsAsWarned: true } : { fault };
      outcomes.push({ ...exported, trial, runs: input.fitted.runs, ...verdict });
    }
    return outcomes;
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
