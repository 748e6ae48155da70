import { codingOf } from "../../table/coding";
import type { Column } from "../../table/column";
import { fewValuesOf } from "../../table/distinct";
import { kindOf } from "../../table/kinds";
import { correlation } from "../../table/moments";

/** How closely two columns go together. Only `pearson` has a sign; the others run from 0 to 1. */
export interface Association {
  measure: "pearson" | "eta" | "cramer";
  value: number;
}

interface Classes {
  /** Negative where the value is missing. */
  codes: ArrayLike<number>;
  size: number;
}

/**
 * The correlation ratio η: the root of the share of the variance that lies between the classes' means.
 * Pearson (1905), "On the General Theory of Skew Correlation and Non-linear Regression".
 */
function correlationRatio({ codes, size }: Classes, values: Float64Array): number {
  const [counts, sums] = [new Float64Array(size), new Float64Array(size)];
  const origin = values.find(Number.isFinite) ?? 0;
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row] - origin;
    if (codes[row] < 0 || !Number.isFinite(value)) continue;
    counts[codes[row]]++;
    sums[codes[row]] += value;
    count++;
    sum += value;
    squares += value * value;
  }
  const mean = sum / count;
  const between = sums.reduce(
    (total, own, code) => total + (counts[code] && counts[code] * (own / counts[code] - mean) ** 2),
    0,
  );
  return Math.min(1, Math.sqrt(between / (squares - sum * mean)));
}

/**
 * Cramér's V: the root of χ² / (n × (the fewer classes − 1)).
 * Cramér (1946), "Mathematical Methods of Statistics".
 */
function cramersV(a: Classes, b: Classes): number {
  const [joint, totalsA, totalsB] = [a.size * b.size, a.size, b.size].map((size) => new Float64Array(size));
  for (let row = 0; row < a.codes.length; row++) {
    if (a.codes[row] < 0 || b.codes[row] < 0) continue;
    joint[a.codes[row] * b.size + b.codes[row]]++;
    totalsA[a.codes[row]]++;
    totalsB[b.codes[row]]++;
  }
  const ratios = joint.reduce(
    (sum, count, at) =>
      sum + (count && (count * count) / (totalsA[Math.floor(at / b.size)] * totalsB[at % b.size])),
    0,
  );
  const fewer = Math.min(...[totalsA, totalsB].map((totals) => totals.filter((total) => total > 0).length));
  return fewer < 2 ? NaN : Math.sqrt(Math.min(1, Math.max(0, ratios - 1) / (fewer - 1)));
}

/** Past this many classes, or with few rows in each, chance alone makes the measures large. */
const MOST_CLASSES = 200;
const FEWEST_ROWS_A_CLASS = 3;

function classesOf(column: Column): Classes | undefined {
  if (column.type === "boolean") return { codes: column.values, size: 2 };
  if (column.type === "text") return { codes: column.codes, size: column.dictionary.length };
  const few = column.type === "number" && kindOf(column) === "code" && fewValuesOf(column.values);
  if (!few) return undefined;
  return { codes: codingOf(Float64Array.from(few.values)).find(column.values), size: few.values.length };
}

function formOf(column: Column): Classes | Float64Array | undefined {
  const classes = classesOf(column);
  if (!classes)
    return column.type === "date" || (column.type === "number" && kindOf(column) !== "code")
      ? column.values
      : undefined;
  return classes.size <= Math.min(MOST_CLASSES, classes.codes.length / FEWEST_ROWS_A_CLASS)
    ? classes
    : undefined;
}

/** A function that relates any column to `target`, by the measure that suits the two. */
export function associationWith(target: Column): (column: Column) => Association | undefined {
  const b = formOf(target);
  const measured = (a: Classes | Float64Array, other: Classes | Float64Array): Association => {
    if (a instanceof Float64Array)
      return other instanceof Float64Array
        ? { measure: "pearson", value: correlation(a, other) }
        : { measure: "eta", value: correlationRatio(other, a) };
    return other instanceof Float64Array
      ? measured(other, a)
      : { measure: "cramer", value: cramersV(a, other) };
  };
  return (column) => {
    const a = formOf(column);
    const association = a && b && measured(a, b);
    return association && Number.isFinite(association.value) ? association : undefined;
  };
}
