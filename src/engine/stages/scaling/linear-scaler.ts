import { UserError } from "../../problems";
import type { Column, LinearMap } from "../../table/column";
import { applyLinear, invertLinear, linearColumn } from "../../table/linear";
import { rowsWhere, takeRows } from "../../table/rows";
import { addColumns, getColumn, type Table } from "../../table/table";
import { countOf, formatNumber, operand, quoted, quotedList } from "../../wording";
import { columnPairs } from "../core/column-forms";
import {
  assertFittable,
  assertOnePerFeature,
  columnFeatures,
  eachFeature,
  type Features,
  mapFeatures,
} from "../core/features";
import { groupsPicture } from "../core/groups.picture";
import { namedRows } from "../core/invalid";
import { type Param, param, type Params, type ValuesOf } from "../core/params";
import {
  type Explanation,
  LEARNED_ROWS,
  type Stage,
  type StageContext,
  type StageDeclaration,
  type StageRun,
} from "../core/stage";
import {
  featureAt,
  type FeatureWise,
  featureWiseOutputs,
  featureWiseParams,
  inputFeatures,
  outputNames,
  suggestFeatureWise,
} from "../core/feature-wise";
import {
  assertGroupable,
  assertOnePerGroup,
  describeGroup,
  fittedGroupsOf,
  fitWithinGroups,
  groupColsOf,
  groupColsParam,
  groupKeysOf,
  groupKeysParam,
  groupOfRow,
  learnedByGroup,
  trainingRowsLike,
  UNSEEN,
} from "../core/within-groups";
import { shapeHints } from "./hints";

const SUFFIX = "_Scaled";

export interface ScalerColumns extends FeatureWise {
  groupCols: string[] | undefined;
}

/** With `groupCols` there are also `groupKeys`, and for each list one that has all groups in turn. */
type Fitted<Key extends string> = Record<Key, number[] | undefined>;

const byGroup = (key: string): string => `${key}ByGroup`;
const groupList = (fitted: Fitted<string>, key: string): number[] | undefined => fitted[byGroup(key)];

/** A scaler of the form `(x − centre) / spread × stretch + offset`, described one feature at a time. */
interface LinearScaler<P, Key extends string> extends Pick<
  Stage,
  "id" | "summary" | "description" | "keywords"
> {
  formula(params: P): string;
  check?(params: P): void;
  /** Each is a list with one number for each feature. */
  fitted: Record<Key, Param<number[]>>;
  /** The fitted lists that these parameters make no use of, which pinned values may leave out. */
  unused?(params: P): NoInfer<Key>[];
  learn(features: Features, feature: number, params: P, training: Table): Record<NoInfer<Key>, number>;
  map(learned: Record<Key, number>, params: P): LinearMap;
  working(value: number, learned: Record<Key, number>, params: P): string;
  /** Where one feature's fitted values came from. */
  provenance(run: StageRun<P & FeatureWise, unknown>, feature: number, learned: Record<Key, number>): string;
  /** Why a feature has no spread, ending the sentence "“mass” …". The default is "is constant". */
  flatBecause?: string;
  resistsOutliers?: boolean;
  /** False for a scaler that Spark lacks. */
  isSparks?: false;
  /** The parameter that switches centring on, as a dropped stage does. */
  centring?: keyof P & string;
}

/** The map of a feature without spread: every value becomes `to`, and comes back as `from`. */
export function flatMap(from: number, to: number): LinearMap {
  return { centre: from, spread: 1, stretch: 0, offset: to };
}

/** "(5 − 2) ÷ 3", leaving out a step that is switched off. */
export function centredWorking(
  value: number,
  centre: number | undefined,
  spread: number | undefined,
): string {
  const centred = centre === undefined ? formatNumber(value) : `${formatNumber(value)} − ${operand(centre)}`;
  if (spread === undefined) return centred;
  return `${centre === undefined ? centred : `(${centred})`} ÷ ${formatNumber(spread)}`;
}

