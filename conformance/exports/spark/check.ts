import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { StageRun } from "../../../src/engine/stages/core/stage";
import { STAGES } from "../../../src/engine/stages/registry";
import { type Closeness, compareTables, DEFAULT_TOLERANCE } from "../../compare";
import { runWithSpark } from "../../environment";
import { type JsonTable, toJsonTable } from "../../handover";
import { runsOf, stopFault } from "../trial";
import { type Job, prepareJob, type SparkTrial, type Way } from "./jobs";
import { NOT_IN_SPARK, sparkTrials } from "./trials";

type Answer = ({ table: JsonTable } | { error: string }) & { seconds: number };

interface Attempt extends Job {
  trial: SparkTrial;
  way: Way;
  runs: StageRun[];
}

export interface Choice {
  /** Only the trials whose names match. */
  only?: RegExp;
  /** Every case of every family, in place of a few for each stage. */
  all?: boolean;
  /** Through a Spark Connect server on loopback. */
  connect?: boolean;
}

/** How near Spark's solvers come to the optimum. */
const SOLVED_TO = new Map([
  ["LinearRegression", 1e-8],
  ["LogisticRegression", 1e-5],
]);

/** Their sums cancel, so a result near 0 keeps the rounding error of the larger ones. */
function cancels({ stage, params }: StageRun): boolean {
  const isCentred = params.withMean === true || (stage.id === "MinMaxScaler" && params.min !== 0);
  return (
    isCentred ||
    ["PCA", "PowerTransformer", "QuantileTransformer", "Denormalize", ...SOLVED_TO.keys()].includes(stage.id)
  );
}

function closenessOf({ trial, way, runs }: Attempt): Closeness {
  const refitsPca =
    !way.startsWith("model") && runs.some(({ stage, pinned }) => stage.id === "PCA" && !pinned);
  // A case's own tolerance is for fitting a power, which an export never does.
  const own = runs.some(({ stage }) => stage.id === "PowerTransformer") ? undefined : trial.tolerance;
  return {
    tolerance: Math.max(
      refitsPca ? 1e-9 : 0,
      own ?? DEFAULT_TOLERANCE,
      ...runs.map(({ stage }) => SOLVED_TO.get(stage.id) ?? 0),
    ),
    relativeTo: trial.relativeTo ?? (runs.some(cancels) ? "feature" : "value"),
    upToSign: refitsPca,
  };
}

/** What a snippet does in the textbook's way, although its table then differs. It must still run. */
const SNIPPET_DIFFERENCES = /leaves out their rows|word vectors will differ|clusters may differ/;

function snippetDiffers({ request, notices }: Attempt): boolean {
  return request.kind === "snippet" && notices.some(({ message }) => SNIPPET_DIFFERENCES.test(message));
}

/** A snippet may add its columns in another order. */
function inExpectedOrder(table: JsonTable, { request, expected }: Attempt): JsonTable {
  if (request.kind !== "snippet") return table;
  const names = expected.columns.map(({ name }) => name);
  return table.toSorted((one, other) => names.indexOf(one.name) - names.indexOf(other.name));
}

function faultOf(attempt: Attempt, answer: Answer): string | undefined {
  const { trial, way, notices, expected } = attempt;
  if (trial.stops) return stopFault(trial, "error" in answer ? answer.error : undefined);
  if (snippetDiffers(attempt)) return "error" in answer ? answer.error : undefined;
  const fault =
    "error" in answer
      ? answer.error
      : compareTables(inExpectedOrder(answer.table, attempt), toJsonTable(expected), closenessOf(attempt));
  const isNamed = notices.some(({ level, message }) => level === "warning" && trial.warns?.test(message));
  // A model and a snippet are given the app's table rather than its file, which may take the difference away.
  const readsFile = !/^(model|snippet)/.test(way);
  if (isNamed) return fault || !readsFile ? undefined : "a difference is declared, but there is none";
  return (
    fault ??
    (trial.warns && !way.startsWith("model") ? "no warning names the declared difference" : undefined)
  );
}

