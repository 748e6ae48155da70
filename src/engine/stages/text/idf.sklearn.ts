import { lines, numbers, py } from "../../export/python/template";
import { applied, PINNED, X } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { idf } from "./idf";

export const idfInSklearn = sklearnForm(idf, (step) => {
  const { params, fitted, pinned } = step.run;
  const known = step.training(X);
  const fit = lines(
    py`
      # Not TfidfTransformer: it adds 1 to each weight, and scales each row to length 1.
      rows_with = (${known} > 0).sum(axis=0)
      weights = np.log((${known}.shape[0] + 1) / (rows_with + 1))`,
    params.minDocFreq > 0 && py`weights[rows_with < ${params.minDocFreq}] = 0`,
  );
  const weighted = applied((x, of) => py`${x} * ${of(py`weights`)}`, step.staysSparse());
  return step.mapVector(
    params.inputCol,
    pinned ? lines(PINNED, py`weights = ${numbers(fitted.idf)}`) : fit,
    weighted,
  );
});
