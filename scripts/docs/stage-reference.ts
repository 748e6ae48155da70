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

function sectionOf({ id, description, reference, params, fitted, inverse }: Stage): string {
  const rows = Object.entries(params).map(([name, param]) => [
    `\`${name}\``,
    takes(param),
    defaultOf(param),
    `${param.label}. ${param.help}`,
  ]);
  const facts = [
    reference && `Follows ${reference}.`,
    fitted &&
      `Learns ${listOf(
        Object.keys(fitted).map((name) => `\`${name}\``),
        Infinity,
      )}.`,
    inverse && "Denormalize undoes it.",
  ];
  const table = markdownTable(["Parameter", "Takes", "Default", "Meaning"], rows);
  return [`### ${id}`, description, facts.filter(Boolean).join(" "), table].filter(Boolean).join("\n\n");
}

export function stageReference(): string {
  const groups = STAGE_GROUPS.map((name) => ({
    name,
    stages: STAGES.filter(({ group }) => group === name),
  })).filter(({ stages }) => stages.length > 0);
  const index = groups.map(({ name, stages }) => [
    name,
    stages.map(({ id }) => `[${id}](#${id.toLowerCase()})`).join(", "),
  ]);
  return `${[
    "# Stages",
    "<!-- Made by `npm run docs` from the stages' declarations. -->",
    `The ${STAGES.length} stages, with their parameters as a notebook file names them. What a stage learns can be pinned in its cell's \`fitted\`. [Conformance](conformance.md) lists where a stage differs from Spark or scikit-learn.`,
    markdownTable(["Group", "Stages"], index),
    ...groups.flatMap(({ name, stages }) => [`## ${name}`, ...stages.map(sectionOf)]),
  ].join("\n\n")}\n`;
}
