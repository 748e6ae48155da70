import type { Exporter, Lowering } from "../lowering";
import { over, plus, sqlDouble, sqlText, times, withValue } from "../sql";
import { noticeCarried } from "./declared";
import { addCurves, type Curve, type Curves } from "./feature-curves";
import { inverseQuantileCurve, quantileCurve } from "./quantile-sql";

interface LogParams {
  base: number;
  offset: number;
}

interface Power {
  isBoxCox: boolean;
  lambda: number;
  mean: number;
  scale: number;
}

/** Spark's logarithm would quietly give null where the notebook stops. */
function aboveZero(value: string, stage: string, result: string): string {
  return `IF(${value} <= 0, raise_error(${sqlText(`${stage} takes only values above 0.`)}),\n    ${result})`;
}

function logCurve({ base, offset }: LogParams): Curve {
  const unit = Math.log(base);
  return (x) => {
    const lifted = plus(x, offset);
    const log = base === 10 || base === 2 ? `log${base}(${lifted})` : over(`ln(${lifted})`, unit);
    const exact = offset === 1 ? `IF(abs(${x}) < 0.5, ${over(`log1p(${x})`, unit)}, ${log})` : log;
    return aboveZero(lifted, "Log", exact);
  };
}

function inverseLogCurve({ base, offset }: LogParams): Curve {
  return (z) => {
    const value = plus(`power(${sqlDouble(base)}, ${z})`, -offset);
    return offset === 1 ? `IF(abs(${z}) < 0.5, expm1(${times(z, Math.log(base))}), ${value})` : value;
  };
}

function powersOf(cell: Lowering): Power[] {
  const { method, standardize } = cell.params();
  const { lambdas, mean, scale } = cell.fitted<Record<string, number[]>>();
  return lambdas.map((lambda, at) => ({
    isBoxCox: method === "box-cox",
    lambda,
    mean: standardize ? mean[at] : 0,
    scale: standardize ? scale[at] : 1,
  }));
}

function powerCurve({ isBoxCox, lambda, mean, scale }: Power): Curve {
  const bend = (log: string, exponent: number): string =>
    exponent === 0 ? log : over(`expm1(${times(log, exponent)})`, exponent);
  return (x) => {
    const power = isBoxCox
      ? aboveZero(x, "Box-Cox", bend(`ln(${x})`, lambda))
      : `IF(${x} < 0,\n    ${bend(`-log1p(-${x})`, lambda - 2)},\n    ${bend(`log1p(${x})`, lambda)})`;
    return over(plus(power, -mean), scale);
  };
}

function inversePowerCurve({ isBoxCox, lambda, mean, scale }: Power): Curve {
  const unbend = (exponent: number): string =>
    exponent === 0 ? "y" : over(`log1p(${times("y", exponent)})`, exponent);
  const value = isBoxCox
    ? `exp(${unbend(lambda)})`
    : `IF(y < 0, -expm1(-${unbend(lambda - 2)}), expm1(${unbend(lambda)}))`;
  return (z) => withValue("y", plus(times(z, scale), mean), value);
}

function quantileCurves(cell: Lowering, curveOf: typeof quantileCurve): Curve[] {
  const isNormal = cell.params().outputDistribution === "normal";
  return cell.fitted<{ quantiles: number[][] }>().quantiles.map((landmarks) => curveOf(landmarks, isNormal));
}

function clipCurve({ min, max }: { min?: number; max?: number }): Curve {
  const limit = (x: string, test: string, bound?: number): string =>
    bound === undefined ? "" : `WHEN ${x} ${test} ${sqlDouble(bound)} THEN ${sqlDouble(bound)} `;
  return (x) =>
    (min ?? max) === undefined ? x : `CASE ${limit(x, "<", min)}${limit(x, ">", max)}ELSE ${x} END`;
}

/** By stage id: the curves that undo a stage which is not a linear scaler. */
export const INVERSE_CURVES: Record<string, (undone: Lowering) => Curves> = {
  Log: (undone) => inverseLogCurve(undone.params()),
  PowerTransformer: (undone) => powersOf(undone).map(inversePowerCurve),
  QuantileTransformer: (undone) => quantileCurves(undone, inverseQuantileCurve),
};

export const RESHAPING_EXPORTERS: Record<string, Exporter> = {
  Log: (cell) => addCurves(cell, logCurve(cell.params())),
  Clip: (cell) => addCurves(cell, clipCurve(cell.params())),
  Round: (cell) => addCurves(cell, (x) => `round(${x}, ${cell.params<{ scale: number }>().scale})`),

  PowerTransformer(cell) {
    addCurves(cell, powersOf(cell).map(powerCurve));
    noticeCarried(cell, "Spark has no power transform");
  },

  QuantileTransformer(cell) {
    addCurves(cell, quantileCurves(cell, quantileCurve));
    noticeCarried(cell, "Spark has no quantile transform");
  },
};
