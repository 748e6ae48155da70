import { associationWith } from "../../summaries/overview/association";
import type { NumberColumn } from "../../table/column";
import { fewValuesOf } from "../../table/distinct";
import { isQuantity, kindOf } from "../../table/kinds";
import { skewnessOf } from "../../table/moments";
import { statisticsOf } from "../../table/statistics";
import { getColumn } from "../../table/table";
import { inPlace, namesOf, type Preparation, sentences, type Step } from "../preparation";

const STRONG_SKEWNESS = 0.75;
/** A curve may weaken the relation to the target by this much, since it also limits the pull of extreme rows. */
const ALLOWED_LOSS = 0.02;
const LOG = { offset: 1 };

function isStronglySkewed(column: NumberColumn): boolean {
  const { count, min, max } = statisticsOf(column.values);
  const hasRange = (fewValuesOf(column.values)?.values.length ?? Infinity) > 10 && Number.isFinite(max - min);
  return count >= 30 && hasRange && Math.abs(skewnessOf(column.values)) > STRONG_SKEWNESS;
}

/** The columns that the stage makes less skewed without loosening their relation to the target. */
async function improvedBy(
  preparation: Preparation,
  stage: string,
  columns: readonly NumberColumn[],
  params?: object,
): Promise<NumberColumn[]> {
  const { target } = preparation;
  const relate = target && associationWith(target);
  const strength = (column: NumberColumn): number => Math.abs(relate?.(column)?.value ?? 0);
  const results = (await preparation.after(inPlace(stage, columns, params))).features("number");
  return columns.filter((before) => {
    const after = results.find(({ name }) => name === before.name)!;
    const isLessSkewed = Math.abs(skewnessOf(after.values)) < 0.75 * Math.abs(skewnessOf(before.values));
    return isLessSkewed && strength(after) >= strength(before) - ALLOWED_LOSS;
  });
}

export const reduceSkew: Step = {
  title: "Reduce strong skewness",
  async plan(preparation) {
    const skewed = preparation
      .features("number")
      .filter((column) => isQuantity(column) && !preparation.wasReshaped(column) && isStronglySkewed(column));
    // Test rows are looked at only to see that the stage can run on them.
    const takesLog = (column: NumberColumn): boolean =>
      skewnessOf(column.values) > 0 &&
      statisticsOf(column.values).min >= 0 &&
      statisticsOf(column.values).max > 5 &&
      statisticsOf(getColumn(preparation.table, column.name, "number").values).min > -LOG.offset;
    const logged = await improvedBy(preparation, "Log", skewed.filter(takesLog), LOG);
    const others = skewed.filter((column) => !logged.includes(column));
    const powered = await improvedBy(preparation, "PowerTransformer", others);
    if (logged.length + powered.length === 0) return undefined;
    return {
      reason: sentences(
        "A few extreme rows would decide a linear model's weights.",
        logged.length > 0 && "The logarithm of 1 + x shortens a long right tail.",
        powered.length > 0 && "A power transform is fitted where no logarithm suits.",
      ),
      columns: namesOf([...logged, ...powered]),
      drafts: [...inPlace("Log", logged, LOG), ...inPlace("PowerTransformer", powered)],
    };
  },
};

export const standardize: Step = {
  title: "Standardize",
  plan(preparation) {
    const isZeroOrOne = (column: NumberColumn): boolean =>
      fewValuesOf(column.values)?.values.every((value) => value === 0 || value === 1) ?? false;
    const columns = preparation.features("number").filter((column) => {
      const { min, max } = statisticsOf(column.values);
      return (
        !column.linear && !isZeroOrOne(column) && kindOf(column) !== "empty" && Number.isFinite(max - min)
      );
    });
    if (columns.length === 0) return undefined;
    return {
      reason:
        "Each number gets mean 0 and standard deviation 1, so that its unit does not decide its weight.",
      columns: namesOf(columns),
      drafts: inPlace("StandardScaler", columns, { withMean: true }),
    };
  },
};
