import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { PINNED } from "../../export/sklearn/step";
import { minHashLsh } from "./min-hash-lsh";

export const minHashLshInSklearn = sklearnForm(minHashLsh, (step) =>
  step.function(py`
    X = ${step.matrix(step.inputs, true)}
    ${step.run.pinned ? PINNED : py`# Drawn from the seed as Spark draws them. They do not depend on the table.`}
    a, b = np.array(${step.constant("coefficients", step.run.fitted.randCoefficients)}).T
    members = np.split(X.indices.astype(np.int64) + 1, X.indptr[1:-1])
    hashes = [((np.outer(slots, a) + b) % 2038074743).min(axis=0) for slots in members]
    ${step.store(py`np.array(hashes, float)`)}`),
);
