import { addCurves } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import { noticeCarried } from "../../export/spark/spark-stage";
import { type Curve, over, plus, times, withValue } from "../../export/spark/sql";
import { aboveZero } from "./above-zero.spark";
import { baseOf, farSideOf, isRelative, type Power } from "./power-curve";
import { type LearnedPower, learnedPower, powerTransformer } from "./power-transformer";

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

export const powerTransformerInSpark = sparkForm(powerTransformer, (cell) => {
  const powers = (): LearnedPower[] => cell.fitted.lambdas.map((_, feature) => learnedPower(cell, feature));
  cell.inverseCurves = () => powers().map(inversePowerCurve);
  addCurves(cell, powers().map(powerCurve));
  noticeCarried(cell, "Spark has no power transform");
});
