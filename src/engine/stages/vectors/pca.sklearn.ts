import { call, numberRows, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { getColumn } from "../../table/table";
import { trainingTable } from "../../pipeline/training";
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
  const textbook = {
    estimator: call("PCA", [], { n_components: params.k }),
    differs: "PCA centres the rows first and may flip a sign, so components can be shifted or mirrored.",
  };
  if (!pinned && !hasTiedAxes(step)) {
    const estimator = call("UncentredPCA", [], { n_components: params.k, svd_solver: "full" });
    return step.transformer({ estimator, takesSparse: false, textbook });
  }
  const axes = step.constant("axes", numberRows(fitted.pc));
  const estimator = functionTransformer(py`project`, { axes }, false);
  return step.transformer({
    estimator,
    takesSparse: false,
    comment:
      !pinned &&
      step.state.caveats.inform(
        "Some of PCA's components have equal variance or none, so scikit-learn could pick other directions. The script carries the notebook's, and does not fit them again.",
      ),
    textbook: pinned ? { estimator, needsOrder: true } : textbook,
  });
});
