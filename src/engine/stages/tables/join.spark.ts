import { sparkForm } from "../../export/spark/form";
import type { Lowering } from "../../export/spark/lowering";
import { backticked, select } from "../../export/spark/sql";
import { type Column, isMissing } from "../../table/column";
import { getColumn } from "../../table/table";
import { quoted } from "../../wording";
import { placedRows } from "../core/row-order.spark";
import type { OtherTable } from "../core/stage";
import { typedText } from "../core/typed-values";
import { sqlValue } from "../core/typed-values.spark";
import { join } from "./join";
import { isCarried, joinedColumns } from "./joining";

function sqlCell(column: Column, row: number): string {
  if (!isMissing(column, row)) return sqlValue(column, typedText(column, row));
  if (column.type === "date") return column.hasTime ? "timestamp(NULL)" : "date(NULL)";
  return `${column.type === "number" ? "double" : column.type === "text" ? "string" : "boolean"}(NULL)`;
}

/** The other table in SQL, with its rows numbered by `match` and its `columns` called `names`. */
function relation(
  cell: Lowering,
  other: OtherTable,
  columns: Column[],
  names: string[],
  match: string,
): string {
  const { source, table } = other;
  if (isCarried(table)) {
    cell.notice("info", `The rows of ${quoted(source.name)} are written into the statement.`);
    const rows = Array.from(
      { length: table.rowCount },
      (_, row) => `(${[row, ...columns.map((column) => sqlCell(column, row))].join(", ")})`,
    );
    const perLine = Math.ceil(rows.length / 10);
    const listed = rows.map((row, at) => (at % perLine === 0 ? `\n  ${row}` : ` ${row}`));
    return `(VALUES${listed.join(",")}\n  AS other(${[match, ...names].join(", ")}))`;
  }
  const view = cell.variable(`${source.name.replace(/\..*/, "").replaceAll(/\W+/g, "_")}_table`);
  cell.program.views.set(view, other);
  const isRead = cell.program.target === "script";
  cell.notice(
    isRead ? "info" : "warning",
    isRead
      ? `The script reads ${quoted(source.name)} from the folder that holds INPUT.`
      : `First load ${quoted(source.name)} with the notebook's column names and types, and call createOrReplaceTempView("${view}") on it.`,
  );
  const nameInView = (name: string): string => (isRead ? cell.names.sql(name) : backticked(name));
  const renamed = columns.map(({ name }, at) => `${nameInView(name)} AS ${names[at]}`);
  return `(${select([`monotonically_increasing_id() AS ${match}`, ...renamed], view)})`;
}

export const joinInSpark = sparkForm(join, (cell) => {
  const [{ params }, { input }, other] = [cell, cell.run, cell.run.other!];
  const [place, match] = [cell.temporary("_place"), cell.temporary("_match")];
  const keys = params.on.map((_, at) => cell.temporary(`_key${at + 1}`));
  const added = joinedColumns(input, other.table, params);
  const addedNames = added.map(({ name }) => cell.names.sql(name));
  const columns = [
    ...params.on.map(({ otherColumn }) => getColumn(other.table, otherColumn)),
    ...added.map(({ column }) => column),
  ];
  const tests = params.on.map(({ column }, at) => `${cell.value(column)} = ${keys[at]}`);
  const joined = `${placedRows(place)} this\n${params.how.toUpperCase()} JOIN ${relation(cell, other, columns, [...keys, ...addedNames], match)}`;
  const kept = cell.isCode ? ["this.*"] : cell.columnNames("input").map((name) => cell.names.sql(name));
  if (cell.isCode) cell.dropTemporary([place]);
  cell.addSql(
    `${select([...kept, ...addedNames], joined)}\nON ${tests.join(" AND ")} ORDER BY ${place}, ${match}`,
  );
});
