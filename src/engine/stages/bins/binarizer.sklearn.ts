import type { PythonCode } from "../../export/python/literals";
import { lines, py } from "../../export/python/template";
import { pairsOf } from "../../export/sklearn/columns";
import { applied } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { binarizer } from "./binarizer";

export const binarizerInSklearn = sklearnForm(binarizer, (step) => {
  const { params } = step.run;
  const cuts = pairsOf(step).map(({ input, output }, at) => {
    const threshold = params.thresholds?.[at] ?? params.threshold;
    if (!step.isVector(input)) {
      step.note(output, { categories: { count: py`2`, holdsOnlyThese: true } });
      return py`df[${output}] = (df[${input}] > ${threshold}).astype(float)`;
    }
    // Below zero Spark starts from all ones, so there NaN stays 1.
    const above = (x: PythonCode): PythonCode =>
      threshold < 0 ? py`1.0 - (${x} <= ${threshold})` : py`(${x} > ${threshold}).astype(float)`;
    const asSparse = step.staysSparse(output);
    return lines(py`X = ${step.matrix([input], asSparse)}`, step.store([output], applied(above, asSparse)));
  });
  return lines(py`# Not scikit-learn's Binarizer: it refuses missing values.`, ...cuts);
});
