import { sqlArray, sqlDouble, withValue } from "../../export/spark/sql";
import { LEAST_SHARE, MARGIN } from "./quantile-curve";

/** Numerators and denominators of Wichura's algorithm AS 241 (1988), highest power first. */
const CENTRAL = [
  [
    2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987, 13731.69376550946,
    1971.5909503065513, 133.14166789178438, 3.3871328727963665,
  ],
  [
    5226.495278852854, 28729.085735721943, 39307.89580009271, 21213.794301586597, 5394.196021424751,
    687.1870074920579, 42.31333070160091, 1,
  ],
];
/** Holds down to a probability of 1e-11, far beyond `LEAST_SHARE`. */
const TAIL = [
  [
    0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684, 3.6478483247632045,
    5.769497221460691, 4.630337846156546, 1.4234371107496835,
  ],
  [
    1.0507500716444169e-9, 0.0005475938084995345, 0.015198666563616457, 0.14810397642748008, 0.6897673349851,
    1.6763848301838038, 2.053191626637759, 1,
  ],
];

function ratioOfPolynomials(coefficients: number[][], at: string): string {
  const [above, below] = coefficients.map(
    (list) => `aggregate(${sqlArray(list.map(sqlDouble))}, 0D, (sum, c) -> sum * r + c)`,
  );
  return withValue("r", at, `${above}\n    / ${below}`);
}

function normalQuantile(share: string): string {
  const central = ratioOfPolynomials(CENTRAL, "0.180625D - (p - 0.5D) * (p - 0.5D)");
  const tail = ratioOfPolynomials(TAIL, "sqrt(-ln(least(p, 1 - p))) - 1.6D");
  const bounded = `least(${sqlDouble(1 - LEAST_SHARE)}, greatest(${sqlDouble(LEAST_SHARE)}, ${share}))`;
  return withValue(
    "p",
    bounded,
    `IF(abs(p - 0.5D) <= 0.425D, (p - 0.5D) * ${central},\n    sign(p - 0.5D) * ${tail})`,
  );
}

/** By the series in Marsaglia (2004), "Evaluating the Normal Distribution". Past 6 it is within the margin of 0 or 1 anyway. */
function normalCdf(z: string): string {
  const series = "aggregate(sequence(241, 3, -2), 1D, (sum, odd) -> 1 + sum * z * z / odd)";
  return withValue(
    "z",
    `least(6D, greatest(-6D, ${z}))`,
    `0.5D + z * ${series} * exp(-z * z / 2) / sqrt(2 * pi())`,
  );
}

/**
 * SQL for the result of a value `x`, given an array `q` of `count` quantiles. `isPlain` counts them one by
 * one, which is slower than a binary search but easier to read.
 */
export function quantileSql(count: number, isNormal: boolean, isPlain: boolean): string {
  if (count === 1 && !isNormal) return "IF(x IS NULL, NULL, 0D)";
  const last = count - 1;
  const strides = Array.from({ length: Math.ceil(Math.log2(last + 2)) }, (_, at) => 2 ** at).toReversed();
  const countOf = (test: string): string =>
    isPlain
      ? `size(filter(q, v -> v ${test} x))`
      : `aggregate(array(${strides.join(", ")}), 0, (n, step) -> IF(get(q, n + step - 1) ${test} x, n + step, n))`;
  const place = withValue(
    "i",
    countOf("<"),
    `IF(q[i] = x, (i + ${countOf("<=")} - 1) / 2D,\n    i - 1 + (x - q[i - 1]) / (q[i] - q[i - 1]))`,
  );
  const margin = sqlDouble(MARGIN);
  const [isLow, isHigh] = isNormal
    ? [`x <= q[0] OR x - ${margin} < q[0]`, `x >= q[${last}] OR x + ${margin} > q[${last}]`]
    : ["x <= q[0]", `x >= q[${last}]`];
  const share = `CASE WHEN ${isLow} THEN 0D WHEN ${isHigh} THEN 1D\n    ELSE ${place} / ${last || 1}D END`;
  return isNormal ? normalQuantile(share) : share;
}

export function inverseQuantileSql(count: number, isNormal: boolean): string {
  const last = count - 1;
  if (last === 0) return "q[0]";
  const margin = isNormal ? MARGIN : 0;
  const between = withValue(
    "i",
    `least(${last - 1}, int(p * ${last}))`,
    `q[i] + (q[i + 1] - q[i]) * (p * ${last} - i)`,
  );
  const value = `CASE WHEN p <= ${sqlDouble(margin)} THEN q[0] WHEN p >= ${sqlDouble(1 - margin)} THEN q[${last}]\n    ELSE ${between} END`;
  return withValue("p", isNormal ? normalCdf("x") : "x", value);
}
