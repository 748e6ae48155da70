import { type Params, toPlainJson } from "../../src/engine/stages/core/params";
import { type Stage, STAGE_GROUPS } from "../../src/engine/stages/core/stage";
import { STAGES } from "../../src/engine/stages/registry";
import { listOf, shorten } from "../../src/engine/wording";
import { markdownTable } from "./markdown";

function defaultOf(param: Params[string]): string {
  if (param.default === undefined) return param.optional ? "not set" : "required";
  return `\`${shorten(JSON.stringify(toPlainJson(param.default)), 40)}\``;
}

function takes({ expects, control }: Params[string]): string {
  return "accepts" in control ? `${expects} (${control.accepts.join(", ")})` : expects;
}

const HEADER = ["Parameter", "Takes", "Default", "Meaning"];
/** These mean the same in many stages, so their usual rows are given once. */
const SHARED_NAMES = ["groupCols", "replace", "outputCol", "outputCols"];

function rowsOf({ params }: Stage): string[][] {
  return Object.entries(params).map(([name, param]) => [
    `\`${name}\``,
    takes(param),
    defaultOf(param),
    `${param.label}. ${param.help}`,
  ]);
}

const isSameRow = (a: string[], b: string[]): boolean => a.every((cell, at) => cell === b[at]);

/** For each shared name, the row that most stages have. */
function sharedRows(): string[][] {
  const rows = STAGES.flatMap(rowsOf);
  const uses = (row: string[]): number => rows.filter((other) => isSameRow(row, other)).length;
  return SHARED_NAMES.map(
    (name) => rows.filter(([cell]) => cell === `\`${name}\``).toSorted((a, b) => uses(b) - uses(a))[0],
  );
}

function sectionOf(stage: Stage, shared: string[][]): string {
  const { id, description, reference, fitted, inverse } = stage;
  const isShared = (row: string[]): boolean => shared.some((other) => isSameRow(row, other));
  const rows = rowsOf(stage).filter((row) => !isShared(row));
  const sharedNames = rowsOf(stage)
    .filter(isShared)
    .map(([name]) => name);
  const facts = [
    reference && `Follows ${reference}.`,
    fitted &&
      `Learns ${listOf(
        Object.keys(fitted).map((name) => `\`${name}\``),
        Infinity,
      )}.`,
    inverse && "Denormalize undoes it.",
  ];
  return [
    `### ${id}`,
    description,
    facts.filter(Boolean).join(" "),
    rows.length > 0 && markdownTable(HEADER, rows),
    sharedNames.length > 0 && `[Shared parameters](#shared-parameters): ${sharedNames.join(", ")}.`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function stageReference(): string {
  const groups = STAGE_GROUPS.map((name) => ({
    name,
    stages: STAGES.filter(({ group }) => group === name),
  })).filter(({ stages }) => stages.length > 0);
  const shared = sharedRows();
  const index = groups.map(({ name, stages }) => [
    name,
    stages.map(({ id }) => `[${id}](#${id.toLowerCase()})`).join(", "),
  ]);
  return `${[
    "# Stages",
    "<!-- Made by `npm run docs` from the stages' declarations. -->",
    `The ${STAGES.length} stages, with their parameters as a notebook file names them. What a stage learns can be pinned in its cell's \`fitted\`. [Conformance](conformance.md) lists where a stage differs from Spark or scikit-learn.`,
    markdownTable(["Group", "Stages"], index),
    "## Shared parameters",
    "A stage that takes one of these names it under its table. [Pipelines](pipelines.md) says more about them.",
    markdownTable(HEADER, shared),
    ...groups.flatMap(({ name, stages }) => [
      `## ${name}`,
      ...stages.map((stage) => sectionOf(stage, shared)),
    ]),
  ].join("\n\n")}\n`;
}
