import { allRows, takeRows } from "../../table/rows";
import { columnsOfType, getColumn } from "../../table/table";
import { PLAIN_TYPES } from "../core/column-lists";
import { param } from "../core/params";
import { suggestOrder } from "../core/sequence-params";
import { defineStage } from "../core/stage";
import { measurementColumns } from "../core/suggestions";

export const sort = defineStage({
  id: "Sort",
  group: "Reshape the table",
  summary: "Put the rows in order",
  description:
    "Orders the rows by one column, and their ties by the next. Rows that still tie keep their order, and missing values come last. Text goes by code point, as in Spark, so “Z” comes before “a”.",
  keywords: ["sort_values", "order by", "orderBy", "arrange", "ascending", "descending"],
  reference: "Spark",
  params: {
    by: param.records({
      label: "Sort by",
      help: "The first column decides, and each further one breaks ties.",
      fields: {
        column: param.column({ label: "Column", help: "The column to compare.", accepts: PLAIN_TYPES }),
        order: param.choice({
          label: "Order",
          help: "Which end comes first.",
          default: "ascending",
          options: { ascending: "Ascending", descending: "Descending" },
        }),
      },
    }),
  },

  suggest(table) {
    const first = measurementColumns(table)[0] ?? columnsOfType(table, ...PLAIN_TYPES)[0];
    const column = suggestOrder(table) ?? first?.name;
    return column === undefined ? undefined : { by: [{ column }] };
  },
  outputs: () => [],

  async transform(table, { by }, _fitted, { task, notice }) {
    const [{ sortKeysOf }, { sortRows }] = await Promise.all([
      import("../../table/grouping"),
      import("../../table/order"),
    ]);
    let rows = allRows(table.rowCount);
    // Each sort keeps the order of its ties, so the most significant column is sorted last.
    for (const [at, { column, order }] of by.toReversed().entries()) {
      await task.checkpoint(at / by.length);
      rows = sortRows(rows, sortKeysOf(getColumn(table, column), table.rowCount), order === "descending");
    }
    if (rows.some((row, at) => row !== at)) return takeRows(table, rows);
    if (table.rowCount > 1) notice({ level: "info", message: "The rows were in this order already." });
    return table;
  },

  async picture({ input, output, params }) {
    const { sortPicture } = await import("./sort.picture");
    return sortPicture(
      input,
      output,
      params.by.map(({ column }) => column),
    );
  },
});
