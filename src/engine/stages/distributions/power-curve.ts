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

export function bend(log: number, exponent: number): number {
  return exponent === 0 ? log : Math.expm1(exponent * log) / exponent;
}

export function applyPower(method: PowerMethod, lambda: number, value: number): number {
  return bend(logOf(method, value), exponentFor(method, lambda, value));
}

/** NaN for a result that no value gives. */
export function invertPower(method: PowerMethod, lambda: number, result: number): number {
  const exponent = exponentFor(method, lambda, result);
  const log = exponent === 0 ? result : Math.log1p(exponent * result) / exponent;
  if (method === "box-cox") return Math.exp(log);
  return log < 0 ? -Math.expm1(-log) : Math.expm1(log);
}
