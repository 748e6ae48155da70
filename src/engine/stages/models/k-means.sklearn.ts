import { call, numberRows, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { kMeans } from "./k-means";
import { modelPart } from "./models.sklearn";

export const kMeansInSklearn = sklearnForm(kMeans, (step) => {
  const { params, fitted, pinned } = step.run;
  const centres = step.constant("centres", numberRows(fitted.clusterCenters));
  return modelPart(step, {
    estimator: functionTransformer(py`nearest_centre`, { centres }, false),
    comment:
      !pinned &&
      step.state.caveats.inform(
        "scikit-learn's KMeans starts from other centres. The script carries the notebook's, and does not fit them again.",
      ),
    textbook: {
      estimator: call("KMeans", [], { n_clusters: params.k, n_init: 30, random_state: params.seed >>> 0 }),
      differs: "KMeans starts from other centres, so the clusters or their numbers may differ.",
    },
  });
});
