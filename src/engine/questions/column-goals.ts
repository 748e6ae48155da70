import { isWithin, STATISTICS, USUAL_IMBALANCE, USUAL_TOLERANCE } from "../notebook/goal-terms";
import type { GoalOf } from "../notebook/schema";
import { trainingTable } from "../pipeline/training";
import type { Column } from "../table/column";
import { codeCounts, distinctCount, fewValuesOf, usedCodeCount } from "../table/distinct";
import { skewnessOf } from "../table/moments";
import { quantilesOf } from "../table/quantiles";
import { missingCount, statisticsOf } from "../table/statistics";
import { getColumn } from "../table/table";
import { slotName, slotValues } from "../table/vector";
import type { Task } from "../task";
import { countOf, formatNumber, listOf, quoted } from "../wording";
import { type Finding, holds, wantedNumber, type Work } from "./finding";
import { newestVersionIn, type Version } from "./versions";

type NumberGoal = GoalOf<"standardized" | "range" | "skewness" | "balanced" | "statistic">;

const MOST_SLOTS = 5000;

const unmet = (message: string): Finding => ({ isMet: false, message });

function absent(name: string): Finding {
  return unmet(`The result has no column ${quoted(name)}, and none that is made from it.`);
}

function labelOf({ name, slot }: Version, asked: string): string {
  if (slot !== undefined) return `${quoted(asked)} in the vector ${quoted(name)}`;
  return name === asked ? quoted(name) : `${quoted(name)} (the newest version of ${quoted(asked)})`;
}

/** A mean of 3e-17 is rounding, and reads better as 0. */
function show(value: number, spread = 0): string {
  return formatNumber(Math.abs(value) < 1e-10 * spread ? 0 : value);
}

function judged(isMet: boolean, fact: string, wanted: string): Finding {
  return { isMet, message: isMet ? `${fact}.` : `${fact}. ${wanted}.` };
}

function checkBalance(counts: readonly number[], label: string, tolerance = USUAL_IMBALANCE): Finding {
  const share = counts.reduce((sum, count) => sum + count, 0) / counts.length;
  const isMet = counts.length > 1 && counts.every((count) => isWithin(count, share, tolerance * share));
  const shown = listOf(
    counts.map((count) => formatNumber(count)),
    10,
  );
  const wanted =
    counts.length > 1 ? `Each should hold about ${Math.round(share)}` : "There is only one group";
  return judged(isMet, `The groups of ${label} hold ${shown} rows`, wanted);
}

/** With the bins that no row falls in. */
function groupCounts(values: Float64Array, binCount = 0): number[] | undefined {
  const few = fewValuesOf(values);
  if (!few || binCount <= few.values.length || binCount > MOST_SLOTS) return few && [...few.counts];
  return Array.from({ length: binCount }, (_, bin) => few.counts[few.values.indexOf(bin)] ?? 0);
}

function checkStatistic(goal: GoalOf<"statistic">, actual: number, label: string, spread?: number): Finding {
  const isExact = goal.statistic === "distinct" || (goal.is ?? "equal") !== "equal";
  return judged(
    holds(actual, { ...goal, tolerance: goal.tolerance ?? (isExact ? 0 : USUAL_TOLERANCE) }),
    `The ${STATISTICS[goal.statistic]} of ${label} is ${show(actual, spread)}`,
    `It should be ${wantedNumber(goal)}`,
  );
}

function checkValues(goal: NumberGoal, values: Float64Array, label: string, binCount?: number): Finding {
  const statistics = statisticsOf(values);
  const { count, mean, std, min, max } = statistics;
  if (count === 0) return unmet(`${label} has no values.`);
  switch (goal.check) {
    case "standardized": {
      const { tolerance = USUAL_TOLERANCE } = goal;
      const faults = [
        isWithin(mean, 0, tolerance) ? [] : "the mean should be 0",
        isWithin(std, 1, tolerance) ? [] : "the standard deviation should be 1",
      ].flat();
      const fact = `${label} has mean ${show(mean, std)} and standard deviation ${show(std)}`;
      return judged(faults.length === 0, fact, `T${listOf(faults).slice(1)}`);
    }
    case "range":
      return judged(
        holds(min, { is: "atLeast", value: goal.min }) && holds(max, { is: "atMost", value: goal.max }),
        `${label} runs from ${show(min, std)} to ${show(max, std)}`,
        `Every value should be from ${formatNumber(goal.min, 10)} to ${formatNumber(goal.max, 10)}`,
      );
    case "skewness": {
      const skewness = skewnessOf(values);
      if (Number.isNaN(skewness)) return unmet(`${label} has no skewness, because its values do not vary.`);
      return judged(
        Math.abs(skewness) < goal.below,
        `The skewness of ${label} is ${show(skewness, 1)}`,
        `It should be between ${formatNumber(-goal.below, 10)} and ${formatNumber(goal.below, 10)}`,
      );
    }
    case "balanced": {
      const counts = groupCounts(values, binCount);
      return counts ? checkBalance(counts, label, goal.tolerance) : unmet(`${label} is not in bins yet.`);
    }
    case "statistic":
      if (goal.statistic === "distinct") return checkStatistic(goal, distinctCount(values), label);
      if (goal.statistic === "median") return checkStatistic(goal, quantilesOf(values, [0.5])[0], label, std);
      return checkStatistic(goal, statistics[goal.statistic], label, std);
  }
}

