import { float, type PythonCode } from "../../export/python/literals";
import { call, py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { NoEquivalent } from "../../export/sklearn/step";
import { valuesOfMap } from "./category-maps";
import { vectorIndexer } from "./vector-indexer";

/** Each slot is indexed by itself, in a dense matrix. */
const MOST_INDEXED_SLOTS = 4096;

export const vectorIndexerInSklearn = sklearnForm(vectorIndexer, (step) => {
  const { params, fitted, pinned } = step.run;
  if (fitted.numFeatures > MOST_INDEXED_SLOTS) throw new NoEquivalent("its vector is too wide to make dense");
  const given = (): Map<number, PythonCode[]> =>
    new Map(
      Object.entries(fitted.categoryMaps).map(([slot, map]) => [Number(slot), valuesOfMap(map).map(float)]),
    );
  const estimator = call("VectorIndexer", [], {
    max_categories: pinned ? undefined : params.maxCategories,
    handle_invalid: unless("error", params.handleInvalid),
    categories: pinned ? step.constant("categories", given()) : undefined,
  });
  const skip = py`df = df[[not np.isnan(vector).all() for vector in df[${step.output}]]]`;
  return [
    step.transformer({
      estimator,
      takesSparse: false,
      textbook: { estimator, needsOrder: pinned },
      givesSparse: step.staysSparse() && params.handleInvalid !== "skip",
    }),
    params.handleInvalid === "skip" && step.rows(skip, { isSkip: true }),
  ];
});
