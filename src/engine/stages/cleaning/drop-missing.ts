import { isMissing } from "../../table/column";
import { missingCount } from "../../table/statistics";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { comparedColumns, comparedColumnsParam } from "./columns";
import { keepRowsOrWarn, pictureOfRows } from "../core/rows";

export const dropMissing = defineStage({
  id: "DropMissing",
  group: "Clean",
  summary: "Remove rows with missing values",
  description:
    "Removes the rows that lack a value in the chosen columns, or in any column when none is chosen.",
  keywords: ["dropna", "listwise deletion", "complete cases", "missing values", "null", "NaN", "NA", "gaps"],
  reference: "Spark",
  maxSlots: Infinity,
  params: {
    inputCols: comparedColumnsParam,
    how: param.choice({
      label: "Drop a row when",
      help: "How many of the columns must be missing.",
      default: "any",
      options: { any: "Any is missing", all: "All are missing" },
    }),
  },
  readsWholeTable: true,
  suggest: () => ({}),
  outputs: () => [],

  transform(table, { inputCols, how }, _fitted, context) {
    const columns = comparedColumns(table, inputCols);
    const tested = how === "any" ? columns.filter((column) => missingCount(column) > 0) : columns;
    const stays = (row: number): boolean =>
      how === "any"
        ? !tested.some((column) => isMissing(column, row))
        : tested.some((column) => !isMissing(column, row));
    return keepRowsOrWarn(
      table,
      stays,
      "Choose fewer columns, or fill the missing values with an Imputer.",
      context,
    );
  },

  picture(run) {
    const causes = comparedColumns(run.input, run.params.inputCols)
      .filter((column) => missingCount(column) > 0)
      .map((column) => ({
        column: column.name,
        label: `no ${column.name}`,
        applies: (row: number) => isMissing(column, row),
      }));
    return pictureOfRows(run, { causes });
  },
});
