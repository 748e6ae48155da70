import { sparkForm } from "../../export/spark/form";
import { addEstimator, oneRow } from "../../export/spark/spark-stage";
import { vectorIndexer } from "./vector-indexer";

function withNumberKeys<T>(record: Record<string, T>, convert: (value: T) => unknown): Map<number, unknown> {
  return new Map(Object.entries(record).map(([key, value]) => [Number(key), convert(value)]));
}

export const vectorIndexerInSpark = sparkForm(vectorIndexer, (cell) => {
  cell.describesSlots = true;
  addEstimator(cell, {
    className: "VectorIndexer",
    passed: ["inputCol", "maxCategories", "handleInvalid"],
    saved: ({ numFeatures, categoryMaps }) =>
      oneRow({
        numFeatures: ["integer", numFeatures],
        categoryMaps: [
          { map: ["integer", { map: ["double", "integer"] }] },
          withNumberKeys(categoryMaps, (indices) => withNumberKeys(indices, Number)),
        ],
      }),
  });
  const maps = Object.values(cell.knownFitted?.categoryMaps ?? {});
  if (maps.some((indices) => !("0.0" in indices)))
    cell.notice(
      "warning",
      "In a sparse vector, Spark treats a zero that it was not fitted on as the first category. The notebook treats it as unseen.",
    );
});