function refuseInfinite(table: Table, features: Features, feature: number): never {
  const rows = rowsWhere(table.rowCount, (row) => Math.abs(features.at(feature, row)) === Infinity);
  const name = quoted(features.name(feature));
  throw new UserError(
    rows.length > 0
      ? `${name} is infinite in ${namedRows(table, rows)}, so the column cannot be scaled. Clip it or filter these rows out first.`
      : `${name} spans more than a number can hold. Divide it by a constant or take its Log first.`,
  );
}

function inverseWorking(map: LinearMap, value: number): string {
  if (map.stretch === 0) return `the one fitted value, ${formatNumber(map.centre)}`;
  let working = map.offset === 0 ? operand(value) : `(${formatNumber(value)} − ${operand(map.offset)})`;
  if (map.stretch !== 1) working += ` ÷ ${operand(map.stretch)}`;
  if (map.spread !== 1) working += ` × ${operand(map.spread)}`;
  return map.centre === 0 ? working : `${working} + ${operand(map.centre)}`;
}

/** `maps` starts with the one for unseen groups. */
function mapWithinGroups(given: Float64Array, groups: Int32Array, maps: readonly LinearMap[]): Float64Array {
  const values = new Float64Array(given.length);
  for (let row = 0; row < values.length; row++)
    values[row] = applyLinear(maps[groups[row] - UNSEEN], given[row]);
  return values;
}

