import { UserError } from "../../problems";
import type { Column } from "../../table/column";
import { addColumns, findColumn, getColumn, type Table } from "../../table/table";
import { countOf, listOf, quoted, quotedList } from "../../wording";
import { assertOnePerColumn } from "../core/column-forms";
import { eachFeature, type Features, mapFeatures } from "../core/features";
import { param } from "../core/params";
import { defineStage, type Inverse, type StageContext, type StageRun } from "../core/stage";
import {
  featureAt,
  type FeatureWise,
  featureWiseOutputs,
  featureWiseParams,
  freeSuffix,
  inputFeatures,
  outputNames,
  RESTORED_SUFFIX,
} from "../core/feature-wise";
import {
  describeGroup,
  fittedGroupsOf,
  groupColsOf,
  groupKeysOf,
  groupOfRow,
  UNSEEN,
} from "../core/within-groups";
import { nextRestoring } from "../core/target-units";

interface DenormalizeParams extends FeatureWise {
  of: string;
  like: string[] | undefined;
}

function undoableRuns(earlier: ReadonlyMap<string, StageRun>): StageRun[] {
  return [...earlier.values()].filter((run) => run.stage.inverse);
}

function scalerToUndo(id: string, earlier: ReadonlyMap<string, StageRun>): StageRun {
  const run = earlier.get(id);
  if (run?.stage.inverse) return run;
  const fixes = undoableRuns(earlier).map((other) => ({
    label: `Undo ${other.stage.id}`,
    params: { of: other.cellId },
  }));
  if (!run)
    throw new UserError(
      `No stage ${quoted(id)} runs before this one. Choose an earlier scaler to undo.`,
      fixes,
    );
  const why = run.stage.id === "Normalizer" ? ": it works on rows and does not keep their lengths" : "";
  throw new UserError(`${run.stage.id} cannot be undone${why}. Choose a stage that scales columns.`, fixes);
}

export function fittedFeatures(scaler: StageRun): Features {
  return inputFeatures(scaler.input, scaler.params as unknown as FeatureWise);
}

/** For each feature to restore, the scaler's feature whose fitted values undo it. */
export function matchFeatures(table: Table, params: DenormalizeParams, scaler: StageRun): number[] {
  const features = inputFeatures(table, params);
  const fitted = fittedFeatures(scaler);
  const names = eachFeature(fitted, fitted.name);
  if (features.vector) {
    if (features.count === fitted.count) return [...names.keys()];
    throw new UserError(
      `${quoted(features.vector.name)} has ${countOf(features.count, "slot")}, but ${scaler.stage.id} was fitted on ${countOf(fitted.count, "feature")}. Choose a vector of that size.`,
    );
  }
  const scaledNames = fitted.vector
    ? names.map((name) => `${scaler.added[0].name}_${name}`)
    : scaler.added.map((column) => column.name);
  return eachFeature(features, (feature) => {
    const name = features.name(feature);
    const like = params.like?.[feature];
    const known = like ? names.indexOf(like) : scaledNames.indexOf(name);
    if (known >= 0) return known;
    if (!like && fitted.count === 1) return 0;
    const choose = (option: string): string[] =>
      eachFeature(features, (at) => (at === feature ? option : (params.like?.[at] ?? "")));
    throw new UserError(
      like
        ? `${scaler.stage.id} did not scale ${quoted(like)}. Set like to one of ${quotedList(names)}.`
        : `${scaler.stage.id} scaled ${quotedList(names)}. Say which of them ${quoted(name)} is measured like (the parameter like).`,
      names.slice(0, 8).map((option) => ({ label: `Like ${option}`, params: { like: choose(option) } })),
    );
  });
}

function inversesFor(table: Table, params: DenormalizeParams, scaler: StageRun): Inverse[] {
  return matchFeatures(table, params, scaler).map((feature) => scaler.stage.inverse!(scaler, feature));
}

function reportLosses(features: Features, inverses: Inverse[], context: StageContext): void {
  const lossy = [...inverses.keys()].filter((feature) => inverses[feature].loss);
  for (const feature of lossy.slice(0, 3)) {
    const message = `Information was lost in ${quoted(features.name(feature))}. ${inverses[feature].loss}`;
    context.notice({ level: "warning", message });
  }
  if (lossy.length > 3) {
    context.notice({
      level: "warning",
      message: `Information was also lost in ${quotedList(lossy.slice(3).map(features.name))}.`,
    });
  }
}

/** The scaler's group columns must still hold what they held when it ran. */
function assertSameGroups(table: Table, features: Features, scaler: StageRun): void {
  const { id } = scaler.stage;
  if (features.vector) {
    throw new UserError(
      `${id} was fitted within groups, so it is undone on plain number columns. Split ${quoted(features.vector.name)} with VectorToColumns first.`,
    );
  }
  for (const name of groupColsOf(scaler.params)) {
    const [then, now] = [getColumn(scaler.input, name), findColumn(table, name)];
    if (now?.type === then.type && now.replaced?.length === then.replaced?.length) continue;
    throw new UserError(
      `${id} was fitted within groups of ${quoted(name)}, which has since been ${now ? "replaced" : "dropped or renamed"}. Move this stage in front of that change.`,
    );
  }
}

