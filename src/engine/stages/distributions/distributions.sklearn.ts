import type { PythonCode } from "../../export/python/literals";
import { py } from "../../export/python/template";
import { X } from "../../export/sklearn/feature-wise";
import type { Step } from "../../export/sklearn/step";
import type { FeatureWise } from "../core/feature-wise";

/** `inverse` takes a matrix of all the fitted features. */
export function undoByInverse(
  step: Step<FeatureWise, unknown>,
  inverse: (all: PythonCode) => PythonCode,
  count: number,
): void {
  step.state.undo.set(step.run.cellId, (features, isSparse) => {
    const values = isSparse ? py`X.toarray()` : X;
    if (!features) return inverse(values);
    const alone = inverse(py`np.tile(x[:, None], ${count})`);
    return py`np.transpose([${alone}[:, feature] for x, feature in zip(${values}.T, ${features})])`;
  });
}