function checkOtherType(goal: NumberGoal, column: Column, label: string): Finding {
  if (column.type === "text") {
    const { codes, dictionary } = column;
    if (goal.check === "statistic" && goal.statistic === "distinct")
      return checkStatistic(goal, usedCodeCount(codes, dictionary.length), label);
    if (goal.check === "balanced")
      return checkBalance([...codeCounts(codes, dictionary.length)].filter(Boolean), label, goal.tolerance);
  }
  return unmet(`${label} is a ${column.type} column. It should hold numbers.`);
}

/** Stages are fitted on the training rows, so only there can a mean be exactly 0. */
export async function checkNumbers(goal: NumberGoal, { table, runs }: Work, task: Task): Promise<Finding> {
  const version = newestVersionIn(table, runs, goal.column);
  if (!version) return absent(goal.column);
  const { columns, rowCount } = trainingTable(table, [getColumn(table, version.name)]);
  const [column] = columns;
  const rows = table.isTest ? " in the training rows" : "";
  const label = labelOf(version, goal.column) + rows;
  if (column.type === "number") return checkValues(goal, column.values, label, column.categories?.count);
  if (column.type !== "vector") return checkOtherType(goal, column, label);
  if (version.slot !== undefined) return checkValues(goal, slotValues(column, version.slot, rowCount), label);
  if (column.size > MOST_SLOTS) return unmet(`${label} has too many slots to check.`);
  let checked = 0;
  for (let slot = 0; slot < column.size; slot++) {
    await task.checkpoint(slot / column.size);
    const values = slotValues(column, slot, rowCount);
    // No scaler can give a constant slot a standard deviation of 1.
    if (goal.check === "standardized" && statisticsOf(values).std === 0) continue;
    const finding = checkValues(goal, values, `${quoted(slotName(column, slot))} in ${label}`);
    if (!finding.isMet) return finding;
    checked++;
  }
  return checked > 0
    ? { isMet: true, message: `Every slot of ${label} meets the goal.` }
    : unmet(`No slot of ${label} varies.`);
}

function gapsIn({ table }: Work, { name, slot }: Version): number {
  const column = getColumn(table, name);
  if (column.type !== "vector") return missingCount(column);
  if (slot !== undefined) return statisticsOf(slotValues(column, slot, table.rowCount)).missing;
  return Math.max(missingCount(column), statisticsOf(column.storage.values).missing);
}

export function checkComplete({ column: name }: GoalOf<"complete">, work: Work): Finding {
  const { table, runs } = work;
  if (table.rowCount === 0) return unmet("The result has no rows left.");
  if (name) {
    const version = newestVersionIn(table, runs, name);
    if (!version) return absent(name);
    const gaps = gapsIn(work, version);
    const amount = gaps === 0 ? "no missing values" : countOf(gaps, "missing value");
    return { isMet: gaps === 0, message: `${labelOf(version, name)} has ${amount}.` };
  }
  const incomplete = new Map<string, number>();
  for (const column of table.columns) {
    if (gapsIn(work, column) === 0) continue;
    const version = newestVersionIn(table, runs, column.name)!;
    const gaps = gapsIn(work, version);
    if (gaps > 0) incomplete.set(version.name, gaps);
  }
  const listed = [...incomplete].map(([one, gaps]) => `${formatNumber(gaps)} in ${quoted(one)}`);
  return listed.length === 0
    ? { isMet: true, message: "No values are missing." }
    : unmet(`Values are missing: ${listOf(listed)}.`);
}
