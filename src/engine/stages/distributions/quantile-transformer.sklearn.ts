import type { PythonCode } from "../../export/python/literals";
import { call, numberRows, py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { NoEquivalent } from "../../export/sklearn/step";
import { testRowCount } from "../../table/table";
import { quantileTransformer } from "./quantile-transformer";

export const quantileTransformerInSklearn = sklearnForm(quantileTransformer, (step) => {
  const { params, fitted, pinned, input } = step.run;
  const { quantiles } = fitted;
  if (quantiles.some((list) => list.length !== quantiles[0].length))
    throw new NoEquivalent("its pinned features have different numbers of quantiles");
  const distribution = { output_distribution: unless("uniform", params.outputDistribution) };
  const shared = { undo: py`undo_transform`, takesSparse: false };
  if (pinned) {
    const given = step.constant("quantiles", numberRows(quantiles));
    return step.transformer({
      ...shared,
      estimator: call("PinnedQuantileTransformer", [given], distribution),
    });
  }
  const rows = input.rowCount - testRowCount(input);
  const made = (name: string, count: number): PythonCode =>
    call(name, [], { n_quantiles: count, ...distribution, subsample: null });
  const isSmall = rows < params.nQuantiles;
  return step.transformer({
    ...shared,
    estimator: made(isSmall ? "SmallTableQuantileTransformer" : "QuantileTransformer", params.nQuantiles),
    perColumn: true,
    textbook: { estimator: made("QuantileTransformer", Math.min(rows, params.nQuantiles)), hasInverse: true },
  });
});
