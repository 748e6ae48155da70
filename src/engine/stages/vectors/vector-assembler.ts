import { type Fix, UserError } from "../../problems";
import { type Categories, isMissing, type Column } from "../../table/column";
import { MAX_VECTOR_SIZE } from "../../table/limits";
import { newestVersion } from "../../table/lineage";
import { missingCount } from "../../table/statistics";
import { addColumns, freeName, getColumn, type Table } from "../../table/table";
import { slotName } from "../../table/vector";
import { countOf, quoted, quotedList } from "../../wording";
import { describeMissing, handleInvalidParam, SKIP_ROWS, skipRows } from "../core/invalid";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { assemblableFeatures } from "../core/suggestions";
import { assemble, type Part, type Source } from "./assemble";
import { packingPicture } from "./packing.picture";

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

/** Swaps each incomplete column for the filled version that the table has, or for one from a new Imputer. */
function fillingFix(table: Table, inputCols: readonly string[], incomplete: readonly Source[]): Fix[] {
  if (incomplete.some((column) => column.type !== "number")) return [];
  const isFilled = (version: Column): boolean =>
    version.type === "number" && !version.categories && missingCount(version) === 0;
  const filled = new Map(
    incomplete.map((column) => [column.name, newestVersion(table, column, isFilled).name]),
  );
  const unfilled = [...filled.keys()].filter((name) => filled.get(name) === name);
  const outputCols = unfilled.map((name) => freeName(table, `${name}_Imputed`));
  unfilled.forEach((name, at) => filled.set(name, outputCols[at]));
  const params = {
    inputCols: [...new Set(inputCols.map((name) => filled.get(name) ?? name))],
    handleInvalid: undefined,
  };
  if (unfilled.length === 0) return [{ label: `Use ${quotedList([...filled.values()], 1)}`, params }];
  const imputer = { stage: "Imputer", params: { inputCols: unfilled, outputCols } };
  return [{ label: "Add an Imputer", insertBefore: [imputer], params }];
}

export const vectorAssembler = defineStage({
  id: "VectorAssembler",
  group: "Vectors",
  summary: "Columns into one vector",
  description:
    "Joins number, true/false and vector columns into one vector, the form that most Spark stages and models take. No value changes.",
  keywords: [
    "feature vector",
    "feature matrix",
    "design matrix",
    "combine",
    "concatenate",
    "hstack",
    "ColumnTransformer",
  ],
  reference: "Spark",
  maxSlots: Infinity,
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
  fedBy: "Imputer",

  suggest(table) {
    const columns = assemblableFeatures(table);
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
    const incomplete = partsOf(input, inputCols)
      .parts.map((part) => part.column)
      .filter((column) => missingCount(column) > 0);
    const filling = incomplete.length > 0 ? fillingFix(input, inputCols, incomplete) : [];
    if (incomplete.length > 0 && handleInvalid === "error") {
      const wayOut = filling.length > 0 ? `${filling[0].label}, or skip these rows` : "Skip these rows";
      throw new UserError(`${describeMissing(input, incomplete[0])} ${wayOut} (handleInvalid).`, [
        ...filling,
        SKIP_ROWS,
      ]);
    }
    const hasGap = (row: number): boolean => incomplete.some((column) => isMissing(column, row));
    const table =
      handleInvalid === "skip" && incomplete.length > 0
        ? skipRows(input, hasGap, "with a missing value", context, filling)
        : input;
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
    if (size > MAX_VECTOR_SIZE) {
      throw new UserError(
        `${quoted(outputCol)} would have ${countOf(size, "slot")}, and the limit is ${countOf(MAX_VECTOR_SIZE, "slot")}. Assemble fewer or smaller vectors.`,
      );
    }
    const storage = await assemble(parts, size, table.rowCount, context.task);
    return addColumns(table, [
      { type: "vector", name: outputCol, size, storage, nameOfSlot, categoriesOfSlot },
    ]);
  },

  picture({ input, output, params }) {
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
