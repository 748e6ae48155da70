import { UserError } from "../../problems";
import type { Column, LinearMap } from "../../table/column";
import { applyLinear, invertLinear, linearColumn } from "../../table/linear";
import { rowsWhere } from "../../table/rows";
import { addColumns, getColumn, type Table } from "../../table/table";
import { formatNumber, operand, quoted, quotedList } from "../../wording";
import {
  assertFittable,
  assertOnePerFeature,
  eachFeature,
  type Features,
  mapFeatures,
} from "../core/features";
import { namedRows } from "../core/invalid";
import { type Param, param, type Params, type ValuesOf } from "../core/params";
import {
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
import { shapeHints } from "./hints";

const SUFFIX = "_Scaled";

type Fitted<Key extends string> = Record<Key, number[] | undefined>;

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
      ? `${name} is infinite in ${namedRows(table, rows)}, which would spoil the whole column. Clip it or filter these rows out first.`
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

export function defineLinearScaler<const Id extends string, Own extends Params, Key extends string>(
  scaler: { id: Id; params: Own } & LinearScaler<NoInfer<ValuesOf<Own>>, Key>,
): Stage<ValuesOf<Own> & FeatureWise, Fitted<Key>, Id> {
  type P = ValuesOf<Own> & FeatureWise;
  const { flatBecause = "is constant" } = scaler;
  const keys = Object.keys(scaler.fitted) as Key[];
  function learnedAt(fitted: Fitted<Key>, feature: number): Record<Key, number> {
    const learned = {} as Record<Key, number>;
    for (const key of keys) learned[key] = fitted[key]?.[feature] ?? 0;
    return learned;
  }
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

  const declaration: StageDeclaration<P, Fitted<Key>> = {
    id: scaler.id,
    group: "Scale columns",
    summary: scaler.summary,
    description: scaler.description,
    keywords: scaler.keywords,
    reference: "Spark",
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
      return featureWiseOutputs(params, input);
    },

    fit(training, params) {
      const features = inputFeatures(training, params);
      assertFittable(training, features);
      const learned = eachFeature(features, (feature) => {
        const values = scaler.learn(features, feature, params, training);
        const isUsable =
          keys.every((key) => Number.isFinite(values[key])) &&
          Number.isFinite(scaler.map(values, params).spread);
        return isUsable ? values : refuseInfinite(training, features, feature);
      });
      return Object.fromEntries(
        keys.map((key) => [key, learned.map((values) => values[key])]),
      ) as Fitted<Key>;
    },

    async transform(table, params, fitted, context) {
      const features = inputFeatures(table, params);
      const unused = scaler.unused?.(params) ?? [];
      for (const key of keys)
        if (!unused.includes(key)) assertOnePerFeature(key, fitted[key], features.count);
      const maps = eachFeature(features, (feature) => scaler.map(learnedAt(fitted, feature), params));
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
      return [{ header, rows, totalRows: features.count, editable }];
    },

    explain(run, address) {
      const { params } = run;
      const feature = featureAt(params, address);
      const features = inputFeatures(run.input, params);
      const value = features.at(feature, address.row);
      const learned = learnedAt(run.fitted, feature);
      if (Number.isNaN(value)) return { working: "missing", note: "a missing value stays missing" };
      if (scaler.map(learned, params).stretch === 0) {
        return { working: "a fixed value", note: `${features.name(feature)} ${flatBecause}` };
      }
      const note = run.pinned ? "the fitted values are pinned" : scaler.provenance(run, feature, learned);
      return { working: scaler.working(value, learned, params), note };
    },

    inverse(run, feature) {
      const map = scaler.map(learnedAt(run.fitted, feature), run.params);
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

  const params = { inputCol, inputCols, ...scaler.params, ...naming };
  const fitted = Object.fromEntries(keys.map((key) => [key, param.optional(scaler.fitted[key])]));
  return { ...declaration, id: scaler.id, params, fitted };
}