export function defineLinearScaler<const Id extends string, Own extends Params, Key extends string>(
  scaler: { id: Id; params: Own } & LinearScaler<NoInfer<ValuesOf<Own>>, Key>,
): Stage<ValuesOf<Own> & ScalerColumns, Fitted<Key>, Id> {
  type P = ValuesOf<Own> & ScalerColumns;
  const { flatBecause = "is constant" } = scaler;
  const keys = Object.keys(scaler.fitted) as Key[];
  const inputsOf = (params: P): string[] => columnPairs(params, SUFFIX).map(({ input }) => input);
  function learnedAt(fitted: Fitted<Key>, params: P, feature: number, group = UNSEEN): Record<Key, number> {
    const at = group === UNSEEN ? feature : group * (params.inputCols?.length ?? 1) + feature;
    const learned = {} as Record<Key, number>;
    for (const key of keys)
      learned[key] = (group === UNSEEN ? fitted[key] : groupList(fitted, key))?.[at] ?? 0;
    return learned;
  }
  const mapAt = (fitted: Fitted<Key>, params: P, feature: number, group?: number): LinearMap =>
    scaler.map(learnedAt(fitted, params, feature, group), params);
  const usedKeys = (params: P): Key[] => keys.filter((key) => !scaler.unused?.(params).includes(key));
  const { inputCol, inputCols, ...naming } = featureWiseParams(SUFFIX);

  function reportFlat(features: Features, maps: LinearMap[], context: StageContext): void {
    // Many slots of a sparse vector are empty, which needs no notice.
    if (features.vector?.storage.layout === "sparse") return;
    const flat = [...maps.keys()].filter((feature) => maps[feature].stretch === 0);
    if (flat.length === 0) return;
    const names = flat.map(features.name);
    const others = features.vector
      ? []
      : eachFeature(features, features.name).filter((name) => !names.includes(name));
    context.notice({
      level: "hint",
      message: `${flat.length > 1 ? "Each of " : ""}${quotedList(names)} ${flatBecause}, so every value becomes ${formatNumber(maps[flat[0]].offset)}.`,
      fixes:
        others.length > 0
          ? [{ label: "Leave out", params: { inputCols: others, outputCols: undefined }, unpin: true }]
          : [],
    });
  }

  async function scaleWithinGroups(
    table: Table,
    params: P,
    fitted: Fitted<Key>,
    context: StageContext,
  ): Promise<Column[]> {
    const groups = await fittedGroupsOf(table, groupColsOf(params), groupKeysOf(fitted), context);
    const [pairs, groupCount] = [columnPairs(params, params.suffix), groupKeysOf(fitted).length];
    for (const key of usedKeys(params))
      assertOnePerGroup(byGroup(key), groupList(fitted, key), groupCount, pairs.length);
    const columns: Column[] = [];
    const flat: string[] = [];
    for (const [feature, { input, output }] of pairs.entries()) {
      await context.task.checkpoint(feature / pairs.length);
      const maps = Array.from({ length: groupCount + 1 }, (_, at) =>
        mapAt(fitted, params, feature, at + UNSEEN),
      );
      const values = mapWithinGroups(getColumn(table, input, "number").values, groups, maps);
      columns.push({ type: "number", name: output, values });
      const flatMaps = maps.slice(1).filter(({ stretch }) => stretch === 0);
      if (flatMaps.length > 0) {
        flat.push(
          `${quoted(input)} ${flatBecause} in ${formatNumber(flatMaps.length)} of ${countOf(groupCount, "group")}, where every value becomes ${formatNumber(flatMaps[0].offset)}.`,
        );
      }
    }
    if (flat.length > 0) context.notice({ level: "hint", message: flat.slice(0, 3).join(" ") });
    return columns;
  }

  /** Where the values that scale one row of one feature came from, within its group. */
  function groupProvenance(
    run: StageRun<P, Fitted<Key>>,
    name: string,
    row: number,
    learned: Record<Key, number>,
  ): string {
    const { input, params } = run;
    const column = getColumn(input, name, "number");
    const rows = trainingRowsLike(input, groupColsOf(params), row);
    if (rows.every((at) => Number.isNaN(column.values[at])))
      return "there are no training values, so those of all training rows are used";
    const alone = { ...params, inputCol: name, inputCols: undefined, outputCols: undefined };
    return scaler.provenance(
      { ...run, params: alone, input: takeRows({ ...input, columns: [column] }, rows) },
      0,
      learned,
    );
  }

  const declaration: StageDeclaration<P, Fitted<Key>> = {
    id: scaler.id,
    group: "Scale columns",
    summary: scaler.summary,
    description: scaler.description,
    keywords: scaler.keywords,
    reference: scaler.isSparks === false ? undefined : "Spark",
    mapsColumns: true,
    formula: scaler.formula,
    fedBy: "VectorAssembler",

    suggest(table) {
      const columns = suggestFeatureWise(table, SUFFIX);
      if (!columns || !scaler.centring) return columns;
      // Centring would fill in every zero of a sparse vector.
      const isSparse =
        inputFeatures(table, columns as unknown as FeatureWise).vector?.storage.layout === "sparse";
      return isSparse ? columns : { ...columns, [scaler.centring]: true };
    },

    outputs(params, input) {
      scaler.check?.(params);
      assertGroupable(groupColsOf(params), inputsOf(params), input);
      return featureWiseOutputs(params, input);
    },

    async fit(training, params, context) {
      const features = inputFeatures(training, params);
      assertFittable(training, features);
      const checked = (values: Record<Key, number>, feature: number): Record<Key, number> => {
        const isUsable =
          keys.every((key) => Number.isFinite(values[key])) &&
          Number.isFinite(scaler.map(values, params).spread);
        return isUsable ? values : refuseInfinite(training, features, feature);
      };
      const overall = eachFeature(features, (feature) =>
        checked(scaler.learn(features, feature, params, training), feature),
      );
      const fitted = Object.fromEntries(keys.map((key) => [key, overall.map((values) => values[key])]));
      if (!params.groupCols?.length) return fitted as Fitted<Key>;
      const learnGroup = (values: Float64Array, feature: number): Record<Key, number> | undefined => {
        const own = columnFeatures([{ type: "number", name: features.name(feature), values }]);
        return own.statistics(0).count > 0
          ? checked(scaler.learn(own, 0, params, training), feature)
          : undefined;
      };
      const { groupKeys, learned } = await fitWithinGroups(
        training,
        params.groupCols,
        inputsOf(params),
        overall,
        learnGroup,
        context,
      );
      const lists = keys.map((key) => [byGroup(key), learned.map((values) => values[key])]);
      return { ...fitted, groupKeys, ...Object.fromEntries(lists) } as Fitted<Key>;
    },

    async transform(table, params, fitted, context) {
      const features = inputFeatures(table, params);
      for (const key of usedKeys(params)) assertOnePerFeature(key, fitted[key], features.count);
      if (params.groupCols?.length)
        return addColumns(table, await scaleWithinGroups(table, params, fitted, context));
      const maps = eachFeature(features, (feature) => mapAt(fitted, params, feature));
      reportFlat(features, maps, context);
      shapeHints(table, features, params, scaler.resistsOutliers ?? false).forEach(context.notice);
      const outputs = outputNames(params);
      const added: Column[] = features.vector
        ? await mapFeatures(
            table,
            features,
            outputs,
            (slot, value) => applyLinear(maps[slot], value),
            context,
          )
        : outputs.map((name, at) =>
            linearColumn(name, getColumn(table, features.name(at), "number"), maps[at]),
          );
      return addColumns(table, added);
    },

    learned({ input, params, fitted }) {
      const features = inputFeatures(input, params);
      const rows = Array.from({ length: Math.min(features.count, LEARNED_ROWS) }, (_, feature) => [
        features.name(feature),
        ...keys.map((key) => fitted[key]?.[feature] ?? NaN),
      ]);
      const header = ["Feature", ...keys.map((key) => scaler.fitted[key].label)];
      const editable = Object.fromEntries(keys.flatMap((key, at) => (fitted[key] ? [[at + 1, key]] : [])));
      const overall = { header, rows, totalRows: features.count, editable };
      if (!params.groupCols?.length) return [overall];
      const lists = keys.map((key) => ({
        name: byGroup(key),
        label: scaler.fitted[key].label,
        values: groupList(fitted, key),
      }));
      return learnedByGroup(params.groupCols, groupKeysOf(fitted), inputsOf(params), lists, overall);
    },

    explain(run, address): Explanation {
      const { input, params, fitted } = run;
      const { row } = address;
      const feature = featureAt(params, address);
      const features = inputFeatures(input, params);
      const [name, value] = [features.name(feature), features.at(feature, row)];
      if (Number.isNaN(value)) return { working: "missing", note: "a missing value stays missing" };
      const groupCols = groupColsOf(params);
      const isGrouped = groupCols.length > 0;
      const group = isGrouped ? groupOfRow(input, groupCols, groupKeysOf(fitted), row) : UNSEEN;
      const where = isGrouped ? `within ${describeGroup(input, groupCols, row)}, ` : "";
      const learned = learnedAt(fitted, params, feature, group);
      if (scaler.map(learned, params).stretch === 0)
        return { working: "a fixed value", note: `${where}${name} ${flatBecause}` };
      const working = scaler.working(value, learned, params);
      if (run.pinned) return { working, note: `${where}the fitted values are pinned` };
      const origin = isGrouped
        ? groupProvenance(run, name, row, learned)
        : scaler.provenance(run, feature, learned);
      return { working, note: where + origin };
    },

    async picture(run, choices, task) {
      const { params, fitted } = run;
      if (!params.groupCols?.length)
        return { kind: "beforeAfter", before: inputsOf(params), after: outputNames(params) };
      const effectOf = (feature: number, group: number): { move(value: number): number } => {
        const map = mapAt(fitted, params, feature, group);
        return { move: (value) => applyLinear(map, value) };
      };
      return groupsPicture(run, columnPairs(params, params.suffix), choices, effectOf, task);
    },

    inverse(run, feature, group) {
      const map = mapAt(run.fitted, run.params, feature, group);
      return {
        restore: (value) => invertLinear(map, value),
        working: (value) => inverseWorking(map, value),
        linear: map,
        loss:
          map.stretch === 0
            ? `It ${flatBecause}, so scaling made all its values equal, and each comes back as ${formatNumber(map.centre)}.`
            : undefined,
      };
    },
  };

  const params = { inputCol, inputCols, ...scaler.params, groupCols: groupColsParam, ...naming };
  const fitted: Params = Object.fromEntries(keys.map((key) => [key, param.optional(scaler.fitted[key])]));
  fitted.groupKeys = groupKeysParam;
  for (const key of keys) {
    const help = `With groupCols: as ${key}, for one group after another.`;
    fitted[byGroup(key)] = param.optional({ ...scaler.fitted[key], help });
  }
  return { ...declaration, id: scaler.id, params, fitted };
}
