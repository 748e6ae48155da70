import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { minHashLsh } from "./min-hash-lsh";

export const minHashLshInSklearn = sklearnForm(minHashLsh, (step) => {
  const { params, fitted, pinned } = step.run;
  const coefficients = step.constant("coefficients", fitted.randCoefficients);
  const estimator = functionTransformer(py`min_hashes`, { coefficients }, false);
  return step.transformer({
    estimator,
    takesSparse: step.facts(params.inputCol).sparse ?? false,
    comment: !pinned && py`# Drawn from the seed as Spark draws them. They do not depend on the table.`,
    textbook: { estimator, takesSparse: true, needsOrder: true },
  });
});
