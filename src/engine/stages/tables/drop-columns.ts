import { UserError } from "../../problems";
import { roleOf } from "../../table/roles";
import { missingCount } from "../../table/statistics";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { varies } from "../core/suggestions";
import { ALL_TYPES } from "../core/column-lists";
import { pictureOfColumns } from "./columns";

export const dropColumns = defineStage({
  id: "DropColumns",
  group: "Reshape the table",
  summary: "Remove columns",
  description: "Removes the chosen columns. The others keep their order.",
  keywords: ["remove columns", "delete columns", "drop"],
  reference: "Spark",
  maxSlots: Infinity,
  params: { inputCols: param.columns({ label: "Drop", help: "The columns to remove.", accepts: ALL_TYPES }) },

  suggest(table) {
    const { columns } = table;
    if (columns.length < 2) return { inputCols: [] };
    const useless = columns.filter(
      (column) => ["id", "ignored"].includes(roleOf(table, column)) || !varies(column),
    );
    if (useless.length > 0 && useless.length < columns.length)
      return { inputCols: useless.map(({ name }) => name) };
    const emptiest = columns.reduce((worst, column) =>
      missingCount(column) > missingCount(worst) ? column : worst,
    );
    return { inputCols: [emptiest.name] };
  },

  outputs({ inputCols }, input) {
    const fields = input.fields.filter((field) => !inputCols.includes(field.name));
    if (fields.length === 0 && !input.open)
      throw new UserError("This would drop every column. Keep at least one.");
    return { ...input, fields };
  },

  transform: (table, { inputCols }) => ({
    ...table,
    columns: table.columns.filter((column) => !inputCols.includes(column.name)),
  }),
  picture: ({ input, params }) =>
    pictureOfColumns(input, (name) => (params.inputCols.includes(name) ? undefined : name)),
});
