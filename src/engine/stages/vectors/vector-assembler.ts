import { type Fix, UserError } from "../../problems";
import { type Categories, isMissing } from "../../table/column";
import { missingCount } from "../../table/statistics";
import { addColumns, columnsOfType, freeName, getColumn, type Table } from "../../table/table";
import { slotName } from "../../table/vector";
import { quoted } from "../../wording";
import { describeMissing, handleInvalidParam, SKIP_ROWS, skipRows } from "../core/invalid";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { latestVersions, measurementColumns } from "../core/suggestions";
import type { Part, Source } from "./assemble";

function partsOf(table: Table, names: readonly string[]): { parts: Part[]; size: number } {
  let size = 0;
  const parts = names.map((name) => {
    const column = getColumn(table, name, "number", "boolean", "vector");
    const width = column.type === "vector" ? column.size : 1;
    size += width;
    return { column, start: size - width, width };
  });
  return { parts, size };
}

function partHolding(parts: readonly Part[], slot: number): Part {
  return parts.findLast((part) => part.start <= slot)!;
}

function imputerFix(table: Table, inputCols: readonly string[], gappy: readonly Source[]): Fix[] {
  if (gappy.some((column) => column.type !== "number")) return [];
  const imputed = new Map(gappy.map(({ name }) => [name, freeName(table, `${name}_Imputed`)]));
  return [
    {
      label: "Add an Imputer",
      insertBefore: [
        { stage: "Imputer", params: { inputCols: [...imputed.keys()], outputCols: [...imputed.values()] } },
      ],
      params: { inputCols: inputCols.map((name) => imputed.get(name) ?? name) },
    },
  ];
}

export const vectorAssembler = defineStage({
  id: "VectorAssembler",
  group: "Vectors",
  summary: "Columns into one vector",
  description:
    "Lays number, true/false and vector columns side by side in one vector, the form that most Spark stages and models take. No value changes.",
  origin: "Spark",
  params: {
    inputCols: param.columns({
      label: "Columns",
      help: "The columns to join, in order.",
      accepts: ["number", "boolean", "vector"],
    }),
    outputCol: param.name({ label: "New column", help: "The vector to add.", default: "features" }),
    handleInvalid: handleInvalidParam("Missing values", "Keep as NaN"),
  },
  formula: () => String.raw`v = [\,x_1, x_2, \ldots, x_n\,]`,

  suggest(table) {
    const wanted = new Set<Source>([...measurementColumns(table), ...columnsOfType(table, "vector")]);
    const columns = latestVersions(columnsOfType(table, "number", "vector")).filter((column) =>
      wanted.has(column),
    );
    if (columns.length === 0) return undefined;
    return {
      inputCols: columns.map((column) => column.name),
      outputCol: freeName(table, "features"),
      handleInvalid: columns.some((column) => missingCount(column) > 0) ? "skip" : undefined,
    };
  },

  outputs({ inputCols, outputCol }) {
    if (inputCols.length === 0) throw new UserError("No column is chosen. Choose at least one (inputCols).");
    return [{ name: outputCol, type: "vector", sources: inputCols }];
  },

  async transform(input, { inputCols, outputCol, handleInvalid }, _fitted, context) {
    const gappy = partsOf(input, inputCols)
      .parts.map((part) => part.column)
      .filter((column) => missingCount(column) > 0);
    if (gappy.length > 0 && handleInvalid === "error") {
      const imputer = imputerFix(input, inputCols, gappy);
      const wayOut = imputer.length > 0 ? "Add an Imputer, or skip these rows" : "Skip these rows";
      throw new UserError(`${describeMissing(input, gappy[0])} ${wayOut} (handleInvalid).`, [
        ...imputer,
        SKIP_ROWS,
      ]);
    }
    const hasGap = (row: number): boolean => gappy.some((column) => isMissing(column, row));
    const table = handleInvalid === "skip" ? skipRows(input, hasGap, "with a missing value", context) : input;
    const { parts, size } = partsOf(table, inputCols);

    const nameOfSlot = (slot: number): string => {
      const { column, start } = partHolding(parts, slot);
      return column.type === "vector" ? slotName(column, slot - start) : column.name;
    };
    const categoriesOfSlot = (slot: number): Categories | undefined => {
      const { column, start } = partHolding(parts, slot);
      if (column.type === "vector") return column.categoriesOfSlot?.(slot - start);
      return column.type === "number" ? column.categories : undefined;
    };
    const { assemble } = await import("./assemble");
    const storage = await assemble(parts, size, table.rowCount, context.task);
    return addColumns(table, [
      { type: "vector", name: outputCol, size, storage, nameOfSlot, categoriesOfSlot },
    ]);
  },

  async picture({ input, output, params }) {
    const { packingPicture } = await import("../../summaries/pictures/packing");
    const { parts } = partsOf(input, params.inputCols);
    return packingPicture(
      output,
      getColumn(output, params.outputCol, "vector"),
      false,
      (slot) => partHolding(parts, slot).column.name,
    );
  },

  explain({ input, params }, { slot }) {
    const { column } = partHolding(partsOf(input, params.inputCols).parts, slot);
    return { working: `slot ${slot}`, note: `copied unchanged from ${quoted(column.name)}` };
  },
});
