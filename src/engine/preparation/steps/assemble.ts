import { assemblableFeatures } from "../../stages/core/suggestions";
import { missingCount } from "../../table/statistics";
import { freeName } from "../../table/table";
import { countOf } from "../../wording";
import { namesOf, type Step } from "../preparation";

export const assemble: Step = {
  title: "Assemble the features",
  plan({ table }) {
    const columns = assemblableFeatures(table).filter(
      (column) => column.type !== "vector" || column.size > 0,
    );
    if (columns.length === 0 || (columns.length === 1 && columns[0].type === "vector")) return undefined;
    const width = columns.reduce((sum, column) => sum + (column.type === "vector" ? column.size : 1), 0);
    // A row is never dropped unseen. The result says where values are still missing.
    const lenient = columns.some((column) => missingCount(column) > 0) ? { handleInvalid: "keep" } : {};
    const params = { inputCols: namesOf(columns), outputCol: freeName(table, "features"), ...lenient };
    return {
      reason: `Spark's models take one vector. This one has ${countOf(width, "feature")}.`,
      columns: params.inputCols,
      drafts: [{ stage: "VectorAssembler", params }],
    };
  },
};
