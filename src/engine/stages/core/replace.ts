import { type Fix, type RawParams, UserError } from "../../problems";
import { type Column, relabelled } from "../../table/column";
import { roleOf } from "../../table/roles";
import type { Field, Schema } from "../../table/schema";
import { getColumn, type Table } from "../../table/table";
import { quoted } from "../../wording";
import { param, type Params } from "./params";
import type { Stage, StageContext, StageRun } from "./stage";

/*
 * `replace: true`, for every stage that declares `mapsColumns`. The stage itself only ever appends: it is
 * given working names for its outputs, and each output then moves into the place of its input.
 */

const replaceParam = param.optional(
  param.boolean({
    label: "Replace the original",
    help: "The result takes the name and place of its input, and names for new columns are ignored.",
    transformOnly: true,
  }),
);

/** The column that is replaced, and what its replacement is called while both exist. */
export interface Replacement {
  name: string;
  working: string;
}

type Named = readonly { name: string }[];

/** A formula has no one input, so it replaces the column that `outputCol` names. */
function replacedNames({ replace, inputCol, inputCols, featuresCol, outputCol }: RawParams): string[] {
  return replace ? ([inputCol ?? inputCols ?? featuresCol ?? outputCol ?? []].flat() as string[]) : [];
}

export function replacementsOf(params: RawParams, columns: Named): Replacement[] {
  const names = replacedNames(params);
  // Spark takes names that differ only in case for the same.
  const taken = new Set([...columns.map(({ name }) => name), ...names].map((name) => name.toLowerCase()));
  return names.map((name, at) => {
    if (names.indexOf(name) < at) throw new UserError(`${quoted(name)} is chosen twice. Remove one.`);
    let working = `${name}_new`;
    for (let attempt = 2; taken.has(working.toLowerCase()); attempt++) working = `${name}_new${attempt}`;
    taken.add(working.toLowerCase());
    return { name, working };
  });
}

/** The parameters with which the stage appends its results under their working names. */
export function appendingParams(params: RawParams, columns: Named): RawParams {
  const { replace, ...own } = params;
  if (!replace) return own;
  const { outputCol: _single, outputCols: _several, ...rest } = own;
  const names = replacementsOf(params, columns).map(({ working }) => working);
  return params.inputCols ? { ...rest, outputCols: names } : { ...rest, outputCol: names[0] };
}

/** Each result in the place of its input, whose name and sources it takes. An open schema may lack the input. */
function movedIntoPlace<C extends Column | Field>(
  columns: readonly C[],
  replacements: readonly Replacement[],
  stage: string,
): C[] {
  const byName = new Map(columns.map((column) => [column.name, column]));
  for (const { name, working } of replacements) {
    const [old, result] = [byName.get(name), byName.get(working)!];
    const replaced = [...(old?.replaced ?? []), { by: stage, type: (old ?? result).type }];
    byName.set(name, relabelled(result, { name, sources: old?.sources, madeFrom: old?.madeFrom, replaced }));
    byName.delete(working);
  }
  return [...byName.values()];
}

/** For each replacement, the column that it replaced, in the rows that the stage kept. */
const originals = new WeakMap<Column, Column>();
const appendedRuns = new WeakMap<StageRun, StageRun>();

/** The run as the stage itself sees it: its inputs are still there, and its results have working names. */
export function appendedRun(run: StageRun): StageRun {
  const { appending } = run.stage;
  if (!appending || !run.params.replace) return run;
  const known = appendedRuns.get(run);
  if (known) return known;
  const replacements = replacementsOf(run.params, run.input.columns);
  const added = run.added.map((column, at) =>
    at < replacements.length
      ? relabelled(column, { name: replacements[at].working, sources: [column.name], replaced: undefined })
      : column,
  );
  const results = new Set(run.added);
  const kept = run.output.columns.flatMap((column) =>
    results.has(column) ? (originals.get(column) ?? []) : column,
  );
  const roles = new Map(run.output.roles);
  for (const { name, working } of replacements) roles.set(working, roleOf(run.output, { name }));
  const output = { ...run.output, columns: [...kept, ...added], roles };
  const params = appendingParams(run.params, run.input.columns);
  const appended = { ...run, stage: appending, params, added, output };
  appendedRuns.set(run, appended);
  return appended;
}

