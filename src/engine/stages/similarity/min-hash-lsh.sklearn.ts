import { py } from "../../export/python/template";
import { PINNED } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { minHashLsh } from "./min-hash-lsh";

export const minHashLshInSklearn = sklearnForm(minHashLsh, (step) => {
  const { params, fitted, pinned } = step.run;
  const fit = py`
    ${pinned ? PINNED : py`# Drawn from the seed as Spark draws them. They do not depend on the table.`}
    a, b = np.array(${fitted.randCoefficients}).T
    members = np.split(X.indices.astype(np.int64) + 1, X.indptr[1:-1])
    hashes = [((np.outer(slots, a) + b) % 2038074743).min(axis=0) for slots in members]`;
  return step.mapVector(params.inputCol, fit, py`np.array(hashes, float)`, true);
});
