import type { Column, ColumnOf, ColumnType, NumberColumn, VectorColumn } from "../../table/column";
import { fewValuesOf } from "../../table/distinct";
import { isQuantity, kindOf } from "../../table/kinds";
import { ancestryOf, latestVersions } from "../../table/lineage";
import { roleOf } from "../../table/roles";
import { columnsOfType, type Table } from "../../table/table";

export function featureColumns<Type extends ColumnType>(table: Table, ...types: Type[]): ColumnOf<Type>[] {
  return columnsOfType(table, ...types).filter((column) => roleOf(table, column) === "feature");
}

/** The features of these types. If there are none, a target, id or time is better than no result. */
export function candidateColumns<Type extends ColumnType>(table: Table, ...types: Type[]): ColumnOf<Type>[] {
  const features = featureColumns(table, ...types);
  return features.length > 0
    ? features
    : columnsOfType(table, ...types).filter((column) => roleOf(table, column) !== "ignored");
}

/** The column of these types that was added last, which is usually the one that the user means. */
export function newestColumn<Type extends ColumnType>(
  table: Table,
  ...types: Type[]
): ColumnOf<Type> | undefined {
  return candidateColumns(table, ...types).at(-1);
}

export function varies(column: Column): boolean {
  return !["empty", "constant"].includes(kindOf(column));
}

/** The features that are amounts. Flags, codes and constants are given only where there are none. */
export function measurementColumns(table: Table): NumberColumn[] {
  const numbers = candidateColumns(table, "number");
  const tests = [isQuantity, varies, (column: Column) => table.rowCount === 0 || kindOf(column) !== "empty"];
  return tests.map((test) => numbers.filter(test)).find((found) => found.length > 0) ?? [];
}

/** All that a model would be given: the last version of each feature that is in numbers. */
export function assemblableFeatures(table: Table): ColumnOf<"number" | "boolean" | "vector">[] {
  const latest = latestVersions(featureColumns(table, "number", "boolean", "vector"));
  const originOf = (column: Column): Column => {
    const ancestry = ancestryOf(table, column);
    return ancestry.every((one) => one.type === "number" && !one.categories) ? ancestry.at(-1)! : column;
  };
  // Of one number's scaled and reshaped versions, the newest stands for all.
  const distinct = [...new Map(latest.map((column) => [originOf(column), column])).values()];
  const isPostalCode = (column: Column): boolean =>
    column.type === "number" &&
    !column.sources &&
    !column.replaced &&
    kindOf(column) === "code" &&
    !fewValuesOf(column.values);
  // A column with no values would make every row incomplete.
  return distinct.filter(
    (column) => table.rowCount === 0 || (kindOf(column) !== "empty" && !isPostalCode(column)),
  );
}

/** The last version of each feature, whether or not it is in numbers yet. */
export function currentFeatures(table: Table): Column[] {
  const chosen = new Set<Column>(assemblableFeatures(table));
  const features = table.columns.filter((column) => roleOf(table, column) === "feature");
  const isRival = (column: Column): boolean =>
    column.type === "number" && Boolean(column.sources?.length) && !chosen.has(column);
  return latestVersions(features).filter((column) => !isRival(column));
}

/** It encodes one column of the table, and other features stand outside it. */
export function isOneOfSeveral(table: Table, vector: VectorColumn): boolean {
  const ancestry = ancestryOf(table, vector);
  const encoded = ancestry
    .flatMap((column) => [column, ...(column.replaced ?? []).toReversed()])
    .find(({ type }) => type !== "vector");
  if (!encoded) return false;
  const others = assemblableFeatures(table).filter(
    (column) => ancestryOf(table, column).at(-1) !== ancestry.at(-1),
  );
  // The counts of a text's words are a feature set of their own, unless another vector waits too.
  return encoded.type === "tokens" ? others.some(({ type }) => type === "vector") : others.length > 0;
}

/** The newest vector of at most `mostSlots`, unless it would leave other features out. */
export function newestVector(table: Table, mostSlots = Infinity): VectorColumn | undefined {
  const vector = candidateColumns(table, "vector").findLast(({ size }) => size > 0 && size <= mostSlots);
  return vector && !isOneOfSeveral(table, vector) ? vector : undefined;
}

/** Columns that an earlier stage marked as category indices, oldest first. */
export function indexColumns(table: Table): NumberColumn[] {
  return featureColumns(table, "number").filter(
    ({ categories }) => categories?.labels !== undefined || categories?.binary,
  );
}

/** Some rows hold an index past the column's categories, as in a Bucketizer's extra bucket. */
export function hasExtraIndex({ values, categories }: NumberColumn): boolean {
  return values.includes(categories?.count ?? NaN);
}
