import type { StageRun } from "../../../stages/core/stage";
import type { LinearMap } from "../../../table/column";
import type { Exporter, Lowering } from "../lowering";
import { over, plus, sqlDouble, times, withValue } from "../sql";
import { addDeclared, declaredParams } from "./declared";
import { addCurves, type Curve, featureInputs, takesVector } from "./feature-curves";

/** A linear scaler's inverse needs nothing of its run but the settings and the fitted values. */
export function linearMapOf(scaler: Lowering, feature: number): LinearMap {
  const settings = { params: scaler.params(), fitted: scaler.fitted() } as StageRun;
  return scaler.plan.stage.inverse!(settings, feature).linear!;
}

export function constantCurve(value: number): Curve {
  return (x) => `IF(${x} IS NULL, NULL, ${sqlDouble(value)})`;
}

function linearCurve({ centre, spread, stretch, offset }: LinearMap): Curve {
  if (stretch === 0) return constantCurve(offset);
  return (x) => plus(times(over(plus(x, -centre), spread), stretch), offset);
}

/** Spark's scalers take one vector, so the columns are joined, scaled and taken apart again. */
function addThroughVector(cell: Lowering, inputCols: string[], outputCols: string[]): void {
  const [raw, scaled] = [cell.names.temporary("_raw"), cell.names.temporary("_scaled")];
  const params = { inputCols, outputCol: raw, handleInvalid: "keep" };
  cell.add({ className: "VectorAssembler", params }, "assemble");
  addDeclared(cell, { inputCol: raw, outputCol: scaled, inputCols: undefined, outputCols: undefined });
  cell.addHelper("to_columns", [scaled, outputCols], { drop: [raw, scaled] }, "take_apart");
}

function exportLinearScaler(cell: Lowering): void {
  const inputs = featureInputs(cell);
  if (takesVector(cell)) return addDeclared(cell);
  if (!cell.refits)
    return addCurves(
      cell,
      inputs.map((_, at) => linearCurve(linearMapOf(cell, at))),
    );
  const [inputCols, outputCols] = [inputs, cell.outputs].map((names) =>
    names.map((name) => cell.names.plain(name)),
  );
  if (cell.id !== "StandardScaler") return addThroughVector(cell, inputCols, outputCols);
  const params = declaredParams(cell, { inputCol: undefined, outputCol: undefined, inputCols, outputCols });
  cell.estimator = cell.add({ className: "ColumnStandardScaler", params });
}

function lengthSql(values: readonly string[], p: number): string {
  const sizes = values.map((value) => `abs(${value})`);
  if (p === 1) return sizes.join(" + ");
  if (p === 2) return `sqrt(${values.map((value) => `${value} * ${value}`).join(" + ")})`;
  if (p === Infinity) return `greatest(0D, ${sizes.join(", ")})`;
  // Sizes are divided by the largest first, so that their powers neither overflow nor vanish.
  const powers = `power(size / nullif(array_max(sizes), 0), ${sqlDouble(p)})`;
  const length = `array_max(sizes) * power(aggregate(sizes, 0D, (sum, size) -> sum + ${powers}), ${sqlDouble(1 / p)})`;
  return withValue(
    "sizes",
    `array(${sizes.join(", ")})`,
    `IF(forall(sizes, size -> size = 0), 0D, ${length})`,
  );
}

function exportNormalizer(cell: Lowering): void {
  if (takesVector(cell)) return addDeclared(cell);
  const values = featureInputs(cell).map((name) => cell.value(name));
  const length = cell.names.temporary("_length");
  const shares = values.map((value) => `${value} / IF(${length} = 0, 1, ${length})`);
  cell.addColumnsFrom(length, lengthSql(values, cell.params<{ p: number }>().p), cell.outputs, shares);
}

export const SCALING_EXPORTERS: Record<string, Exporter> = {
  MinMaxScaler: exportLinearScaler,
  StandardScaler: exportLinearScaler,
  MaxAbsScaler: exportLinearScaler,
  RobustScaler: exportLinearScaler,
  Normalizer: exportNormalizer,
};
