import type { Column, NumberColumn } from "../../table/column";
import { isQuantity, kindOf } from "../../table/kinds";
import { ancestryOf } from "../../table/lineage";
import { columnsWithRole, roleOf, targetOf } from "../../table/roles";
import { columnsOfType, type Table } from "../../table/table";
import { isPlain, MOST_SPLIT_GROUPS } from "../groups";
import { targetAssociations } from "../overview/columns";
import { isSignal, signalKeyOf } from "./clock";
import { classesOf, distinctCount } from "./defaults";

const MOST_COLUMNS = 8;
const MOST_RANKED = 200;

/** For each column of the file, its newest version: `mass_Scaled` in the place of `mass`. */
function newestVersions(table: Table, columns: readonly NumberColumn[]): NumberColumn[] {
  return [...new Map(columns.map((column) => [ancestryOf(table, column).at(-1), column])).values()];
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

function closestToTarget(table: Table, features: readonly NumberColumn[]): NumberColumn | undefined {
  const associationOf = targetAssociations(table);
  const strengths = features
    .slice(0, MOST_RANKED)
    .map((feature) => Math.abs(associationOf(feature)?.value || 0));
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
  const closest = target && (amount.length > 0 || classesOf(table)) && closestToTarget(table, shaped);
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
