import { float } from "../../export/python/literals";
import { call, numbers, py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { statisticsOf } from "../../table/statistics";
import { linearRegression, takesSampleDeviations } from "./linear-regression";
import { modelPart, rounded, standardizing, trainingLabels } from "./models.sklearn";

export const linearRegressionInSklearn = sklearnForm(linearRegression, (step) => {
  const { params, fitted, pinned } = step.run;
  const { regParam, standardization } = params;
  const intercept = { fit_intercept: unless(true, params.fitIntercept) };
  const isSample = takesSampleDeviations(params.solver, fitted.coefficients.length);
  const estimator = pinned
    ? functionTransformer(
        py`linear_prediction`,
        {
          coefficients: step.constant("coefficients", numbers(fitted.coefficients)),
          intercept: float(fitted.intercept),
        },
        false,
      )
    : call("SparkLinearRegression", [], {
        reg_param: unless(0, regParam),
        ...intercept,
        standardization: unless(true, standardization),
        ddof: isSample ? 1 : undefined,
      });
  if (regParam === 0)
    return modelPart(step, { estimator, textbook: { estimator: call("LinearRegression", [], intercept) } });

  const { count, std } = statisticsOf(trainingLabels(step));
  const correction = count / Math.max(1, count - 1);
  const deviation = (isSample ? std : std / Math.sqrt(correction)) || 1;
  const alpha = ((count * regParam) / deviation) * (isSample && standardization ? correction : 1);
  const ridge = call("Ridge", [], { alpha: rounded(alpha), ...intercept });
  return modelPart(step, {
    estimator,
    textbook: {
      estimator: standardization ? standardizing(step, ridge) : ridge,
      differs:
        "alpha is Spark's regParam for this table: times its rows, over the target's standard deviation.",
    },
  });
});
