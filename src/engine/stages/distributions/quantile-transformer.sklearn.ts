import { call, numberRows, py, unless } from "../../export/python/template";
import { featureWise, PINNED, X } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { NoEquivalent } from "../../export/sklearn/step";
import { undoByInverse } from "./distributions.sklearn";
import { quantileTransformer } from "./quantile-transformer";

export const quantileTransformerInSklearn = sklearnForm(quantileTransformer, (step) => {
  const {
    params,
    fitted: { quantiles },
    pinned,
  } = step.run;
  if (quantiles.some((list) => list.length !== quantiles[0].length))
    throw new NoEquivalent("its pinned features have different numbers of quantiles");
  const transformer = step.variable("ranks");
  const distribution = { output_distribution: unless("uniform", params.outputDistribution) };
  const training = step.training(X);
  const fit = pinned
    ? py`
      ${PINNED}
      ${transformer} = ${call("QuantileTransformer", [], distribution)}
      ${transformer}.n_features_in_ = ${quantiles.length}
      ${transformer}.quantiles_ = ${numberRows(quantiles)}.T
      ${transformer}.references_ = np.linspace(0, 1, ${quantiles[0].length})`
    : py`
      # Fitted on every row, where scikit-learn would draw a sample of 10,000.
      ${transformer} = ${call("QuantileTransformer", [], { n_quantiles: py`min(${params.nQuantiles}, len(${training}))`, ...distribution, subsample: null })}
      ${transformer}.fit(${training})`;
  undoByInverse(step, (all) => py`${transformer}.inverse_transform(${all})`, quantiles.length);
  return featureWise(step, fit, py`${transformer}.transform(X)`, true);
});
