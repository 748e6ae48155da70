import { UserError } from "../../problems";
import { groupsOf, type PlainColumn } from "../../summaries/groups";
import type { VectorColumn } from "../../table/column";
import { slotStatistics, statisticsOf } from "../../table/statistics";
import { slotName } from "../../table/vector";
import type { Task } from "../../task";
import { countOf, quoted } from "../../wording";
import { forEachRow } from "../core/vector-input";
import { chiSquaredTail, fTail } from "./tails";

export type TestName = "chiSquared" | "anova" | "regression";

/** For each feature. Both are NaN for a constant one in an F test. */
export interface TestResults {
  statistics: Float64Array;
  pValues: Float64Array;
  /** Of the χ² test: the feature with the most distinct values. */
  mostVaried?: { slot: number; values: number };
}

/** Spark's limit on the distinct values of a label or a feature in a χ² test. */
const MOST_CATEGORIES = 10_000;

/** A feature's stored entries and their rows. The rows that it lacks hold zero. */
interface Entries {
  rows: Uint32Array;
  values: Float64Array;
}

function entriesByFeature({ storage, size }: VectorColumn, rowCount: number): (slot: number) => Entries {
  if (storage.layout === "dense") {
    const rows = new Uint32Array(rowCount).map((_, row) => row);
    const values = new Float64Array(rowCount);
    return (slot) => {
      for (let row = 0; row < rowCount; row++) values[row] = storage.values[row * size + slot];
      return { rows, values };
    };
  }
  const starts = new Uint32Array(size + 1);
  for (const slot of storage.indices) starts[slot + 1]++;
  for (let slot = 0; slot < size; slot++) starts[slot + 1] += starts[slot];
  const next = starts.slice();
  const [rows, values] = [new Uint32Array(storage.values.length), new Float64Array(storage.values.length)];
  for (let row = 0; row < rowCount; row++) {
    for (let at = storage.offsets[row]; at < storage.offsets[row + 1]; at++) {
      const place = next[storage.indices[at]]++;
      rows[place] = row;
      values[place] = storage.values[at];
    }
  }
  return (slot) => ({
    rows: rows.subarray(starts[slot], starts[slot + 1]),
    values: values.subarray(starts[slot], starts[slot + 1]),
  });
}

type Test = (entries: Entries, slot: number) => [statistic: number, pValue: number, distinctValues?: number];

/** Pearson's χ² test of independence, without a continuity correction. */
function chiSquaredTest(vector: VectorColumn, label: PlainColumn, rowCount: number): Test {
  const { groupOfRow, sizes, total } = groupsOf(label, MOST_CATEGORIES);
  const tooMany = (name: string): string =>
    `${quoted(name)} has over ${countOf(MOST_CATEGORIES, "distinct value")}, too many for a χ² test, which takes each as a category.`;
  if (total > MOST_CATEGORIES) throw new UserError(`${tooMany(label.name)} Choose another label.`);
  return ({ rows, values }, slot) => {
    const counts = new Map<number, Map<number, number>>();
    const zeros = new Map(sizes.entries());
    values.forEach((value, at) => {
      if (value === 0) return;
      const group = groupOfRow[rows[at]];
      if (!counts.has(value)) counts.set(value, new Map());
      const ofValue = counts.get(value)!;
      ofValue.set(group, (ofValue.get(group) ?? 0) + 1);
      zeros.set(group, zeros.get(group)! - 1);
      if (counts.size > MOST_CATEGORIES)
        throw new UserError(
          `${tooMany(slotName(vector, slot))} Bin it first, or test it as a continuous feature in UnivariateFeatureSelector.`,
        );
    });
    if ([...zeros.values()].some((count) => count > 0)) counts.set(0, zeros);
    let statistic = 0;
    for (const ofValue of counts.values()) {
      const share = [...ofValue.values()].reduce((sum, count) => sum + count) / rowCount;
      let rowsOfOtherGroups = rowCount;
      for (const [group, count] of ofValue) {
        statistic += (count - share * sizes[group]) ** 2 / (share * sizes[group]);
        rowsOfOtherGroups -= sizes[group];
      }
      // An empty cell adds just its expected count.
      statistic += share * rowsOfOtherGroups;
    }
    const degreesOfFreedom = (counts.size - 1) * (total - 1);
    return degreesOfFreedom === 0
      ? [0, 1, counts.size]
      : [statistic, chiSquaredTail(statistic, degreesOfFreedom), counts.size];
  };
}

