import { relabelled } from "../../table/column";
import { freeName } from "../../table/table";
import { assertOnePerColumn } from "../core/column-forms";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { ALL_TYPES, assertChosenOnce } from "../core/column-lists";
import { pictureOfColumns } from "./columns";

interface Names {
  inputCols: string[];
  outputCols: string[] | undefined;
}

function nameAfter({ inputCols, outputCols }: Names, name: string): string {
  return outputCols?.[inputCols.indexOf(name)] ?? name;
}

export const renameColumns = defineStage({
  id: "RenameColumns",
  group: "Reshape the table",
  summary: "Give columns new names",
  description: "Renames columns and keeps their order. All change at once, so two can swap names.",
  keywords: ["rename", "withColumnRenamed", "alias"],
  reference: "Spark",
  maxSlots: Infinity,
  params: {
    inputCols: param.columns({ label: "Rename", help: "The columns to rename.", accepts: ALL_TYPES }),
    outputCols: param.perColumn(param.name({ label: "New names", help: "One for each column." }), {
      suggest: (column) => column.name,
    }),
  },

  suggest(table) {
    const last = table.columns.at(-1);
    return last && { inputCols: [last.name], outputCols: [freeName(table, `${last.name}_Renamed`)] };
  },

  outputs(params, input) {
    assertChosenOnce(params.inputCols);
    assertOnePerColumn("outputCols", params.outputCols ?? [], params.inputCols);
    return {
      ...input,
      fields: input.fields.map((field) => ({ ...field, name: nameAfter(params, field.name) })),
    };
  },

  nameBefore: ({ inputCols, outputCols = [] }, name) => inputCols[outputCols.indexOf(name)] ?? name,

  transform: (table, params) => ({
    ...table,
    columns: table.columns.map((column) => {
      const name = nameAfter(params, column.name);
      return name === column.name ? column : relabelled(column, { name });
    }),
  }),
  picture: ({ input, params }) => pictureOfColumns(input, (name) => nameAfter(params, name)),
});
