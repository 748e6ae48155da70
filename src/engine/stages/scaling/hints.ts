import type { Notice, RawParams } from "../../problems";
import { remember } from "../../summaries/remember";
import { isQuantity } from "../../table/kinds";
import { sortedValues } from "../../table/quantiles";
import { roleOf } from "../../table/roles";
import { getColumn, type Table } from "../../table/table";
import { formatNumber, quoted, quotedList } from "../../wording";
import type { Features } from "../core/features";
import type { FeatureWise } from "../core/feature-wise";

/** A hint needs the shape only roughly, so it looks at evenly spaced rows of the first features. */
const MOST_ROWS = 2000;
const MOST_FEATURES = 100;

interface Shape {
  /** The share of the whole range that the values other than outliers take up. */
  bulkShare: number;
  /** From −1 to 1: how much longer the upper side is than the lower, between the 5th and 95th percentiles. */
  skew: number;
}

function shapeOf(features: Features, feature: number, rowCount: number): Shape | undefined {
  const sample = new Float64Array(Math.min(rowCount, MOST_ROWS));
  for (let at = 0; at < sample.length; at++)
    sample[at] = features.at(feature, Math.floor((at * rowCount) / sample.length));
  const sorted = sortedValues(sample);
  const at = (probability: number): number => sorted[Math.round(probability * (sorted.length - 1))];
  const [lower, upper] = [at(0.25), at(0.75)];
  const reach = 3 * (upper - lower);
  const hasThirdValue = sorted.some((value) => value > at(0) && value < at(1));
  // With two values, or mostly one, neither outliers nor skew mean much.
  if (sorted.length < 5 || !(reach > 0) || !hasThirdValue) return undefined;
  const bulk =
    sorted.findLast((value) => value <= upper + reach)! - sorted.find((value) => value >= lower - reach)!;
  const { min, max } = features.statistics(feature);
  return {
    bulkShare: bulk / (max - min),
    skew: sorted.length < 30 ? 0 : (at(0.95) + at(0.05) - 2 * at(0.5)) / (at(0.95) - at(0.05)),
  };
}

/** What a linear scaler cannot fix in these features, each with the stage that can. */
export function shapeHints(
  table: Table,
  features: Features,
  params: FeatureWise,
  resistsOutliers: boolean,
): Notice[] {
  if (features.vector?.storage.layout === "sparse") return [];
  const isWorthAHint = (feature: number): boolean => {
    if (features.vector) return features.vector.categoriesOfSlot?.(feature) === undefined;
    const column = getColumn(table, features.name(feature));
    return isQuantity(column) && ["feature", "target"].includes(roleOf(table, column));
  };
  // A changed parameter leaves the shapes as they were.
  const knownShape = (feature: number): Shape | undefined =>
    remember(features.statistics(feature), "shape", () => shapeOf(features, feature, table.rowCount));
  const shapes = Array.from({ length: Math.min(features.count, MOST_FEATURES) }, (_, feature) => ({
    name: features.name(feature),
    ...((isWorthAHint(feature) && knownShape(feature)) || { bulkShare: 1, skew: 0 }),
  }));
  const skewed = shapes.filter(({ skew }) => Math.abs(skew) > 0.55);
  const [worst, ...others] = shapes
    .filter((shape) => shape.bulkShare < 0.3 && !skewed.includes(shape))
    .sort((a, b) => a.bulkShare - b.bulkShare);

  const { inputCol, inputCols, outputCol, outputCols, suffix } = params;
  const hint = (message: string, stage: string, own: RawParams = {}): Notice => ({
    level: "hint",
    message,
    fixes: [
      {
        label: `Use ${stage}`,
        replaceWith: { stage, params: { inputCol, inputCols, outputCol, outputCols, suffix, ...own } },
      },
    ],
  });
  const hints: Notice[] = [];
  if (worst && !resistsOutliers) {
    const share =
      worst.bulkShare < 0.01 ? "under 1%" : `about ${formatNumber(Math.round(worst.bulkShare * 100))}%`;
    const also =
      others.length > 0
        ? ` The same goes for ${quotedList(
            others.map(({ name }) => name),
            3,
          )}.`
        : "";
    hints.push(
      hint(
        `An outlier in ${quoted(worst.name)} compresses the other values into ${share} of the range.${also}`,
        "RobustScaler",
        { withCentering: true },
      ),
    );
  }
  if (skewed.length > 0) {
    const names = quotedList(
      skewed.map(({ name }) => name),
      3,
    );
    hints.push(
      hint(
        `${names} ${skewed.length > 1 ? "are" : "is"} strongly skewed, and this scaler keeps the shape as it is.`,
        "PowerTransformer",
      ),
    );
  }
  return hints;
}
