import { formatNumber, operand } from "../../wording";
import { baseOf, farSideOf, isRelative, type Power } from "./power-curve";

function baseWorking({ method }: Power, value: number): string {
  return method === "box-cox" ? formatNumber(value) : `(${formatNumber(Math.abs(value))} + 1)`;
}

/** The curve's formula with one value in it. */
export function powerWorking(power: Power, value: number): string {
  const { method, lambda, reference } = power;
  const isMirrored = method === "yeo-johnson" && value < 0;
  const exponent = isMirrored ? 2 - lambda : lambda;
  const isRatio = isRelative(power) && value < 0 === reference < 0;
  const own = baseWorking(power, value);
  const base = isRatio ? `(${own} ÷ ${baseWorking(power, reference)})` : own;
  const bent = exponent === 0 ? `ln ${base}` : `(${base}^${operand(exponent)} − 1) ÷ ${operand(exponent)}`;
  const working = isMirrored ? `−${bent}` : bent;
  if (isRatio || !isRelative(power)) return working;
  const { atZero, stretch } = farSideOf(power);
  return `${working} × ${formatNumber(stretch)} + ${operand(atZero)}`;
}

/** The inverse's formula for a `result` of the curve, which is `written` so. */
export function inverseWorking(power: Power, result: number, written: string): string {
  const { method, lambda, reference } = power;
  const { atZero, stretch } = farSideOf(power);
  const isMirrored = method === "yeo-johnson" && result < atZero;
  const isRatio = isRelative(power) && isMirrored === reference < 0;
  const [exponent, sign] = isMirrored ? [2 - lambda, "−"] : [lambda, "+"];
  const given =
    isRatio || !isRelative(power)
      ? written
      : `((${written} − ${operand(atZero)}) ÷ ${formatNumber(stretch)})`;
  const root =
    exponent === 0
      ? `e^(${isMirrored ? sign : ""}${given})`
      : `(1 ${sign} ${operand(exponent)} × ${given})^(1 ÷ ${operand(exponent)})`;
  const base = isRatio ? `${formatNumber(baseOf(method, reference))} × ${root}` : root;
  if (method === "box-cox") return base;
  return isMirrored ? `1 − ${base}` : `${base} − 1`;
}
