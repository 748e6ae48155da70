import { UserError } from "../../problems";
import { isMissing } from "../../table/column";
import { missingCount } from "../../table/statistics";
import { getColumn } from "../../table/table";
import { countOf, quoted } from "../../wording";
import { describeMissing, SKIP_ROWS, skipRows } from "../core/invalid";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { candidateColumns } from "../core/suggestions";

export const vectorSizeHint = defineStage({
  id: "VectorSizeHint",
  group: "Vectors",
  summary: "Check a vector's size",
  description:
    "States how many slots a vector has, and checks every row. Spark needs this before it can assemble a vector whose size it does not know, as on a stream. No value changes.",
  keywords: ["vector size", "length", "dimension", "n_features", "validate", "streaming"],
  reference: "Spark",
  maxSlots: Infinity,
  params: {
    inputCol: param.column({ label: "Column", help: "The vector to check.", accepts: ["vector"] }),
    size: param.number({ label: "Size", help: "How many slots it must have.", integer: true, min: 0 }),
    handleInvalid: param.choice({
      label: "Missing vectors",
      help: "What to do with a row whose vector is missing.",
      default: "error",
      options: { error: "Stop with an error", skip: "Skip the row", optimistic: "Do not check" },
    }),
  },
  fedBy: "VectorAssembler",

  suggest(table) {
    const vector = candidateColumns(table, "vector").at(-1);
    return (
      vector && {
        inputCol: vector.name,
        size: vector.size,
        handleInvalid: missingCount(vector) > 0 ? "skip" : undefined,
      }
    );
  },
  outputs: () => [],

  transform(table, { inputCol, size, handleInvalid }, _fitted, context) {
    const vector = getColumn(table, inputCol, "vector");
    // Spark too lets no hint contradict a size that it knows, whatever handleInvalid is.
    if (vector.size !== size) {
      throw new UserError(
        `${quoted(inputCol)} has ${countOf(vector.size, "slot")}, not ${size}. Correct the size, or the vector.`,
        [{ label: `Use ${vector.size}`, params: { size: vector.size } }],
      );
    }
    if (handleInvalid === "optimistic") return table;
    if (handleInvalid === "error" && missingCount(vector) > 0)
      throw new UserError(`${describeMissing(table, vector)} Skip these rows (handleInvalid).`, [SKIP_ROWS]);
    return skipRows(table, (row) => isMissing(vector, row), "with no vector", context);
  },

  async picture({ input, output, params }) {
    const { rowChangePicture } = await import("../core/row-change.picture");
    const { inputCol: column } = params;
    const vector = getColumn(input, column, "vector");
    return rowChangePicture(input, output, {
      causes: [{ column, label: "No vector", applies: (row) => isMissing(vector, row) }],
    });
  },
});
