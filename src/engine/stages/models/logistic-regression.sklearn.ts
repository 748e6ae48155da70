import { call, numberRows, numbers, py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { logisticRegression, thresholdsOf } from "./logistic-regression";
import { modelPart, rounded, standardizing, trainingLabels } from "./models.sklearn";

export const logisticRegressionInSklearn = sklearnForm(logisticRegression, (step) => {
  const { params, fitted, pinned } = step.run;
  const { regParam, standardization } = params;
  const scoreCount = fitted.interceptVector.length;
  const thresholds = thresholdsOf(params, fitted);
  const intercept = { fit_intercept: unless(true, params.fitIntercept) };
  const results = { thresholds, with_scores: unless(false, params.rawPredictionCol !== undefined) };
  const estimator = pinned
    ? functionTransformer(
        py`logistic_prediction`,
        {
          coefficients: step.constant("coefficients", numberRows(fitted.coefficientMatrix)),
          intercepts: numbers(fitted.interceptVector),
          ...results,
        },
        false,
      )
    : call("SparkLogisticRegression", [], {
        reg_param: unless(0, regParam),
        ...intercept,
        standardization: unless(true, standardization),
        multinomial: unless(false, scoreCount === 2),
        classes: scoreCount > 2 ? scoreCount : undefined,
        ...results,
      });

  const labels = trainingLabels(step);
  // StandardScaler divides by n where Spark divides by n − 1, and scikit-learn gives two classes one score.
  const correction = standardization ? labels.length / Math.max(1, labels.length - 1) : 1;
  const halving = scoreCount > 1 && new Set(labels).size === 2 ? 2 : 1;
  const C = regParam > 0 ? rounded(halving / (labels.length * regParam * correction)) : py`np.inf`;
  const model = call("LogisticRegression", [], { C, ...intercept, max_iter: 1000, tol: 1e-8 });
  const differences = [
    regParam > 0 && "C is Spark's regParam for this table's number of rows.",
    thresholds && "predict() takes the most probable class, without the notebook's threshold.",
  ];
  return modelPart(step, {
    estimator,
    textbook: {
      estimator: standardization || regParam === 0 ? standardizing(step, model) : model,
      classifies: true,
      differs: differences.filter(Boolean).join(" ") || undefined,
    },
  });
});
