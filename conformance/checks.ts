import { applyPipeline, fitPipeline } from "../src/engine/pipeline/pipeline";
import { type RawParams, UserError } from "../src/engine/problems";
import { toPlainJson } from "../src/engine/stages/core/params";
import type { OtherTable } from "../src/engine/stages/core/stage";
import { unwatchedTask } from "../src/engine/task";
import { tableOf } from "../src/engine/testing/tables";
import type { Case, Columns, Family } from "./case";
import { compareJson, compareTables } from "./compare";
import { type JsonTable, toJsonTable } from "./handover";

/** A case or a probe: what python/runner.py is asked, and how its answer is judged. */
export interface Check {
  name: string;
  request: unknown;
  /** Gives what is wrong, or nothing. */
  judge(answer: unknown): Promise<string | undefined>;
}

interface Refusal {
  refused: string;
}

interface Result {
  table: JsonTable;
  /** For each stage, its model's attributes. */
  learned: RawParams[];
}

/** A column that the reference left unchanged is recorded by its name alone. */
export type Answer = Refusal | { table: (JsonTable[number] | string)[]; learned: RawParams[] };

function requestFor({ table, apply, other, stages, missingAs = "null" }: Case): unknown {
  return toPlainJson({
    table: toJsonTable(tableOf(table)),
    apply: apply && toJsonTable(tableOf(apply)),
    other: other && toJsonTable(tableOf(other)),
    missingAs,
    stages: stages.map(({ stage, params, referenceParams, fitted, learns = [], pin }) => ({
      stage,
      params: { ...params, ...referenceParams },
      fitted,
      attributes: [...learns, ...(pin?.attributes ?? [])],
    })),
  });
}

function expectedOf({ table, apply }: Case, answer: Answer): Result | Refusal {
  if ("refused" in answer) return answer;
  const input = toJsonTable(tableOf(apply ?? table));
  const columns = answer.table.map((column) =>
    typeof column === "string" ? input.find(({ name }) => name === column)! : column,
  );
  return { ...answer, table: columns };
}

function otherTableOf(columns: Columns): OtherTable {
  return {
    source: { kind: "file", name: "other", key: "other" },
    options: {},
    table: tableOf(columns),
    notices: [],
    decided: { format: "parquet", gzip: false, missing: [], columns: [], quirks: [] },
  };
}

async function runOurs(
  { table, apply, other, stages }: Case,
  expected: Result | Refusal,
): Promise<Result | Refusal> {
  const cells = stages.map(({ stage, params, fitted, pin }, at) => ({
    kind: "stage" as const,
    id: `s${at + 1}`,
    stage,
    params,
    fitted: pin && "learned" in expected ? pin.toFitted(expected.learned[at]) : fitted,
  }));
  try {
    const fitted = await fitPipeline(
      tableOf(table),
      cells,
      unwatchedTask,
      other && (async () => otherTableOf(other)),
    );
    const { output } = apply ? await applyPipeline(fitted, tableOf(apply), unwatchedTask) : fitted;
    return { table: toJsonTable(output), learned: fitted.runs.map((run) => toPlainJson(run.fitted)) };
  } catch (error) {
    // Neither a crash nor a misspelt case may pass as a refusal.
    if (error instanceof UserError && !/internal error|There is no (stage|parameter) /.test(error.message))
      return { refused: error.message };
    throw error;
  }
}

function differenceOf(given: Case, ours: Result | Refusal, expected: Result | Refusal): string | undefined {
  if ("refused" in ours) return "refused" in expected ? undefined : `only Scalebook refuses: ${ours.refused}`;
  if ("refused" in expected) return `only the reference refuses: ${expected.refused}`;
  for (const [at, { stage, learns = [] }] of given.stages.entries()) {
    for (const name of learns) {
      const difference = compareJson(ours.learned[at][name], expected.learned[at][name], given.tolerance);
      if (difference) return `${stage}'s ${name}${difference}`;
    }
  }
  return compareTables(ours.table, expected.table, given);
}

export async function judgeCase(given: Case, answer: Answer): Promise<string | undefined> {
  const expected = expectedOf(given, answer);
  const ours = await runOurs(given, expected);
  const difference = differenceOf(given, ours, expected);
  if (given.differs) return difference ? undefined : "a difference is declared, but both sides agree";
  if (difference) return difference;
  if ("refused" in ours) return given.refuses ? undefined : `both sides refuse, undeclared: ${ours.refused}`;
  return given.refuses ? "a refusal is declared, but neither side refuses" : undefined;
}

export function checksOf({ cases, probes }: Family): Check[] {
  return [
    ...cases.map((given) => ({
      name: given.name,
      request: requestFor(given),
      judge: (answer: unknown) => judgeCase(given, answer as Answer),
    })),
    ...probes.map(({ name, python, input, judge }) => ({
      name,
      request: toPlainJson({ probe: python, input }),
      judge: async (answer: unknown) => judge(answer),
    })),
  ];
}
