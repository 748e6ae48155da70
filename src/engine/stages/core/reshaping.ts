import { type Fix, type RawParams, UserError } from "../../problems";
import { rowsWhere } from "../../table/rows";
import { addColumns, type Table } from "../../table/table";
import { countOf, formatNumber, quoted, quotedList } from "../../wording";
import { featureAt, type FeatureWise, inputFeatures, outputNames, suggestFeatureWise } from "./feature-wise";
import { assertFittable, eachFeature, type Features, featuresOf, mapFeatures } from "./features";
import { namedRows } from "./invalid";
import type { Picture } from "./picture";
import type { ShapeOptions } from "./shape.picture";
import type { Explanation, StageContext, StageRun, ValueAddress } from "./stage";

/** What a stage does to each value of one feature. */
export type Curve = (value: number) => number;

/** Each feature is fitted by itself, over every row, which is too slow for hashed text. */
const MOST_FITTED_FEATURES = 4096;

export function suggestReshaping(table: Table, suffix: string): RawParams | undefined {
  const columns = table.columns.filter(
    (column) => column.type !== "vector" || column.size <= MOST_FITTED_FEATURES,
  );
  return suggestFeatureWise({ ...table, columns }, suffix);
}

/** Stops at a feature that holds a value which `isBad`. `why` follows “mass” is 0 in row 4. */
export function refuseValues(
  table: Table,
  features: Features,
  feature: number,
  isBad: (value: number) => boolean,
  why: string,
  fixes?: Fix[],
): never {
  const rows = rowsWhere(table.rowCount, (row) => isBad(features.at(feature, row)));
  const value = `${formatNumber(features.at(feature, rows[0]))}${rows.length > 1 ? " or the like" : ""}`;
  throw new UserError(
    `${quoted(features.name(feature))} is ${value} in ${namedRows(table, rows)}. ${why}`,
    fixes,
  );
}

export function assertFinite(table: Table, features: Features): void {
  const isInfinite = (value: number): boolean => Math.abs(value) === Infinity;
  for (let feature = 0; feature < features.count; feature++) {
    const { min, max } = features.statistics(feature);
    if (isInfinite(min) || isInfinite(max))
      refuseValues(table, features, feature, isInfinite, "Clip it or filter these rows out first.");
  }
}

export function featuresToFit(training: Table, params: FeatureWise): Features {
  const features = inputFeatures(training, params);
  if (features.count > MOST_FITTED_FEATURES) {
    throw new UserError(
      `${countOf(features.count, "feature")} are too many to fit one by one: the limit is ${formatNumber(MOST_FITTED_FEATURES)}. Select fewer first, or use Log with an offset of 1, which keeps zeros.`,
    );
  }
  assertFittable(training, features);
  assertFinite(training, features);
  return features;
}

export async function addReshaped(
  table: Table,
  params: FeatureWise,
  curveOf: (feature: number) => Curve,
  context: StageContext,
): Promise<Table> {
  const features = inputFeatures(table, params);
  const curves = eachFeature(features, curveOf);
  const map = (feature: number, value: number): number =>
    Number.isNaN(value) ? NaN : curves[feature](value);
  return addColumns(table, await mapFeatures(table, features, outputNames(params), map, context));
}

/** The curve is monotonic, so a feature has become constant if its minimum and maximum give one result. */
export function warnIfFlattened(
  features: Features,
  curveOf: (feature: number) => Curve,
  context: StageContext,
): void {
  const flattened = eachFeature(features, (feature) => feature).filter((feature) => {
    const { min, max } = features.statistics(feature);
    return min < max && curveOf(feature)(min) === curveOf(feature)(max);
  });
  if (flattened.length === 0) return;
  context.notice({
    level: "warning",
    message: `All values of ${quotedList(flattened.map(features.name))} became equal. They lie very close together, or outside the fitted range. Scale them first.`,
  });
}

export function explainValue(
  { input, params }: StageRun<FeatureWise, unknown>,
  address: ValueAddress,
  explain: (value: number, feature: number) => Explanation,
): Explanation {
  const feature = featureAt(params, address);
  const value = inputFeatures(input, params).at(feature, address.row);
  return Number.isNaN(value)
    ? { working: "missing", note: "a missing value stays missing" }
    : explain(value, feature);
}

export async function pictureOfShape(
  run: StageRun<FeatureWise, unknown>,
  choices: RawParams,
  options: ShapeOptions,
): Promise<Picture> {
  const { shapePicture } = await import("./shape.picture");
  const outputs = outputNames(run.params);
  return shapePicture(
    inputFeatures(run.input, run.params),
    featuresOf(run.output, outputs),
    choices,
    options,
  );
}
