import type { PythonCode } from "../../export/python/literals";
import { call, numberRows, numbers, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import type { TransformerPart } from "../../export/sklearn/parts";
import type { Step } from "../../export/sklearn/step";
import { denseRow } from "../../models/rows";
import { type KeptRows, type NeighboursParams, trainingRowsOf } from "./k-neighbors";
import { kNeighborsClassifier } from "./k-neighbors-classifier";
import { kNeighborsRegressor } from "./k-neighbors-regressor";
import { modelPart } from "./models.sklearn";

type NeighboursStep = Step<NeighboursParams, KeptRows>;

function pinnedRows(step: NeighboursStep): PythonCode {
  const { fitted, params } = step.run;
  const { size, values, indices, offsets } = fitted.rows;
  if (indices && offsets && step.facts(params.featuresCol).sparse) {
    const [data, slots, starts] = [numbers(values), indices, offsets].map((list) =>
      step.constant("rows", list),
    );
    return py`sparse.csr_matrix((${data}, ${slots}, ${starts}), (${fitted.labels.length}, ${size}))`;
  }
  const rows = trainingRowsOf(fitted);
  return step.constant("rows", numberRows(fitted.labels.map((_, row) => Array.from(denseRow(rows, row)))));
}

function neighboursPart(step: NeighboursStep): TransformerPart {
  const { stage, params, fitted, pinned } = step.run;
  const model = call(stage.id, [], { n_neighbors: params.k });
  const given = pinned
    ? { rows: pinnedRows(step), labels: step.constant("labels", numbers(fitted.labels)) }
    : {};
  const differs = "Among training rows that are equally far, scikit-learn may take other neighbours.";
  return modelPart(step, {
    estimator: call("Predictions", [model], given),
    comment: step.state.caveats.inform(differs),
    textbook: { estimator: model, classifies: stage.id === kNeighborsClassifier.id, differs },
  });
}

export const kNeighborsClassifierInSklearn = sklearnForm(kNeighborsClassifier, neighboursPart);
export const kNeighborsRegressorInSklearn = sklearnForm(kNeighborsRegressor, neighboursPart);
