import { groupsOf, isPlain, type PlainColumn } from "../../summaries/groups";
import type { VectorColumn } from "../../table/column";
import { roleOf } from "../../table/roles";
import { missingCount } from "../../table/statistics";
import { getColumn, type Table } from "../../table/table";
import { slotName } from "../../table/vector";
import { countOf, formatNumber, quoted, quotedList } from "../../wording";
import { assertNoneMissing } from "../core/invalid";
import { param } from "../core/params";
import type { StageContext } from "../core/stage";
import { assertFinite, inputVector } from "../core/vector-input";
import type { TestName } from "./feature-tests";
import { type Selection, selectionOf } from "./selector";

const MODES = {
  numTopFeatures: "A number of the best",
  percentile: "A share of the best",
  fpr: "False positive rate",
  fdr: "False discovery rate",
  fwe: "Family-wise error rate",
};

export type Mode = keyof typeof MODES;

export const DEFAULT_THRESHOLDS: Record<Mode, number> = {
  numTopFeatures: 50,
  percentile: 0.1,
  fpr: 0.05,
  fdr: 0.05,
  fwe: 0.05,
};

export const modeParam = param.choice({
  label: "Keep by",
  help: "How the p-values decide what is kept.",
  default: "numTopFeatures",
  options: MODES,
});

export const labelColParam = param.column({
  label: "Label",
  help: "What the features should predict. Spark needs a text label indexed first.",
  accepts: ["number", "text", "boolean"],
  default: "label",
  fitOnly: true,
});

export const CHI_SQUARED_FORMULA = String.raw`\chi^2 = \sum \frac{(\text{seen} - E)^2}{E}`;

export function suggestedCount({ size }: VectorColumn): number {
  return Math.min(DEFAULT_THRESHOLDS.numTopFeatures, Math.ceil(size / 2));
}

const MOST_SUGGESTED_CLASSES = 20;

/** Columns that could be predicted, the likeliest first: the target, those without gaps, those outside the vector. */
export function labelCandidates(table: Table, vector: VectorColumn): PlainColumn[] {
  const rank = (column: PlainColumn): number =>
    4 * Number(missingCount(column) > 0) +
    2 * Number(vector.sources?.includes(column.name) ?? false) -
    8 * Number(roleOf(table, column) === "target");
  return table.columns
    .filter(isPlain)
    .filter((column) => column.type !== "date" && ["target", "feature"].includes(roleOf(table, column)))
    .sort((a, b) => rank(a) - rank(b));
}

export function namesClasses(column: PlainColumn, rowCount: number): boolean {
  if (column.type === "number" && !column.values.every(Number.isInteger)) return false;
  const { total } = groupsOf(column, MOST_SUGGESTED_CLASSES);
  return total > 1 && total <= MOST_SUGGESTED_CLASSES && total < rowCount;
}

/**
 * How many to keep, given the p-values in ascending order, and the rule in words. "fwe" is the Bonferroni
 * correction.
 * "fdr": Benjamini and Hochberg (1995), "Controlling the False Discovery Rate: A Practical and Powerful
 * Approach to Multiple Testing".
 */
function applyMode(mode: Mode, threshold: number, sorted: readonly number[]): [count: number, rule: string] {
  const below = (limit: number): number => sorted.findLastIndex((p) => p < limit) + 1;
  const [shown, each] = [formatNumber(threshold), threshold / sorted.length];
  switch (mode) {
    case "numTopFeatures":
      return [threshold, "those with the smallest p-values"];
    case "percentile":
      return [
        Math.floor(sorted.length * threshold),
        `the ${formatNumber(threshold * 100)}% with the smallest p-values, rounded down`,
      ];
    case "fpr":
      return [below(threshold), `those with p below ${shown}`];
    case "fwe":
      return [below(each), `those with p below ${shown} ÷ ${sorted.length}`];
    case "fdr":
      return [
        sorted.findLastIndex((p, at) => p <= each * (at + 1)) + 1,
        `down to the last with p at most ${shown} × its rank ÷ ${sorted.length}`,
      ];
  }
}

interface Request {
  featuresCol: string;
  labelCol: string;
  test: TestName;
  mode: Mode;
  threshold: number;
}

export async function selectSignificant(
  training: Table,
  { featuresCol, labelCol, test, mode, threshold }: Request,
  context: StageContext,
): Promise<Selection> {
  const vector = inputVector(training, featuresCol);
  const label = getColumn(training, labelCol, "number", "text", "boolean");
  assertNoneMissing(training, label);
  assertFinite(training, vector);
  const { testFeatures } = await import("./feature-tests");
  const { statistics, pValues, mostVaried } = await testFeatures(
    test,
    vector,
    label,
    training.rowCount,
    context.task,
  );

  // Spark takes 1 − cdf, so p-values under about 1e-16 all become 0, and the earlier slot wins.
  const rounded = pValues.map((p) => (Number.isNaN(p) ? Infinity : 1 - (1 - p)));
  const ranking = [...rounded.keys()].sort((a, b) => rounded[a] - rounded[b] || a - b);
  const [count, rule] = applyMode(
    mode,
    threshold,
    ranking.map((slot) => rounded[slot]),
  );
  const kept = ranking.slice(0, count);

  if (count > 0 && rounded[ranking[count]] === 0) {
    const tied = ranking.filter((slot) => rounded[slot] === 0).map((slot) => slotName(vector, slot));
    context.notice({
      level: "info",
      message: `Spark rounds p-values under about 1e−16 to 0, so ${quotedList(tied, 3)} tie. As in Spark, the earliest slots win, whatever their scores.`,
    });
  }
  if (vector.sources?.includes(labelCol)) {
    context.notice({
      level: "warning",
      message: `The label ${quoted(labelCol)} is also inside ${quoted(featuresCol)}, where it predicts itself. Take it out of the vector, or choose another label.`,
    });
  }
  if (mostVaried && mostVaried.values > Math.max(10, training.rowCount / 5)) {
    const params = {
      featuresCol,
      labelCol,
      featureType: "continuous",
      labelType: "categorical",
      selectionMode: mode,
      selectionThreshold: threshold,
    };
    context.notice({
      level: "hint",
      message: `The χ² test takes each distinct value as a category, and ${quoted(slotName(vector, mostVaried.slot))} has ${countOf(mostVaried.values, "value")} in ${countOf(training.rowCount, "row")}. Bin such measurements first, or use an F test.`,
      fixes: [{ label: "Use an F test", replaceWith: { stage: "UnivariateFeatureSelector", params } }],
    });
  }
  const measure = `${test === "chiSquared" ? "χ²" : "F"} against ${labelCol}`;
  return selectionOf(kept, { measure, values: statistics, pValues, ranking, rule });
}
