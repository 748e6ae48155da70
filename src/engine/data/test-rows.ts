import { type Notice, UserError } from "../problems";
import { concatenate } from "../table/concatenate";
import { valuesAtRanks } from "../table/quantiles";
import type { Column } from "../table/column";
import { findColumn, freeName, type Table } from "../table/table";
import { countOf, quoted, quotedList } from "../wording";
import { lotsOf } from "./row-rules";

/** Marks `fraction` of the first `drawn` rows, rounded, as test rows. A larger fraction keeps those of a smaller one. */
export function drawTestRows(rowCount: number, drawn: number, fraction: number, seed: number): Uint8Array {
  const isTest = new Uint8Array(rowCount);
  const count = Math.min(drawn - 1, Math.max(1, Math.round(drawn * fraction)));
  if (count < 1) return isTest;
  const lots = lotsOf(drawn, seed);
  const [highest] = valuesAtRanks(lots, [count - 1]);
  lots.forEach((lot, row) => (isTest[row] = Number(lot <= highest)));
  return isTest;
}

const splitColumns = new WeakMap<Uint8Array, Column>();

/** The table with its test rows marked, and a column that says which they are. */
export function withTestRows(table: Table, isTest: Uint8Array): Table {
  const name = freeName(table, "split");
  if (splitColumns.get(isTest)?.name !== name) {
    splitColumns.set(isTest, {
      type: "text",
      name,
      codes: Int32Array.from(isTest),
      dictionary: ["train", "test"],
      marksSplit: true,
    });
  }
  return { ...table, isTest, columns: [...table.columns, splitColumns.get(isTest)!] };
}

function assertAlike(first: Column, second: Column, fileName: string): void {
  const kindOf = (column: Column): string =>
    column.type === "vector" && column.storage.layout === "dense"
      ? `vectors of ${countOf(column.size, "slot")}`
      : `${column.type} values`;
  const canGrow =
    first.type === "vector" &&
    second.type === "vector" &&
    second.storage.layout === "sparse" &&
    second.size <= first.size;
  const isSameSize = first.type !== "vector" || second.type !== "vector" || first.size === second.size;
  if (first.type === second.type && (isSameSize || canGrow)) return;
  throw new UserError(
    `${quoted(first.name)} holds ${kindOf(second)} in ${quoted(fileName)} that do not match the ${kindOf(first)} of the first table. Choose a table with the same columns.`,
  );
}

/** The second table's rows under the first's, as test rows. Columns are matched by name. */
export function withSecondTable(
  first: Table,
  second: Table,
  fileName: string,
): { table: Table; notices: Notice[]; fits: boolean } {
  const namesOnlyIn = (one: Table, other: Table): string[] =>
    one.columns.map((column) => column.name).filter((name) => !findColumn(other, name));
  const [lacking, extra] = [namesOnlyIn(first, second), namesOnlyIn(second, first)];
  if (lacking.length === first.columns.length) {
    throw new UserError(
      `${quoted(fileName)} has none of the first table's columns (${quotedList(lacking)}). Choose a table with the same columns.`,
    );
  }
  const columns = first.columns.map((column) => {
    const below = findColumn(second, column.name);
    if (below) assertAlike(column, below, fileName);
    return concatenate(column, first.rowCount, below, second.rowCount);
  });
  const rowCount = first.rowCount + second.rowCount;
  const messages = [
    lacking.length > 0 &&
      `${quoted(fileName)} lacks ${quotedList(lacking)}, so those values are missing in its rows.`,
    extra.length > 0 &&
      `${quotedList(extra)} of ${quoted(fileName)} ${extra.length > 1 ? "are" : "is"} not in the first table, and left out.`,
  ];
  return {
    table: withTestRows({ rowCount, columns }, new Uint8Array(rowCount).fill(1, first.rowCount)),
    fits: extra.length * 2 < second.columns.length,
    notices: messages
      .filter((message) => message !== false)
      .map((message) => ({ level: "warning", message })),
  };
}
