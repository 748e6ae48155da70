import type { StageCell } from "../notebook/schema";
import type { Notice } from "../problems";
import type { StageGroup, StageRun } from "../stages/core/stage";
import { assemblableFeatures, currentFeatures, isOneOfSeveral } from "../stages/core/suggestions";
import type { Column } from "../table/column";
import { kindOf } from "../table/kinds";
import { newestVersion } from "../table/lineage";
import { roleOf } from "../table/roles";
import type { Table } from "../table/table";
import type { Task } from "../task";
import { countOf, listOf, quoted, quotedList } from "../wording";
import { makersOf } from "./makers";
import { chooseColumns, proposeRescue, suggestParams } from "./propose";
import { keepingSettings, withRenamed } from "./repair";

/** The usual order of preparation. A stage is meant to read what earlier steps have made of a column. */
const STEP_OF: Partial<Record<StageGroup, number>> = {
  Clean: 0,
  "Reshape the table": 0,
  "Reshape a distribution": 1,
  Bin: 1,
  "Scale columns": 2,
  "Scale rows": 2,
  Vectors: 3,
  "Select features": 3,
  "Find similar rows": 3,
  Models: 3,
};
const SCALING = 2;

export function describeFeatures(table: Table): string {
  const features = assemblableFeatures(table);
  return features.length > 2
    ? `all ${countOf(features.length, "feature column")}`
    : quotedList(features.map(({ name }) => name));
}

/** The stage reads a column that an earlier stage has since filled, reshaped or scaled. */
function newerVersionHint({ stage, input, read, earlier }: StageRun, cell: StageCell): Notice | undefined {
  const step = STEP_OF[stage.group] ?? 0;
  const makers = makersOf(earlier);
  const isEarlierStep = ({ name }: Column): boolean => {
    const maker = makers.get(name)?.stage;
    return maker !== undefined && maker.group !== "Bin" && (STEP_OF[maker.group] ?? Infinity) < step;
  };
  const renamed = new Map<string, string>();
  for (const column of read.filter((one) => roleOf(input, one) === "feature")) {
    const newest = newestVersion(
      input,
      column,
      (version) => version.type === column.type && isEarlierStep(version),
    );
    if (!read.includes(newest)) renamed.set(column.name, newest.name);
  }
  if (renamed.size === 0) return undefined;
  const [old, newer] = [[...renamed.keys()], [...renamed.values()]];
  const made = listOf([...new Set(newer.map((name) => makers.get(name)!.stage.id))]);
  return {
    level: "hint",
    message: `${made} made ${quotedList(newer, 2)}, but this stage still reads ${quotedList(old, 2)}.`,
    fixes: [
      {
        label: `Use ${quotedList(newer, 1)}`,
        params: withRenamed(stage, cell.params ?? {}, renamed),
        unpin: true,
      },
    ],
  };
}

const AS_ROLE = { target: "the target", id: "an id", time: "a time", ignored: "marked as ignored" };

/** The stage takes an id or a time for a feature, or hands the target to a model. */
function roleHint({ stage, input, params, added }: StageRun, cell: StageCell): Notice | undefined {
  const names = (params.inputCols ?? []) as string[];
  if ((STEP_OF[stage.group] ?? 0) < SCALING) return undefined;
  const makesVector = added.some(({ type }) => type === "vector");
  const kept = makesVector ? ["feature"] : ["feature", "target"];
  const others = names.filter((name) => !kept.includes(roleOf(input, { name })));
  if (others.length === 0 || others.length === names.length) return undefined;
  const roles = others.map((name) => roleOf(input, { name }) as keyof typeof AS_ROLE);
  const leaks = roles.includes("target");
  const facts = listOf(
    others.map((name, at) => `${quoted(name)} is ${AS_ROLE[roles[at]]}`),
    3,
  );
  const cleared = Object.fromEntries(Object.keys(cell.params ?? {}).map((name) => [name, undefined]));
  const fewer = chooseColumns(
    stage,
    cell.params ?? {},
    names.filter((name) => !others.includes(name)),
    input,
  );
  return {
    level: leaks ? "warning" : "hint",
    message: leaks
      ? `${facts}. Among the features, the target gives a model its answer (data leakage).`
      : `${facts}, not a feature.`,
    fixes: [
      {
        label: others.length > 1 ? "Leave them out" : "Leave it out",
        params: { ...cleared, ...fewer },
        unpin: true,
      },
    ],
  };
}

/** The stage sees one encoded column, or all but the encoded ones, where all the features may be meant. */
async function assemblyHint(run: StageRun, cell: StageCell, task: Task): Promise<Notice | undefined> {
  const { stage, input, read, earlier } = run;
  if (stage.fedBy !== "VectorAssembler" || (STEP_OF[stage.group] ?? 0) < SCALING) return undefined;
  const vector = read.find((column) => column.type === "vector");
  const encoded = (vector ? [vector] : assemblableFeatures(input)).filter(
    (column) => column.type === "vector" && isOneOfSeveral(input, column),
  );
  if (encoded.length === 0 || stage.id === "VectorToColumns") return undefined;
  const rescue = await proposeRescue(stage, cell.id, input, earlier, task, (first) =>
    first === stage ? undefined : suggestParams(first, input, earlier),
  );
  if (!rescue) return undefined;
  const draft = rescue.fix.replaceWith!;
  const names = quotedList(
    encoded.map(({ name }) => name),
    2,
  );
  const others = assemblableFeatures(input).flatMap((column) => (column === vector ? [] : column.name));
  return {
    level: "hint",
    message: vector
      ? `This stage reads only ${names}, and leaves out ${quotedList(others, 3)}.`
      : `This stage reads the number columns, and leaves ${names} unchanged.`,
    fixes: [
      {
        ...rescue.fix,
        label: "Assemble them all first",
        replaceWith: {
          ...draft,
          params: { ...keepingSettings(stage, cell, draft.params, input), ...draft.params },
        },
      },
    ],
  };
}

/** A model that was given only the numbers may miss the columns that matter most. */
function unusedTextHint({ stage, input, params }: StageRun): Notice | undefined {
  if (stage.group !== "Models" || !params.labelCol) return undefined;
  const names = currentFeatures(input)
    .filter((column) => column.type === "text" && kindOf(column) === "category")
    .map(({ name }) => name);
  if (names.length === 0) return undefined;
  return {
    level: "hint",
    message: `The model does not see ${quotedList(names, 3)}, because text is not among the features. Encode it in front of the VectorAssembler, or start with “Prepare for a model” in the data cell.`,
  };
}

/** The run's notices, with hints on its choice of columns. These depend on the whole table, so no run keeps them. */
export async function withInputHints(run: StageRun, cell: StageCell, task: Task): Promise<Notice[]> {
  const outdated = newerVersionHint(run, cell);
  const hints = [roleHint(run, cell), outdated, await assemblyHint(run, cell, task), unusedTextHint(run)];
  // Advice on the old columns may be what the earlier stage has done already.
  const isSuperseded = ({ level, fixes }: Notice): boolean =>
    outdated !== undefined &&
    (level === "hint" || Boolean(fixes?.some(({ label }) => label === outdated.fixes![0].label)));
  return [
    ...hints.filter((hint) => hint !== undefined),
    ...run.notices.filter((notice) => !isSuperseded(notice)),
  ];
}