/** A digest in which every working name has become the column's own. */
function withOwnNames<T>(digest: T, replacements: readonly Replacement[]): T {
  if (replacements.length === 0) return digest;
  const names = new Map(replacements.map(({ name, working }) => [working, name]));
  const restore = (value: unknown): unknown => {
    if (typeof value === "string") return names.get(value) ?? value;
    if (Array.isArray(value)) return value.map(restore);
    if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, restore(item)]));
  };
  return restore(digest) as T;
}

function withOwnNamesIn(message: string, replacements: readonly Replacement[]): string {
  return replacements.reduce(
    (text, { name, working }) => text.replaceAll(quoted(working), () => quoted(name)),
    message,
  );
}

/** A stage that is offered in the place of this one replaces too. */
function stillReplacing(fix: Fix): Fix {
  if (!fix.replaceWith) return fix;
  const params = { ...fix.replaceWith.params, outputCol: undefined, outputCols: undefined, replace: true };
  return { ...fix, replaceWith: { ...fix.replaceWith, params } };
}

/** Runs a step of the stage, so that its notices and errors do not mention working names. */
async function replacing<T>(
  replacements: readonly Replacement[],
  context: StageContext,
  step: (context: StageContext) => T | Promise<T>,
): Promise<T> {
  if (replacements.length === 0) return step(context);
  const notice: StageContext["notice"] = ({ message, fixes, ...rest }) =>
    context.notice({
      ...rest,
      message: withOwnNamesIn(message, replacements),
      fixes: fixes?.map(stillReplacing),
    });
  try {
    return await step({ ...context, notice });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const message = withOwnNamesIn(error.message, replacements);
    throw Object.assign(error, { message, fixes: error.fixes?.map(stillReplacing) });
  }
}

/** `replace` stands in front of the names that it makes unnecessary. */
function withReplaceParam(params: Params): Params {
  if (params.replace) return params;
  const entries = Object.entries(params);
  const at = entries.findIndex(([name]) => name === "outputCol" || name === "outputCols");
  return Object.fromEntries(entries.toSpliced(at, 0, ["replace", replaceParam]));
}

export function withReplace(stage: Stage): Stage {
  if (!stage.mapsColumns) return stage;
  const { fit, learned, explain, example, picture } = stage;
  const replacementsIn = ({ params, input }: StageRun): Replacement[] =>
    replacementsOf(params, input.columns);
  return {
    ...stage,
    appending: stage,
    params: withReplaceParam(stage.params),
    replaces: replacedNames,

    outputs(params, input): readonly Field[] | Schema {
      const outputs = stage.outputs(appendingParams(params, input.fields), input);
      if (!params.replace) return outputs;
      const appended = "fields" in outputs ? outputs : { ...input, fields: [...input.fields, ...outputs] };
      const fields = movedIntoPlace(appended.fields, replacementsOf(params, input.fields), stage.id);
      return { ...appended, fields };
    },

    fit:
      fit &&
      ((training, params, context) =>
        replacing(replacementsOf(params, training.columns), context, (inner) =>
          fit(training, appendingParams(params, training.columns), inner),
        )),

    async transform(table, params, fitted, context): Promise<Table> {
      const replacements = replacementsOf(params, table.columns);
      const appended = await replacing(replacements, context, (inner) =>
        stage.transform(table, appendingParams(params, table.columns), fitted, inner),
      );
      if (replacements.length === 0) return appended;
      const output = { ...appended, columns: movedIntoPlace(appended.columns, replacements, stage.id) };
      for (const { name } of replacements) originals.set(getColumn(output, name), getColumn(appended, name));
      return output;
    },

    learned: learned && ((run) => learned(appendedRun(run))),
    example: example && ((run) => withOwnNames(example(appendedRun(run)), replacementsIn(run))),
    explain:
      explain &&
      ((run, value) => {
        const column = replacementsIn(run).find(({ name }) => name === value.column)?.working ?? value.column;
        return explain(appendedRun(run), { ...value, column });
      }),
    picture:
      picture &&
      (async (run, choices, task) => {
        const replacements = replacementsIn(run);
        return withOwnNames(await picture(appendedRun(run), choices, task), replacements);
      }),
  };
}
