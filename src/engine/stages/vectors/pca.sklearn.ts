import { lines, numberRows, py } from "../../export/python/template";
import { PINNED, X } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { trainingTable } from "../../pipeline/training";
import { getColumn } from "../../table/table";
import { pca } from "./pca";
import { axesFoundFor } from "./principal-axes";
import type { VectorStep } from "./vectors.sklearn";

/** Axes whose shares of the variance are closer than this are a toss-up between two solvers. */
const LEAST_GAP = 1e-10;

function hasTiedAxes({ run: { input, read, params } }: VectorStep<{ k: number }>): boolean {
  const training = trainingTable(input, read);
  const shares =
    axesFoundFor(getColumn(training, params.inputCol, "vector"))?.map(({ share }) => share) ?? [];
  return (
    params.k >= training.rowCount ||
    shares.slice(1, params.k + 1).some((share, at) => shares[at] - share < LEAST_GAP)
  );
}

export const pcaInSklearn = sklearnForm(pca, (step) => {
  const { params, fitted, pinned } = step.run;
  const isTied = !pinned && hasTiedAxes(step);
  const why = isTied
    ? step.state.caveats.inform(
        "Some of PCA's components have equal variance or none, so scikit-learn could pick other directions. The script carries the notebook's, and does not fit them again.",
      )
    : PINNED;
  const fit =
    pinned || isTied
      ? lines(why, py`axes = ${numberRows(fitted.pc)}`)
      : py`
        axes = PCA(${params.k}, svd_solver="full").fit(${step.training(X)}).components_.T
        # Signs are arbitrary. Scalebook makes the first of the largest loadings positive.
        leading = (abs(axes) >= abs(axes).max(axis=0) * (1 - 1e-9)).argmax(axis=0)
        axes = axes * np.sign(axes[leading, range(${params.k})])
        # Not transform(): it centres the rows first, and Spark does not.`;
  return step.mapVector(params.inputCol, fit, py`X @ axes`, false);
});