async function prepare(trials: readonly SparkTrial[], root: string): Promise<Attempt[]> {
  const attempts: Attempt[] = [];
  for (const trial of trials) {
    const { input, sample } = await runsOf(trial);
    for (const way of trial.ways) {
      const job = await prepareJob(trial, sample, way, join(root, String(attempts.length))).catch(
        (error: Error) => {
          throw new Error(`${trial.name} (${way}): ${error.message}`, { cause: error });
        },
      );
      const expected = trial.exportedFrom ? input.fitted.output : job.expected;
      attempts.push({ ...job, expected, trial, way, runs: input.fitted.runs });
    }
  }
  return attempts;
}

function untriedStages(attempts: readonly Attempt[]): string[] {
  return (["script", "snippet", "model"] as const).flatMap((way) => {
    const tried = new Set(
      attempts.flatMap((attempt) => (attempt.way === way ? attempt.runs.map(({ stage }) => stage.id) : [])),
    );
    return STAGES.filter(({ id }) => !tried.has(id) && !NOT_IN_SPARK.test(id)).map(
      ({ id }) => `no ${way} has the stage ${id}`,
    );
  });
}

/** Few trials that together use every kind of export, and the helpers that lean most on the session. */
const FOR_CONNECT =
  /^(lesson skew|saved model of a full|values pinned|Denormalize 3|edits and a split|a notebook without data|reads the app's parquet)|has 5d$/;

/** Runs the exports on a real Spark, reports, and says whether all of them gave the app's tables. */
export async function checkSparkExports({
  only,
  all = false,
  connect = false,
}: Choice = {}): Promise<boolean> {
  const trials = (await sparkTrials(all)).filter(({ name }) => only?.test(name) ?? true);
  if (trials.length === 0) throw new Error(`No trial's name matches ${only}.`);
  const root = mkdtempSync(join(tmpdir(), "scalebook-spark-"));
  const [jobs, answered] = [join(root, "jobs.json"), join(root, "answers.json")];
  const attempts = await prepare(trials, root);
  writeFileSync(jobs, JSON.stringify(attempts.map(({ request }) => request)));
  runWithSpark(["python/run_spark_exports.py", jobs, answered, ...(connect ? ["--connect"] : [])]);
  const { version, answers }: { version: string; answers: Answer[] } = JSON.parse(
    readFileSync(answered, "utf8"),
  );

  const faults = only ? [] : untriedStages(attempts);
  const passed = new Map<string, number[]>();
  attempts.forEach((attempt, at) => {
    const { trial, way, notices, request } = attempt;
    const fault = faultOf(attempt, answers[at]);
    const isForetold =
      fault && version.startsWith("3.") && notices.some(({ message }) => message.includes("Spark 3.5"));
    const outcome = isForetold || snippetDiffers(attempt) ? "differ as a notice says" : way;
    if (fault && !isForetold) faults.push(`${trial.name} (${way}, ${request.argv[0]}): ${fault}`);
    else passed.set(outcome, [...(passed.get(outcome) ?? []), answers[at].seconds]);
  });
  for (const fault of faults) console.error(`FAIL spark › ${fault}`);
  const counts = Array.from(
    passed,
    ([way, times]) => `${way}: ${times.length} in ${Math.round(times.reduce((sum, time) => sum + time))} s`,
  ).join(", ");
  console.log(
    `Spark ${version}${connect ? " Connect" : ""}: ${faults.length} faults in ${attempts.length} exports (${counts})`,
  );
  // After a fault the files stay, to be looked at.
  if (faults.length === 0) rmSync(root, { recursive: true });
  return faults.length === 0;
}

export function checkSparkConnect(): Promise<boolean> {
  return checkSparkExports({ only: FOR_CONNECT, connect: true });
}
