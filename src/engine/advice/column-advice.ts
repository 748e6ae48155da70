import { makersOf } from "../pipeline/makers";
import { usualFilling } from "../stages/cleaning/fill-missing";
import type { StageRun } from "../stages/core/stage";
import { findStage } from "../stages/registry";
import { likelyConversion } from "../stages/formulas/conversion-guesses";
import { hasUsualOrder } from "../stages/formulas/order-categories";
import { hasVariants } from "../stages/formulas/trim-text";
import { isYesNo } from "../stages/formulas/yes-no";
import type { Column, NumberColumn } from "../table/column";
import { usedCodeCount } from "../table/distinct";
import { isCategorical, isQuantity, kindOf } from "../table/kinds";
import { ancestryOf, newestVersion } from "../table/lineage";
import { skewnessOf } from "../table/moments";
import { quantilesOf } from "../table/quantiles";
import { roleOf, targetOf } from "../table/roles";
import { missingCount, statisticsOf } from "../table/statistics";
import { findColumn, type Table } from "../table/table";
import { trainingTable } from "../pipeline/training";
import type { Task } from "../task";
import { formatNumber } from "../wording";
import type { MenuOffer } from "./offers";

/** The next thing to do about a column, given all that the pipeline has done to it. */
export interface Advice {
  reason: string;
  offer?: MenuOffer;
}

const MOST_ONE_HOT_CATEGORIES = 50;
const STRONG_SKEWNESS = 1;
/** With more missing than this, a filled column would be mostly invented. */
const MOST_FILLED_SHARE = 0.7;

type Advise = (reason: string, label: string, stage: string, params?: MenuOffer["params"]) => Advice;

function aboutText(table: Table, column: Extract<Column, { type: "text" }>, advise: Advise): Advice {
  if (isYesNo(column)) return advise("Yes or no", "Make 1 and 0", "YesNo");
  const type = likelyConversion(column)?.to;
  if (type) return advise(type === "date" ? "Dates as text" : "Numbers as text", "Convert", "ConvertType");
  if (isCategorical(column) && hasVariants(column))
    return advise("Mixed spellings", "Fix spaces and case", "TrimText");
  if (hasUsualOrder(column)) return advise("Ordered", "Number in order", "OrderCategories");
  if (usedCodeCount(column.codes, column.dictionary.length) <= MOST_ONE_HOT_CATEGORIES)
    return advise("Text", "One-hot encode", "OneHotEncoder");
  const sample = column.dictionary.slice(0, 100);
  if (sample.filter((text) => text.split(" ").length > 3).length > sample.length / 2)
    return advise("Free text", "Count words", "CountVectorizer");
  return isCategorical(column) && targetOf(table)?.type === "number"
    ? advise("Many categories", "Target encode", "TargetEncoder")
    : advise("Many values", "Hash", "FeatureHasher");
}

function aboutMissingLabels(table: Table, column: Column, reason: string, advise: Advise): Advice {
  const filling = usualFilling([column], table.rowCount);
  return advise(
    reason,
    filling.strategy === "mode" ? "Fill with mode" : "Fill with “missing”",
    "FillMissing",
    filling,
  );
}

function aboutShape(column: NumberColumn, advise: Advise): Advice | undefined {
  const { count, min } = statisticsOf(column.values);
  const skewness = skewnessOf(column.values);
  if (count < 20 || !(Math.abs(skewness) > STRONG_SKEWNESS)) return undefined;
  const [low, high] = quantilesOf(column.values, [0.25, 0.75]);
  // No curve spreads out rows that share one value.
  if (low === high)
    return low === min
      ? advise(`Mostly ${formatNumber(min)}`, "Make a flag", "Binarizer", { threshold: min })
      : undefined;
  if (kindOf(column) === "rating" || (kindOf(column) === "count" && high <= 3)) return undefined;
  return skewness > 0 && min >= 0
    ? advise("Skewed", "Log", "Log")
    : advise("Skewed", "Power transform", "PowerTransformer");
}

