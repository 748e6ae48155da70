import type { PythonCode } from "../../export/python/literals";
import { py } from "../../export/python/template";
import type { SparkEstimator } from "../../export/spark/classes";
import { identifier } from "../../export/spark/code";
import { addCurves, featureInputs, takesVector } from "../../export/spark/curves";
import type { Learned, Lowering } from "../../export/spark/lowering";
import { addEstimator, type FittedStage, oneRow } from "../../export/spark/spark-stage";
import { type Curve, over, plus, sqlDouble, times } from "../../export/spark/sql";
import type { ModelData } from "../../export/spark/steps";
import type { LinearMap } from "../../table/column";
import { addOnAssembled } from "./assembled.spark";
import { addSqlScaler, linearMapOf, type SqlScaler } from "./in-sql.spark";
import type { ScalerColumns } from "./linear-scaler";

export function constantCurve(value: number): Curve {
  return (x) => `IF(${x} IS NULL, NULL, ${sqlDouble(value)})`;
}

export function linearCurve({ centre, spread, stretch, offset }: LinearMap): Curve {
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

function missingRule(cell: Lowering, isComplete: boolean, spoilsFit: boolean): "keep" | "skip" | undefined {
  if (isComplete) return undefined;
  if (!cell.isSnippet || !spoilsFit) return "keep";
  cell.notice(
    "warning",
    "Spark's scaler cannot take missing values, so this leaves out their rows. Add Imputer in front to keep them.",
  );
  return "skip";
}

/** `missingSpoilsFit` is for a class that makes a whole feature NaN if one value is. */
export function addLinearScaler<P extends ScalerColumns, F, Class extends SparkEstimator>(
  cell: Lowering<P, F>,
  stage: FittedStage<NoInfer<P>, NoInfer<F>, Class> & { missingSpoilsFit?: boolean },
  learned: Learned,
  inSql: SqlScaler,
): void {
  if (cell.params.groupCols?.length) return addSqlScaler(cell, inSql);
  const inputs = featureInputs(cell);
  cell.learned = learned;
  if (takesVector(cell)) return addEstimator(cell, stage);
  if (!cell.refits)
    return addCurves(
      cell,
      inputs.map((_, at) => linearCurve(linearMapOf(cell, at))),
    );
  const isComplete = inputs.every((name) => cell.isComplete(name));
  const spoilsFit = stage.missingSpoilsFit === true && !isComplete;
  const { step, assembler } = addOnAssembled(cell, stage, missingRule(cell, isComplete, spoilsFit));
  if (spoilsFit && !cell.isSnippet)
    step.wrapper = { className: "SkipMissing", columns: py`${identifier(assembler)}.getInputCols()` };
}
