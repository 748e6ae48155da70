import { py } from "../../export/python/template";
import { featureWise, undoWith, X } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { log } from "./log";

export const logInSklearn = sklearnForm(log, (step) => {
  const { base, offset } = step.run.params;
  const isNatural = base === Math.E;
  undoWith(step, (x) => {
    if (offset === 1) return py`np.expm1(${isNatural ? x : py`${x} * np.log(${base})`})`;
    const raised = isNatural ? py`np.exp(${x})` : py`np.power(${base}, ${x})`;
    return offset === 0 ? raised : py`${raised} - ${offset}`;
  });
  const check = py`
    if (${step.staysSparse() ? py`X.data` : X} <= ${0 - offset}).any():
        raise ValueError(${`Log: only values above ${0 - offset} have a logarithm here`})`;
  return featureWise(step, check, (x) => {
    const lifted = offset === 0 ? x : py`${x} + ${offset}`;
    const natural = offset === 1 ? py`np.log1p(${x})` : py`np.log(${lifted})`;
    if (base !== 10 && base !== 2) return isNatural ? natural : py`${natural} / np.log(${base})`;
    // These two are exact on whole powers, where a quotient of logarithms is not.
    const exact = py`np.log${base}(${lifted})`;
    return offset === 1 ? py`np.where(abs(${x}) < 0.5, ${natural} / np.log(${base}), ${exact})` : exact;
  });
});
