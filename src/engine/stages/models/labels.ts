import { type Fix, type StageDraft, UserError } from "../../problems";
import { type Column, type ColumnOf, UNKNOWN_LABEL, type VectorColumn } from "../../table/column";
import { fewValuesOf } from "../../table/distinct";
import { isCategorical, isQuantity } from "../../table/kinds";
import { ancestryOf, newestVersion } from "../../table/lineage";
import { columnsWithRole } from "../../table/roles";
import { missingCount } from "../../table/statistics";
import { findColumn, freeName, rowNumber, type Table } from "../../table/table";
import { slotName } from "../../table/vector";
import { formatNumber, quoted } from "../../wording";
import { featureColumns } from "../core/suggestions";

export type Predicted = "classes" | "numbers";
export type LabelColumn = ColumnOf<"number" | "boolean">;

export const MOST_CLASSES = 1000;
const MOST_SUGGESTED_CLASSES = 12;
const MOST_CHECKED_SLOTS = 10_000;

export function isLabel(column: Column | undefined): column is LabelColumn {
  return column?.type === "number" || column?.type === "boolean";
}

/** The index that a StringIndexer gave to missing and unseen labels, if it kept them. */
export function unknownIndex(column: LabelColumn): number | undefined {
  const labels = column.type === "number" ? column.categories?.labels : undefined;
  return labels?.at(-1) === UNKNOWN_LABEL ? labels.length - 1 : undefined;
}

/** NaN where a row has no label. */
export function labelValues(column: LabelColumn): Float64Array {
  if (column.type === "boolean")
    return Float64Array.from(column.values, (value) => (value < 0 ? NaN : value));
  const unknown = unknownIndex(column);
  return unknown === undefined
    ? column.values
    : column.values.map((value) => (value === unknown ? NaN : value));
}

/** What users call a class: "Adelie", "true" or "3". */
export function className(column: Column | undefined, value: number): string {
  if (column?.type === "boolean") return String(value === 1);
  return (
    (column?.type === "number" ? column.categories?.labels?.[value] : undefined) ?? formatNumber(value, 12)
  );
}

/** Starts the explanation of a predicted class, whose value is an index where the classes have names. */
export function indexOf(label: Column | undefined): string {
  return label?.type === "number" && label.categories?.labels ? "index of the " : "";
}

const isClassIndex = (value: number): boolean =>
  Number.isInteger(value) && value >= 0 && value < MOST_CLASSES;

function holdsClassIndices(column: Column): boolean {
  if (column.type !== "number") return column.type === "boolean";
  return column.values.every((value) => Number.isNaN(value) || isClassIndex(value));
}

/** The StringIndexer that turns a column into class indices. */
export function indexerOf(table: Table, column: Column): StageDraft {
  const { isTest } = table;
  const codes = column.type === "text" ? column.codes : undefined;
  const seen = new Set(codes?.filter((_, row) => !isTest?.[row]));
  const meetsUnknown = missingCount(column) > 0 || codes?.some((code) => !seen.has(code));
  return {
    stage: "StringIndexer",
    params: {
      inputCol: column.name,
      outputCol: freeName(table, `${column.name}_Index`),
      stringOrderType: "alphabetAsc",
      ...(meetsUnknown && { handleInvalid: "keep" }),
    },
  };
}

function indexingFix(table: Table, column: Column): Fix {
  const indexer = indexerOf(table, column);
  return {
    label: "Add StringIndexer",
    insertBefore: [indexer],
    params: { labelCol: indexer.params.outputCol },
  };
}

/** Stops at the first label that `isClass` refuses. `regressor` is the stage to offer for a quantity. */
export function assertClasses(
  training: Table,
  column: Column,
  regressor: StageDraft,
  isClass: (value: number) => boolean = isClassIndex,
): asserts column is LabelColumn {
  if (!isLabel(column)) {
    throw new UserError(
      `${quoted(column.name)} is text, and a model needs its classes as numbers. Index it first.`,
      [indexingFix(training, column)],
    );
  }
  const values = labelValues(column);
  const row = values.findIndex((value) => !Number.isNaN(value) && !isClass(value));
  if (row < 0) return;
  const found = `${quoted(column.name)} is ${formatNumber(values[row])} in row ${rowNumber(training, row)}, which is not a class such as 0, 1 or 2.`;
  if (needsIndexer(column)) throw new UserError(`${found} Index it first.`, [indexingFix(training, column)]);
  throw new UserError(`${found} To predict a quantity, use ${regressor.stage}.`, [
    { label: `Use ${regressor.stage}`, replaceWith: regressor },
  ]);
}

/** It names classes, but not as 0, 1, 2… */
export function needsIndexer(column: Column): boolean {
  if (column.type !== "number") return column.type === "text";
  return (
    !holdsClassIndices(column) &&
    (fewValuesOf(column.values)?.values.length ?? Infinity) <= MOST_SUGGESTED_CLASSES
  );
}

/** Whether the vector holds the column, or another version of it. */
export function isInside(table: Table, vector: VectorColumn): (column: Column) => boolean {
  const originOf = (column: Column | undefined): Column | undefined =>
    column && ancestryOf(table, column).at(-1);
  const names = Array.from({ length: Math.min(vector.size, MOST_CHECKED_SLOTS) }, (_, slot) =>
    slotName(vector, slot),
  );
  const origins = new Set(
    [...names, ...(vector.sources ?? [])].map((name) => originOf(findColumn(table, name))),
  );
  return (column) => origins.has(originOf(column));
}

function hasFewClasses(column: Column): boolean {
  if (column.type === "text")
    return isCategorical(column) && column.dictionary.length <= MOST_SUGGESTED_CLASSES;
  return isCategorical(column) && holdsClassIndices(column);
}

/** The column to predict: the target's newest usable version, or with no such target the likeliest feature. */
export function likelyLabel(table: Table, predicted: Predicted, vector?: VectorColumn): Column | undefined {
  const targets = columnsWithRole(table, "target");
  const inside = vector ? isInside(table, vector) : () => false;
  const outsideFirst = (columns: Column[]): Column | undefined =>
    columns.find((one) => !inside(one)) ?? columns[0];
  if (predicted === "numbers") {
    const isNumber = (column: Column): boolean => column.type === "number" && !column.categories;
    const label =
      targets.find(isNumber) ?? outsideFirst(featureColumns(table, "number").filter(isQuantity).reverse());
    return label && (targets.includes(label) ? newestVersion(table, label, isNumber) : label);
  }
  const label =
    targets.find((column) => isLabel(column) || column.type === "text") ??
    outsideFirst(featureColumns(table, "text", "number", "boolean").filter(hasFewClasses));
  if (!label) return undefined;
  const versions = table.columns.filter((column) => ancestryOf(table, column).includes(label));
  return versions.findLast(holdsClassIndices) ?? label;
}
