import type { PythonCode } from "../../export/python/literals";
import { py } from "../../export/python/template";
import type { SparkEstimator } from "../../export/spark/classes";
import { addCurves, featureInputs, takesVector } from "../../export/spark/curves";
import type { Learned, Lowering } from "../../export/spark/lowering";
import { addEstimator, addSparkStage, type FittedStage, oneRow } from "../../export/spark/spark-stage";
import { type Curve, over, plus, sqlDouble, times } from "../../export/spark/sql";
import type { ModelData } from "../../export/spark/steps";
import type { LinearMap } from "../../table/column";
import type { FeatureWise } from "../core/feature-wise";
import type { StageRun } from "../core/stage";

/** A linear scaler's inverse needs nothing of its run but the settings and the fitted values. */
export function linearMapOf(scaler: Lowering, feature: number): LinearMap {
  const settings = { params: scaler.params, fitted: scaler.fitted } as StageRun;
  return scaler.plan.stage.inverse!(settings, feature).linear!;
}

export function constantCurve(value: number): Curve {
  return (x) => `IF(${x} IS NULL, NULL, ${sqlDouble(value)})`;
}

function linearCurve({ centre, spread, stretch, offset }: LinearMap): Curve {
  if (stretch === 0) return constantCurve(offset);
  return (x) => plus(times(over(plus(x, -centre), spread), stretch), offset);
}

/** Pinned values may leave out a list that the parameters make no use of. */
export function savedVectors(lists: Record<string, number[] | undefined>): ModelData {
  const zeros =
    Object.values(lists)
      .find(Boolean)
      ?.map(() => 0) ?? [];
  return oneRow(
    Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, ["vector", list ?? zeros]])),
  );
}

/** Without centring, a feature that has no spread still comes back as its one value. */
export function centredLists(
  centres: PythonCode,
  spread: PythonCode,
  isCentred: boolean,
  isScaled: boolean,
): Learned {
  if (!isScaled) return { centre: isCentred ? centres : undefined };
  return { spread, centre: isCentred ? centres : py`${centres} * (spread == 0)` };
}

/** Spark's scalers take one vector, so plain columns are joined, scaled and taken apart again. */
export function addLinearScaler<P extends FeatureWise, F, Class extends SparkEstimator>(
  cell: Lowering<P, F>,
  stage: FittedStage<NoInfer<P>, NoInfer<F>, Class>,
  learned: Learned,
): void {
  const inputs = featureInputs(cell);
  cell.learned = learned;
  if (takesVector(cell)) return addEstimator(cell, stage);
  if (!cell.refits)
    return addCurves(
      cell,
      inputs.map((_, at) => linearCurve(linearMapOf(cell, at))),
    );
  const [inputCols, outputCols] = [inputs, cell.outputs].map((names) =>
    names.map((name) => cell.names.plain(name)),
  );
  if (stage.className === "StandardScaler") {
    const { withMean, withStd } = cell.plan.params;
    const switches = { withMean: withMean ? true : undefined, withStd: withStd ? undefined : false };
    cell.addHelper("ColumnStandardScaler", [], { inputCols, outputCols, ...switches });
    cell.estimator = cell.steps[0].variable;
    return;
  }
  const [raw, scaled] = [cell.names.temporary("_raw"), cell.names.temporary("_scaled")];
  cell.add(
    { className: "VectorAssembler", params: { inputCols, outputCol: raw, handleInvalid: "keep" } },
    "assemble",
  );
  addSparkStage(cell, {
    ...stage,
    changes: Object.assign({ inputCol: raw, outputCol: scaled }, stage.changes),
  });
  cell.addHelper("to_columns", [scaled, outputCols], { drop: [raw, scaled] }, "take_apart");
}
