import type { Column, NumberColumn } from "../../table/column";
import { isQuantity, kindOf } from "../../table/kinds";
import { columnsWithRole, roleOf, targetOf } from "../../table/roles";
import { statisticsOf } from "../../table/statistics";
import { columnsOfType, findColumn, type Table } from "../../table/table";
import { groupsOf, isPlain, MOST_SPLIT_GROUPS } from "../groups";
import { numberSeries } from "../series";
import { isSignal, signalKeyOf } from "./clock";
import { classesOf, distinctCount } from "./defaults";

const MOST_COLUMNS = 8;
const MOST_RANKED = 200;
const ROWS_SEEN = 5000;

/** For each column of the file, its newest version: `mass_Scaled` in the place of `mass`. */
function newestVersions(table: Table, columns: readonly NumberColumn[]): NumberColumn[] {
  const roots = new Map<Column | undefined, Column>();
  const newest = new Map<Column, NumberColumn>();
  for (const column of columns) {
    const source = column.sources?.length === 1 ? findColumn(table, column.sources[0]) : undefined;
    const root = roots.get(source) ?? column;
    roots.set(column, root);
    newest.set(root, column);
  }
  return [...newest.values()];
}

/** Features that are amounts, or failing those any numbers that are features. */
function featureNumbers(table: Table): NumberColumn[] {
  const numbers = columnsOfType(table, "number").filter((column) => roleOf(table, column) === "feature");
  const quantities = numbers.filter(isQuantity);
  return quantities.length > 0 ? quantities : numbers.filter((column) => kindOf(column) !== "empty");
}

/** Those with enough distinct values to have a shape, if there are any. */
function preferManyValued(columns: readonly NumberColumn[]): NumberColumn[] {
  const manyValued = columns.filter((column) => distinctCount(column) > 20);
  return manyValued.length > 0 ? manyValued : [...columns];
}

/** The size of Pearson's correlation, in evenly spaced rows. */
function strengthOf(xs: Float64Array, yAt: (row: number) => number): number {
  const stride = Math.ceil(xs.length / ROWS_SEEN);
  const pairs: [number, number][] = [];
  for (let row = 0; row < xs.length; row += stride)
    if (Number.isFinite(xs[row] + yAt(row))) pairs.push([xs[row], yAt(row)]);
  const [x, y] = [0, 1].map((at) => statisticsOf(Float64Array.from(pairs, (pair) => pair[at])));
  const products = pairs.reduce((sum, [a, b]) => sum + (a - x.mean) * (b - y.mean), 0);
  return Math.abs(products / (pairs.length - 1) / x.std / y.std) || 0;
}

/** With classes, the feature that best tells one of them from the rest. */
function closestTo(target: Column, features: readonly NumberColumn[]): NumberColumn | undefined {
  if (!isPlain(target)) return undefined;
  const groups = isQuantity(target) ? undefined : groupsOf(target, MOST_SPLIT_GROUPS);
  const outcomes = groups
    ? groups.labels.map((_, group) => (row: number) => Number(groups.groupOfRow[row] === group))
    : [(row: number) => (target as NumberColumn).values[row]];
  const strengths = features
    .slice(0, MOST_RANKED)
    .map((feature) =>
      Math.max(...outcomes.map((outcome) => strengthOf(numberSeries(feature).base, outcome))),
    );
  return features[strengths.indexOf(Math.max(...strengths))];
}

function chartColumns(table: Table): Column[] {
  const numbers = newestVersions(table, featureNumbers(table));
  const shaped = preferManyValued(numbers);
  const target = targetOf(table);
  const amount = target && isQuantity(target) ? [target] : [];
  if (numbers.length + amount.length === 0) {
    const [vector] = columnsOfType(table, "vector").slice(-1);
    const texts = [...columnsWithRole(table, "target"), ...columnsWithRole(table, "feature")].filter(isPlain);
    const categories = texts.filter((column) => kindOf(column) !== "text");
    return vector ? [vector] : (categories.length > 0 ? categories : texts).slice(0, 3);
  }
  if (isSignal(table)) return [...amount, ...shaped].slice(0, MOST_COLUMNS);
  const key = signalKeyOf(table);
  if (key?.type === "text" && distinctCount(key) <= MOST_SPLIT_GROUPS) return [amount[0] ?? shaped[0], key];
  const closest = target && (amount.length > 0 || classesOf(table)) && closestTo(target, shaped);
  if (closest) return target.type === "number" && classesOf(table) ? [closest] : [closest, target];
  return [...amount, ...(numbers.length > MOST_COLUMNS ? shaped : numbers)].slice(0, MOST_COLUMNS);
}

/** Columns whose default chart says most about a table: its signals, or what goes with its target. */
export function suggestChartColumns(table: Table): string[] {
  return chartColumns(table).map(({ name }) => name);
}

export function suggestComparedColumns(table: Table): string[] {
  return preferManyValued(featureNumbers(table))
    .slice(0, 2)
    .map(({ name }) => name);
}
