/**
 * Box and Cox (1964), "An Analysis of Transformations".
 * Yeo and Johnson (2000), "A New Family of Power Transformations to Improve Normality or Symmetry".
 */
export type PowerMethod = "yeo-johnson" | "box-cox";

/** Both methods raise to a power by way of this logarithm, which keeps small powers accurate. */
export function logOf(method: PowerMethod, value: number): number {
  if (method === "box-cox") return Math.log(value);
  return value < 0 ? -Math.log1p(-value) : Math.log1p(value);
}

/** Yeo-Johnson mirrors its curve below 0. A value, its logarithm and its result share their sign. */
export function exponentFor(method: PowerMethod, lambda: number, signed: number): number {
  return method === "yeo-johnson" && signed < 0 ? lambda - 2 : lambda;
}

/** (xᵖ − 1) / p for the exponent p, given ln x. */
export function boxCoxOfLog(log: number, exponent: number): number {
  return exponent === 0 ? log : Math.expm1(exponent * log) / exponent;
}

function inverseBoxCoxToLog(result: number, exponent: number): number {
  return exponent === 0 ? result : Math.log1p(exponent * result) / exponent;
}

function applyPower(method: PowerMethod, lambda: number, value: number): number {
  return boxCoxOfLog(logOf(method, value), exponentFor(method, lambda, value));
}

function invertPower(method: PowerMethod, lambda: number, result: number): number {
  const log = inverseBoxCoxToLog(result, exponentFor(method, lambda, result));
  if (method === "box-cox") return Math.exp(log);
  return log < 0 ? -Math.expm1(-log) : Math.expm1(log);
}

/** The value that the plain curve takes to 0. As a reference, it changes nothing. */
export function neutralReference(method: PowerMethod): number {
  return method === "box-cox" ? 1 : 0;
}

/** What the power is taken of. */
export function baseOf(method: PowerMethod, value: number): number {
  return method === "box-cox" ? value : 1 + Math.abs(value);
}

/** `logOf(value) − logOf(reference)`, without cancellation. Both are on the same side of 0. */
export function relativeLog(method: PowerMethod, reference: number, value: number): number {
  const [sign, base] = [reference < 0 ? -1 : 1, baseOf(method, reference)];
  const excess = (sign * (value - reference)) / base;
  return sign * (excess > -0.5 ? Math.log1p(excess) : Math.log(baseOf(method, value) / base));
}

/** One feature's curve, before standardizing. */
export interface Power {
  method: PowerMethod;
  lambda: number;
  /**
   * The curve is shifted and stretched to be 0 here: it takes the power of the ratio to this value. That keeps
   * its shape, and the digits that subtracting 1 from a power such as 37⁻³⁰ would lose.
   */
  reference: number;
}

export function isRelative({ method, reference }: Power): boolean {
  return reference !== neutralReference(method);
}

/** Across 0 from its reference, a Yeo-Johnson curve is `atZero + plain curve × stretch`. */
export function farSideOf({ method, lambda, reference }: Power): { atZero: number; stretch: number } {
  const [log, exponent] = [logOf(method, reference), exponentFor(method, lambda, reference)];
  return { atZero: boxCoxOfLog(-log, exponent), stretch: Math.exp(-exponent * log) };
}

export function curveOfPower(power: Power): (value: number) => number {
  const { method, lambda, reference } = power;
  if (!isRelative(power)) return (value) => applyPower(method, lambda, value);
  const exponent = exponentFor(method, lambda, reference);
  const { atZero, stretch } = farSideOf(power);
  return (value) =>
    value < 0 === reference < 0
      ? boxCoxOfLog(relativeLog(method, reference, value), exponent)
      : atZero + applyPower(method, lambda, value) * stretch;
}

/** Gives NaN for a result that no value gives. */
export function inverseOfPower(power: Power): (result: number) => number {
  const { method, lambda, reference } = power;
  if (!isRelative(power)) return (result) => invertPower(method, lambda, result);
  const [sign, exponent] = [Math.sign(reference), exponentFor(method, lambda, reference)];
  const { atZero, stretch } = farSideOf(power);
  return (result) => {
    if (method === "yeo-johnson" && sign * result < sign * atZero)
      return invertPower(method, lambda, (result - atZero) / stretch);
    const log = sign * inverseBoxCoxToLog(result, exponent);
    // Far below its reference, a Box-Cox value would be lost in the sum.
    if (method === "box-cox" && log < -1) return reference * Math.exp(log);
    return reference + sign * baseOf(method, reference) * Math.expm1(log);
  };
}