function nextStep(table: Table, column: Column, done: readonly string[]): Advice | undefined {
  const advise: Advise = (reason, label, stage, params) => ({
    reason,
    offer: { label, stage, columns: [column.name], params },
  });
  const [kind, isTarget] = [kindOf(column), roleOf(table, column) === "target"];
  if (kind === "empty" || kind === "constant")
    return advise(kind === "empty" ? "No values" : "One value", "Drop", "DropColumns");
  const missing = missingCount(isTarget ? trainingTable(table, [column]).columns[0] : column);
  const gaps = `${formatNumber(missing)} missing`;
  if (isTarget && missing > 0)
    return table.isTest ? { reason: gaps } : advise(gaps, "Drop these rows", "DropMissing");
  if (missing > 0 && ["text", "boolean"].includes(column.type))
    return aboutMissingLabels(table, column, gaps, advise);
  if (isTarget && isYesNo(column)) return advise("Yes or no", "Make 1 and 0", "YesNo");
  if (column.type === "text")
    return isTarget ? advise("Text", "Index classes", "StringIndexer") : aboutText(table, column, advise);
  if (column.type === "tokens")
    return column.codes.length > 0
      ? advise("Words", "Count them", "CountVectorizer")
      : advise("No values", "Drop", "DropColumns");
  if (column.type !== "number") return undefined;
  if (missing > MOST_FILLED_SHARE * table.rowCount) return advise("Mostly missing", "Drop", "DropColumns");
  if (missing > 0) {
    const strategy = isCategorical(column) ? "mode" : "median";
    return advise(gaps, `Fill with ${strategy}`, "Imputer", { strategy });
  }
  if (kind === "code" && !isTarget) return advise("Codes", "One-hot encode", "OneHotEncoder");
  const isReshaped = done.some((id) => findStage(id)?.group === "Reshape a distribution");
  return isQuantity(column) && !isReshaped ? aboutShape(column, advise) : undefined;
}

/** A model takes no dates, not even the time column, but it can take their parts. */
function aboutDate(table: Table, { name }: Column): Advice {
  if (table.columns.some(({ madeFrom }) => madeFrom?.includes(name)))
    return { reason: "Its parts are features" };
  return { reason: "Date", offer: { label: "Extract its parts", stage: "DateParts", columns: [name] } };
}

function adviceFor(table: Table, makers: ReadonlyMap<string, StageRun>, name: string): Advice {
  const column = findColumn(table, name);
  if (!column) return { reason: "Not in the result" };
  if (column.type === "date" && ["feature", "time"].includes(roleOf(table, column)))
    return aboutDate(table, column);
  if (!["feature", "target"].includes(roleOf(table, column))) return { reason: "Left out of models" };
  const madeBy = (version: Column): string[] =>
    [makers.get(version.name)?.stage.id ?? [], (version.replaced ?? []).map(({ by }) => by)].flat();
  // Scaling comes last, so the other steps go on from the unscaled version.
  const current = newestVersion(table, column, (version) => !(version.type === "number" && version.linear));
  const next = nextStep(table, current, ancestryOf(table, current).flatMap(madeBy));
  if (next) return next;
  const newest = newestVersion(table, current, () => true);
  return {
    reason: newest === column && !column.replaced ? "" : `Done: ${makers.get(newest.name)?.stage.id}`,
  };
}

/** `table` and `runs` are from the end of the preparation, where the named columns may have newer versions. */
export async function adviceOn(
  names: readonly string[],
  table: Table,
  runs: ReadonlyMap<string, StageRun>,
  task: Task,
): Promise<Map<string, Advice>> {
  const makers = makersOf(runs);
  const advice = new Map<string, Advice>();
  for (const name of names) {
    await task.checkpoint(advice.size / names.length);
    advice.set(name, adviceFor(table, makers, name));
  }
  return advice;
}
