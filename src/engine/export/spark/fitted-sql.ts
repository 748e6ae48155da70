import { type GroupKey, UNSEEN } from "../../stages/core/within-groups";
import { getColumn } from "../../table/table";
import { py } from "../python/template";
import { assignment } from "./code";
import { featureInputs, type InputColumns } from "./curves";
import type { Lowering } from "./lowering";
import { select, sqlDouble, sqlText, THIS } from "./sql";

/*
 * Stages that Spark lacks, or lacks within groups, as a formula in SQL. `{x}` stands for the column, and any
 * other name in braces for a statistic of it.
 */

/** Spark's exact quantile, the value at rank ceil(p·n). */
export function quantileSql(probability: number, value = "{x}"): string {
  return `percentile_disc(${probability}) WITHIN GROUP (ORDER BY ${value})`;
}

/** In code: a step that learns `statistics` from the training rows. Returns its variable. */
export function addFittedSql(
  cell: Lowering<InputColumns>,
  formula: string,
  statistics: Record<string, string | undefined>,
  groupCols: readonly string[] = [],
): string {
  const plain = (names: readonly string[]): string[] => names.map((name) => cell.names.plain(name));
  const variable = cell.variable();
  const inputs = plain(featureInputs(cell));
  const columns = [
    cell.columnList(inputs, `${variable}_inputs`),
    cell.columnList(plain(cell.results), `${variable}_outputs`, inputs),
  ];
  const groups = groupCols.length > 0 ? plain(groupCols) : py`[]`;
  const code = assignment(variable, "FittedSQL", [...columns, groups, formula], statistics);
  cell.push({ variable, code, isFunction: true });
  cell.estimator = variable;
  return variable;
}

function keySql(cell: Lowering, name: string, key: GroupKey[number]): string {
  if (key === null) return "NULL";
  if (typeof key === "boolean") return String(key);
  const column = cell.plan.run && getColumn(cell.plan.run.input, name);
  if (column?.type === "date")
    return column.hasTime
      ? `TIMESTAMP ${sqlText(String(key))}`
      : `DATE ${sqlText(String(key).split("T")[0])}`;
  return typeof key === "number" || cell.typeOf(name) === "number" ? sqlDouble(Number(key)) : sqlText(key);
}

/** The formula with fitted statistics, which a join looks up. `valuesOf` gives those of one input in one group. */
export function addGroupLookup(
  cell: Lowering<InputColumns>,
  formula: string,
  groupCols: readonly string[],
  keys: readonly GroupKey[],
  valuesOf: (input: number, group: number) => Record<string, number>,
): void {
  const { names, outputs } = cell;
  const inputs = featureInputs(cell);
  const used = Object.keys(valuesOf(0, UNSEEN)).filter((statistic) => formula.includes(`{${statistic}}`));
  const [rows, groups] = [names.temporary("_rows"), names.temporary("_groups")];
  const keyNames = groupCols.map((_, at) => names.temporary(`_key_${at + 1}`));
  const nameOf = (statistic: string, input: number): string => names.temporary(`_${statistic}_${input + 1}`);
  const results = inputs.map((name, at) => {
    const overall = valuesOf(at, UNSEEN);
    const sql = formula.replaceAll(/\{(\w+)\}/g, (_, part: string) =>
      part === "x" ? cell.value(name) : `coalesce(${nameOf(part, at)}, ${sqlDouble(overall[part])})`,
    );
    return `${sql} AS ${names.sql(outputs[at])}`;
  });
  const table = keys.map((key, group) => {
    const values = inputs.flatMap((_, at) =>
      used.map((statistic) => sqlDouble(valuesOf(at, group)[statistic])),
    );
    return `(${[...key.map((part, at) => keySql(cell, groupCols[at], part)), ...values].join(", ")})`;
  });
  const header = [...keyNames, ...inputs.flatMap((_, at) => used.map((statistic) => nameOf(statistic, at)))];
  const matches = groupCols.map((name, at) => `${cell.value(name)} <=> ${keyNames[at]}`);
  const join = `LEFT JOIN (VALUES\n  ${table.join(",\n  ")}\n) AS ${groups}(${header.join(", ")})\nON ${matches.join(" AND ")}`;
  const isSorted = cell.program.cells.some(({ steps }) =>
    steps.some((step) => "params" in step && /\bORDER BY\b/.test(String(step.params.statement))),
  );
  // A broadcast keeps the rows in their order, but Spark drops a sort in front of a join unless this is between.
  const left = isSorted ? `(${select(["*"])} WHERE monotonically_increasing_id() >= 0)` : THIS;
  cell.addSql(select([`/*+ BROADCAST(${groups}) */ ${rows}.*`, ...results], `${left} AS ${rows}\n${join}`));
}
