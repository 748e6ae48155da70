import type { Role } from "../../notebook/roles";
import { trainingTable } from "../../pipeline/training";
import type { Column } from "../../table/column";
import { distinctCount, usedCodeCount } from "../../table/distinct";
import { type ColumnKind, isQuantity, kindOf } from "../../table/kinds";
import { skewnessOf } from "../../table/moments";
import { roleOf, targetOf } from "../../table/roles";
import { missingCount } from "../../table/statistics";
import type { Table } from "../../table/table";
import type { Task } from "../../task";
import { identityOf, remember } from "../remember";
import { type Association, associationWith } from "./association";

/** One row of the overview. Its sketch is asked for apart, once it is in view. */
export interface ColumnFacts {
  name: string;
  role: Role;
  kind: ColumnKind;
  missing: number;
  distinct?: number;
  skewness?: number;
  /** Measured on the training rows. */
  toTarget?: Association;
}

export interface Overview {
  rowCount: number;
  target?: string;
  columns: ColumnFacts[];
}

/** A scaler changes none of these facts, so a scaled column's values need not be computed. */
export function unscaled(column: Column): Column {
  const isScaled =
    column.type === "number" && column.linear && column.linear.map.stretch / column.linear.map.spread > 0;
  return isScaled ? unscaled(column.linear!.source) : column;
}

function distinctValues(column: Column): number | undefined {
  switch (column.type) {
    case "number":
    case "date":
      return distinctCount(column.values);
    case "boolean":
      return usedCodeCount(column.values, 2);
    case "text":
    case "tokens":
      return usedCodeCount(column.codes, column.dictionary.length);
    case "vector":
      return undefined;
  }
}

/** How each column relates to the table's target, if it has one. */
export function targetAssociations(table: Table): (column: Column) => Association | undefined {
  const target = targetOf(table);
  if (!target) return () => undefined;
  const training = (column: Column): Column => trainingTable(table, [column]).columns[0];
  const associate = associationWith(training(target));
  const key = `association ${identityOf(target)} ${identityOf(table.isTest)}`;
  return (column) =>
    roleOf(table, column) === "target"
      ? undefined
      : remember(unscaled(column), key, () => associate(training(unscaled(column))));
}

export async function overviewOf(table: Table, task: Task): Promise<Overview> {
  const toTarget = targetAssociations(table);
  const columns: ColumnFacts[] = [];
  for (const column of table.columns) {
    await task.checkpoint(columns.length / table.columns.length);
    const source = unscaled(column);
    const skewness = source.type === "number" && isQuantity(source) ? skewnessOf(source.values) : NaN;
    columns.push({
      name: column.name,
      role: roleOf(table, column),
      kind: kindOf(column),
      missing: missingCount(column),
      distinct: distinctValues(source),
      skewness: Number.isFinite(skewness) ? skewness : undefined,
      toTarget: toTarget(column),
    });
  }
  return { rowCount: table.rowCount, target: targetOf(table)?.name, columns };
}