async function restoreWithinGroups(
  table: Table,
  params: DenormalizeParams,
  scaler: StageRun,
  context: StageContext,
): Promise<Column[]> {
  const features = inputFeatures(table, params);
  assertSameGroups(table, features, scaler);
  const keys = groupKeysOf(scaler.fitted);
  const groups = await fittedGroupsOf(table, groupColsOf(scaler.params), keys, context);
  const outputs = outputNames(params);
  const columns: Column[] = [];
  const lossy: string[] = [];
  for (const [feature, fittedFeature] of matchFeatures(table, params, scaler).entries()) {
    await context.task.checkpoint(feature / features.count);
    const inverses = Array.from({ length: keys.length + 1 }, (_, at) =>
      scaler.stage.inverse!(scaler, fittedFeature, at + UNSEEN),
    );
    if (inverses.slice(1).some(({ loss }) => loss)) lossy.push(features.name(feature));
    const values = features
      .values(feature)
      .map((value, row) => inverses[groups[row] - UNSEEN].restore(value));
    columns.push({ type: "number", name: outputs[feature], values });
  }
  if (lossy.length > 0) {
    context.notice({
      level: "warning",
      message: `Some groups had no spread in ${quotedList(lossy)}. All values of such a group come back as its one fitted value.`,
    });
  }
  return columns;
}

/** A column that has been replaced again since it was scaled is no longer in the scaler's units. */
function warnOfLaterChanges(
  table: Table,
  names: readonly string[],
  scaler: StageRun,
  context: StageContext,
): void {
  for (const scaled of scaler.added.filter(({ name }) => names.includes(name))) {
    const changes: string[] = [];
    for (const { by } of getColumn(table, scaled.name).replaced?.slice(scaled.replaced?.length) ?? []) {
      if (by === "Denormalize") changes.pop();
      else changes.push(by);
    }
    if (changes.length === 0) continue;
    return context.notice({
      level: "warning",
      message: `${listOf(changes)} ${changes.length > 1 ? "have" : "has"} replaced ${quoted(scaled.name)} since ${scaler.stage.id}, so the result may not be in the original units. Undo the later stage first.`,
    });
  }
}

const { inputCol, inputCols, ...naming } = featureWiseParams(RESTORED_SUFFIX);

export const denormalize = defineStage({
  id: "Denormalize",
  group: "Scale columns",
  summary: "Back to the original units",
  description:
    "Runs an earlier scaler backwards with the values that it learned, on its own output or on another column, such as a prediction made in scaled units.",
  keywords: ["inverse_transform", "unscale", "undo", "back-transform", "original units"],
  mapsColumns: true,
  params: {
    of: param.stage({ label: "Undo", help: "The id of the earlier cell to run backwards." }),
    inputCol,
    inputCols,
    like: param.perColumn(
      param.text({
        label: "Measured like",
        help: "For a column that the scaler did not make: the scaled feature whose units it shares.",
        advanced: true,
        shownWhen: { param: "like" },
      }),
    ),
    ...naming,
  },
  formula: () => String.raw`x = \text{scale}^{-1}(z)`,
  fedBy: "MinMaxScaler",

  suggest(table, earlier) {
    // The target itself would come back exactly, and could pass for a perfect prediction.
    const restoring = nextRestoring(table, earlier);
    if (restoring)
      return { ...restoring, suffix: freeSuffix(table, restoring.inputCols as string[], RESTORED_SUFFIX) };
    const scaler = undoableRuns(earlier).at(-1);
    const names = scaler?.added.map((column) => column.name).filter((name) => findColumn(table, name)) ?? [];
    if (!scaler || names.length === 0) return undefined;
    const columns = scaler.added[0].type === "vector" ? { inputCol: names[0] } : { inputCols: names };
    return { of: scaler.cellId, ...columns, suffix: freeSuffix(table, names, RESTORED_SUFFIX) };
  },

  outputs(params, input) {
    const fields = featureWiseOutputs(params, input);
    assertOnePerColumn("like", params.like, outputNames(params));
    return fields;
  },

  async transform(table, params, _fitted, context) {
    const features = inputFeatures(table, params);
    const scaler = scalerToUndo(params.of, context.earlier);
    warnOfLaterChanges(table, params.inputCols ?? [params.inputCol!], scaler, context);
    if (groupColsOf(scaler.params).length > 0)
      return addColumns(table, await restoreWithinGroups(table, params, scaler, context));
    const inverses = inversesFor(table, params, scaler);
    reportLosses(features, inverses, context);
    const restore = (feature: number, value: number): number => inverses[feature].restore(value);
    return addColumns(table, await mapFeatures(table, features, outputNames(params), restore, context));
  },

  explain({ input, params, earlier }, address) {
    const scaler = scalerToUndo(params.of, earlier);
    const feature = featureAt(params, address);
    const fittedFeature = matchFeatures(input, params, scaler)[feature];
    const [groupCols, { row }] = [groupColsOf(scaler.params), address];
    const group =
      groupCols.length > 0 ? groupOfRow(input, groupCols, groupKeysOf(scaler.fitted), row) : UNSEEN;
    const where = group === UNSEEN ? "" : ` within ${describeGroup(input, groupCols, row)}`;
    const inverse = scaler.stage.inverse!(scaler, fittedFeature, group);
    return {
      working: inverse.working(inputFeatures(input, params).at(feature, row)),
      note: `with what ${scaler.stage.id} learned about ${fittedFeatures(scaler).name(fittedFeature)}${where}`,
    };
  },
});