/** F = explained ÷ unexplained variance. `between` and `within` are their degrees of freedom. */
function fTest(
  vector: VectorColumn,
  rowCount: number,
  between: number,
  explained: (entries: Entries, mean: number) => number,
): Test {
  const statistics = slotStatistics(vector, rowCount);
  const within = rowCount - between - 1;
  return (entries, slot) => {
    const { mean, std } = statistics[slot];
    if (std === 0) return [NaN, NaN];
    const share = Math.min(1, explained(entries, mean) / (std * std * (rowCount - 1)));
    const statistic = (share / (1 - share)) * (within / between);
    return [statistic, fTail(statistic, between, within)];
  };
}

function anovaTest(vector: VectorColumn, label: PlainColumn, rowCount: number): Test {
  const { groupOfRow, sizes, total } = groupsOf(label, Infinity);
  if (total < 2)
    throw new UserError(
      `${quoted(label.name)} has one value, so there are no classes to tell apart. Choose another label.`,
    );
  if (total === rowCount)
    throw new UserError(
      `${quoted(label.name)} differs in every row, so it names no classes. Choose another label, or treat it as continuous (labelType).`,
    );
  const [sums, stored] = [new Float64Array(total), new Uint32Array(total)];
  return fTest(vector, rowCount, total - 1, ({ rows, values }, mean) => {
    sums.fill(0);
    stored.fill(0);
    for (let at = 0; at < rows.length; at++) {
      sums[groupOfRow[rows[at]]] += values[at] - mean;
      stored[groupOfRow[rows[at]]]++;
    }
    return sizes.reduce(
      (squares, size, group) => squares + (sums[group] - (size - stored[group]) * mean) ** 2 / size,
      0,
    );
  });
}

function regressionTest(vector: VectorColumn, label: PlainColumn, rowCount: number): Test {
  if (label.type !== "number") {
    throw new UserError(
      `${quoted(label.name)} is a ${label.type} column, so it cannot be a continuous label. Treat it as categorical (labelType).`,
      [{ label: "Treat it as categorical", params: { labelType: "categorical" } }],
    );
  }
  if (rowCount < 3)
    throw new UserError("An F test against a continuous label needs at least three rows to learn from.");
  const { mean: centre, std } = statisticsOf(label.values);
  if (!(std > 0))
    throw new UserError(
      `${quoted(label.name)} is constant or holds an infinite value, so no feature can follow it. Choose another label.`,
    );
  const direction = label.values.map((value) => (value - centre) / (std * Math.sqrt(rowCount - 1)));
  return fTest(vector, rowCount, 1, ({ rows, values }, mean) => {
    // The direction sums to zero, so a shift changes only the rounding. A sparse feature needs none.
    const shift = rows.length === rowCount ? mean : 0;
    let projection = 0;
    for (let at = 0; at < rows.length; at++) projection += (values[at] - shift) * direction[rows[at]];
    return projection * projection;
  });
}

const TESTS = { chiSquared: chiSquaredTest, anova: anovaTest, regression: regressionTest };

/** Tests each feature on its own against the label. */
export async function testFeatures(
  name: TestName,
  vector: VectorColumn,
  label: PlainColumn,
  rowCount: number,
  task: Task,
): Promise<TestResults> {
  const test = TESTS[name](vector, label, rowCount);
  const entriesOf = entriesByFeature(vector, rowCount);
  const results: TestResults = {
    statistics: new Float64Array(vector.size),
    pValues: new Float64Array(vector.size),
  };
  await forEachRow(vector.size, 20 * (vector.storage.values.length + vector.size), task, (slot) => {
    const [statistic, pValue, values = 0] = test(entriesOf(slot), slot);
    results.statistics[slot] = statistic;
    results.pValues[slot] = pValue;
    if (values > (results.mostVaried?.values ?? 0)) results.mostVaried = { slot, values };
  });
  return results;
}
