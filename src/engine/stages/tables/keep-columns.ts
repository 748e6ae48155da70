import { latestVersions } from "../../table/lineage";
import { getColumn } from "../../table/table";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { ALL_TYPES, assertSomeChosen } from "../core/column-lists";
import { pictureOfColumns } from "./columns";

export const keepColumns = defineStage({
  id: "KeepColumns",
  group: "Reshape the table",
  summary: "Keep only chosen columns",
  description: "Keeps the chosen columns, in the order that you choose them, and drops the rest.",
  keywords: ["select", "subset columns", "usecols", "project"],
  reference: "Spark",
  maxSlots: Infinity,
  params: {
    inputCols: param.columns({ label: "Keep", help: "The columns that stay, in order.", accepts: ALL_TYPES }),
  },

  suggest({ columns }) {
    const latest = latestVersions(columns);
    const kept = latest.length < columns.length ? latest : columns.slice(0, Math.max(1, columns.length - 1));
    return kept.length > 0 ? { inputCols: kept.map((column) => column.name) } : undefined;
  },

  outputs({ inputCols }, input) {
    assertSomeChosen(inputCols);
    const fields = inputCols.flatMap((name) => input.fields.find((field) => field.name === name) ?? []);
    return { fields, open: fields.length < inputCols.length };
  },

  transform: (table, { inputCols }) => ({
    ...table,
    columns: inputCols.map((name) => getColumn(table, name)),
  }),
  picture: ({ input, params }) =>
    pictureOfColumns(input, (name) => (params.inputCols.includes(name) ? name : undefined)),
});
