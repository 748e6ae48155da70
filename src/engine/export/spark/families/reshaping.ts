import { baseOf, farSideOf, isRelative, type Power } from "../../../stages/distributions/power-curve";
import {
  type LearnedPower,
  learnedPower,
  type PowerSettings,
} from "../../../stages/distributions/power-transformer";
import type { Exporter, Lowering } from "../lowering";
import { over, plus, sqlDouble, sqlText, times, withValue } from "../sql";
import { noticeCarried } from "./declared";
import { addCurves, type Curve, type Curves } from "./feature-curves";
import { inverseQuantileCurve, quantileCurve } from "./quantile-sql";

interface LogParams {
  base: number;
  offset: number;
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

function powersOf(cell: Lowering): LearnedPower[] {
  const settings: PowerSettings = { params: cell.params(), fitted: cell.fitted() };
  return settings.fitted.lambdas.map((_, feature) => learnedPower(settings, feature));
}

function bend(log: string, exponent: number): string {
  return exponent === 0 ? log : over(`expm1(${times(log, exponent)})`, exponent);
}

function unbend(result: string, exponent: number): string {
  return exponent === 0 ? result : over(`log1p(${times(result, exponent)})`, exponent);
}

function relativeLog({ method, reference }: Power, x: string): string {
  const [sign, base] = [reference < 0 ? -1 : 1, baseOf(method, reference)];
  const excess = over(plus(x, -reference), sign * base);
  const ratio = over(method === "box-cox" ? x : `(1 + abs(${x}))`, base);
  return times(`IF(${excess} > -0.5, log1p(${excess}), ln(${ratio}))`, sign);
}

/** Yeo-Johnson on one side of 0. */
function halfCurve(power: Power, x: string, isNegative: boolean): string {
  const exponent = isNegative ? power.lambda - 2 : power.lambda;
  const plain = bend(isNegative ? `-log1p(-${x})` : `log1p(${x})`, exponent);
  if (!isRelative(power)) return plain;
  if (isNegative === power.reference < 0) return bend(relativeLog(power, x), exponent);
  const { atZero, stretch } = farSideOf(power);
  return plus(times(plain, stretch), atZero);
}

function powerCurve(power: LearnedPower): Curve {
  return (x) => {
    const result =
      power.method === "box-cox"
        ? aboveZero(x, "Box-Cox", bend(isRelative(power) ? relativeLog(power, x) : `ln(${x})`, power.lambda))
        : `IF(${x} < 0,\n    ${halfCurve(power, x, true)},\n    ${halfCurve(power, x, false)})`;
    return over(plus(result, -power.mean), power.scale);
  };
}

function inverseHalfCurve(power: Power, isNegative: boolean): string {
  const { method, lambda, reference } = power;
  const { atZero, stretch } = farSideOf(power);
  const plain = (y: string): string =>
    isNegative ? `-expm1(-${unbend(y, lambda - 2)})` : `expm1(${unbend(y, lambda)})`;
  if (isNegative !== reference < 0) return plain(over(plus("y", -atZero), stretch));
  return plus(times(plain("y"), baseOf(method, reference)), reference);
}

function inverseBoxCox(power: Power): string {
  const log = unbend("y", power.lambda);
  if (!isRelative(power)) return `exp(${log})`;
  const { reference } = power;
  return `IF(${log} < -1, ${times(`exp(${log})`, reference)}, ${plus(times(`expm1(${log})`, reference), reference)})`;
}

function inversePowerCurve(power: LearnedPower): Curve {
  const value =
    power.method === "box-cox"
      ? inverseBoxCox(power)
      : `IF(${plus("y", -farSideOf(power).atZero)} < 0, ${inverseHalfCurve(power, true)}, ${inverseHalfCurve(power, false)})`;
  return (z) => withValue("y", plus(times(z, power.scale), power.mean), value);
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
