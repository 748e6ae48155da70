import { call, py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { labelRuleIn, rFormula } from "./r-formula";
import { parseFormula } from "./r-terms";

export const rFormulaInSklearn = sklearnForm(rFormula, (step) => {
  const { input, params, fitted, pinned } = step.run;
  const { featuresCol, labelCol, handleInvalid } = params;
  const { label = "", hasIntercept } = parseFormula(params.formula);
  const invalid = { handle_invalid: unless("error", handleInvalid) };
  const isSparse = step.staysSparse(featuresCol);
  const labels = new Map(fitted.textCols.map((name, at) => [name, fitted.labelsArray[at]]));
  const features = step.transformer({
    estimator: call("RFormula", [step.constant("terms", fitted.terms)], {
      intercept: unless(true, hasIntercept),
      order: pinned ? undefined : unless("frequencyDesc", params.stringIndexerOrderType),
      labels: pinned ? step.constant("labels", labels) : undefined,
      ...invalid,
      sparse_output: unless(false, isSparse),
    }),
    inputs: [...new Set(fitted.terms.flat())],
    outputs: [featuresCol],
    reads: "columns",
  });
  step.note(featuresCol, { assembled: true, learnedSlots: labels.size > 0 });
  const rule = labelRuleIn(input, params);
  const classes = pinned && fitted.classes ? step.constant("classes", [fitted.classes]) : undefined;
  return [
    features,
    handleInvalid === "skip" &&
      step.rows(py`df = df[df[${featuresCol}].map(is_complete).astype(bool)]`, { isSkip: true }),
    rule === "cast" &&
      step.function(py`
        if ${label} in df:
            df[${labelCol}] = df[${label}].to_numpy(float, na_value=np.nan)`),
    rule === "index" &&
      step.transformer({
        estimator: call("StringIndexer", [], { ...invalid, labels: classes }),
        inputs: [label],
        outputs: [labelCol],
      }),
    rule === "index" && step.skipMissing(handleInvalid, [labelCol]),
  ];
});
