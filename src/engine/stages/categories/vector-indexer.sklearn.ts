import { float, type PythonCode } from "../../export/python/literals";
import { lines, py } from "../../export/python/template";
import { PINNED, X } from "../../export/sklearn/feature-wise";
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
  const index = py`
    categories = ${pinned ? given() : py`few_values(${step.training(X)}, ${params.maxCategories})`}
    unseen = pd.Series(False, df.index)
    for slot, values in categories.items():
        found = index_in(values, pd.Series(X[:, slot], df.index).dropna()).reindex(df.index)
        unseen |= found.isna()
        X[:, slot] = found.fillna(len(values))`;
  return lines(
    pinned && PINNED,
    step.mapVector(params.inputCol, index, X, false),
    step.handleInvalid(params.handleInvalid, py`unseen`, "a value is missing or unseen"),
  );
});
