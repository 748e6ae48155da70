import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ExportInput } from "../../../src/engine/export/export-input";
import { exportSklearn } from "../../../src/engine/export/sklearn/export-sklearn";
import { planStages } from "../../../src/engine/export/sklearn/plan";
import { exportSnippet } from "../../../src/engine/export/sklearn/snippet";
import { isWideSparse } from "../../../src/engine/export/sklearn/vector-cells";
import { writeTable } from "../../../src/engine/io/write";
import type { Notice } from "../../../src/engine/problems";
import type { StageRun } from "../../../src/engine/stages/core/stage";
import { cellAt } from "../../../src/engine/table/cells";
import type { Column } from "../../../src/engine/table/column";
import { targetOf } from "../../../src/engine/table/roles";
import type { Table } from "../../../src/engine/table/table";
import { forEachEntry } from "../../../src/engine/table/vector";
import { unwatchedTask } from "../../../src/engine/task";
import { ensurePython, runCommand } from "../../environment";
import { runInApp } from "../trial";
import { type ReuseTrial, reuseTrials } from "./reuse-trials";

/** How a snippet may differ when it says so, from the loosest. The rules are in `run_reuse.py`. */
const LIKENESS: [string, RegExp][] = [
  ["clusters", /^KMeans/],
  ["totals", /^HashingVectorizer/],
  ["recoded", /^(OrdinalEncoder|KMeans)/],
  ["spanned", /^OneHotEncoder/],
  ["correlated", /^(PCA|TfidfTransformer)/],
  ["near", /./],
];

/** The numbers of a column, by slot. Slots that hold only zeros are left out. */
function numbersOf(column: Column, rowCount: number): Record<number, number[]> {
  if (column.type === "number") return { 0: [...column.values] };
  const slots: Record<number, number[]> = {};
  if (column.type !== "vector") return slots;
  for (let row = 0; row < rowCount; row++) {
    forEachEntry(column, row, (slot, value) => {
      if (value !== 0) (slots[slot] ??= Array<number>(rowCount).fill(0))[row] = value;
    });
  }
  return slots;
}

function expected(table: Table, isWanted: (name: string) => boolean): object[] {
  return table.columns
    .filter(({ name }) => isWanted(name))
    .map((column) => ({
      name: column.name,
      size: column.type === "vector" ? column.size : null,
      slots: numbersOf(column, table.rowCount),
      texts:
        column.type === "text" || column.type === "tokens"
          ? Array.from({ length: table.rowCount }, (_, row) => cellAt(column, row))
          : null,
    }));
}

/** As CSV, so that pandas chooses the types, with the columns of lists beside it. */
async function handedOver(table: Table): Promise<object> {
  const isList = ({ type }: Column): boolean => type === "vector" || type === "tokens";
  const plain = table.columns.filter((column) => !isList(column));
  const { blob } = await writeTable({ ...table, columns: plain }, "csv", {}, unwatchedTask);
  const lists = table.columns.filter(isList).map((column) => ({
    name: column.name,
    isDense: column.type === "vector" && !isWideSparse(column),
    cells: Array.from({ length: table.rowCount }, (_, row) => cellAt(column, row)),
  }));
  const dates = plain.filter(({ type }) => type === "date").map(({ name }) => name);
  return { csv: await blob.text(), lists, dates, names: table.columns.map(({ name }) => name) };
}

function isLeftOut(name: string, notices: readonly Notice[]): boolean {
  return notices.some(({ message }) => message.includes(`lacks “${name}”`));
}

async function snippetJob(trial: ReuseTrial, input: ExportInput, run?: StageRun): Promise<object> {
  const { code, notices, holds } = await exportSnippet(input, run?.cellId);
  const [before, after] = run ? [run.input, run.output] : [input.loaded.table, input.fitted.output];
  const made = new Set(
    (run ? [run] : input.fitted.runs).flatMap(({ added }) => added.map(({ name }) => name)),
  );
  const differences = notices.filter(({ level }) => level === "info").map(({ message }) => message);
  return {
    kind: "snippet",
    name: `${trial.name}, snippet${run ? ` of ${run.stage.id}` : ""}`,
    code,
    table: await handedOver(before),
    rows: after.rowCount,
    expected: expected(after, (name) =>
      holds ? holds.includes(name) : made.has(name) && !isLeftOut(name, notices),
    ),
    // A prediction is added to the whole table.
    holdsOnlyThese: holds !== undefined && !code.includes("pipeline.predict("),
    likeness: LIKENESS.find(([, pattern]) => differences.some((text) => pattern.test(text)))?.[0] ?? "equal",
    isTextbook: !run && (trial.isTextbook ?? true),
  };
}

async function scriptJob(trial: ReuseTrial, input: ExportInput): Promise<object> {
  const { code, notices } = await exportSklearn(input);
  const { table } = input.loaded;
  const { output, runs } = input.fitted;
  const readsOtherRows = planStages(runs, table).stages.some(({ parts }) =>
    parts.some((part) => part.kind === "function" && part.readsOtherRows),
  );
  // A lag of the target needs the target.
  const needsTarget = readsOtherRows || trial.needsTarget;
  return {
    kind: "script",
    name: `${trial.name}, script`,
    code,
    table: await handedOver(table),
    isTest: table.isTest ? [...table.isTest] : null,
    target: needsTarget ? null : (targetOf(table)?.name ?? null),
    ofTarget: (needsTarget ? [] : output.columns)
      .filter(({ name }) => output.roles?.get(name) === "target")
      .map(({ name }) => name),
    expected: expected(output, (name) => !isLeftOut(name, notices)),
    readsOtherRows,
    leastAccuracy: trial.leastAccuracy ?? null,
  };
}

/** Uses each script's pipeline as other code would, runs each snippet, and reports. */
export async function checkReuse(only?: RegExp): Promise<{ count: number; failures: number }> {
  const jobs: object[] = [];
  for (const trial of await reuseTrials()) {
    if (only && !only.test(trial.name)) continue;
    const input = await runInApp(trial);
    jobs.push(await scriptJob(trial, input), await snippetJob(trial, input));
    const { runs } = input.fitted;
    if (trial.triesCells && runs.length > 1)
      for (const run of runs) jobs.push(await snippetJob(trial, input, run));
  }
  if (jobs.length === 0) return { count: 0, failures: 0 };
  const root = mkdtempSync(join(tmpdir(), "scalebook-reuse-"));
  try {
    const [requests, answers] = [join(root, "requests.json"), join(root, "answers.json")];
    mkdirSync(join(root, "modules"));
    writeFileSync(requests, JSON.stringify(jobs));
    runCommand(ensurePython(), ["python/run_reuse.py", requests, answers, join(root, "modules")]);
    const faults: string[] = JSON.parse(readFileSync(answers, "utf8"));
    for (const fault of faults) console.error(`FAIL sklearn › ${fault}`);
    console.log(
      `sklearn: ${jobs.length - faults.length} of ${jobs.length} imported pipelines and snippets pass`,
    );
    return { count: jobs.length, failures: faults.length };
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
