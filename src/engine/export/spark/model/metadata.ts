import { pythonFloat } from "../../python/literals";
import type { SparkParams, SparkValue } from "../steps";

/** Spark 4 reads what 3.5 wrote, so claiming the older version suits both. */
export const SAVED_BY = "3.5.0";

/** Spark refuses `1` for a double, which JSON.stringify would write. */
function doubleJson(value: number): string {
  if (Number.isFinite(value)) return pythonFloat(value);
  return Number.isNaN(value) ? '"NaN"' : value > 0 ? '"Inf"' : '"-Inf"';
}

function valueJson(value: SparkValue): string {
  if (typeof value !== "object") return JSON.stringify(value);
  if ("double" in value) return doubleJson(value.double);
  if ("vector" in value) return `{"type":1,"values":[${value.vector.map(doubleJson).join()}]}`;
  return `[${(value as SparkValue[]).map(valueJson).join()}]`;
}

/** The one line of JSON in a saved stage's `metadata` folder. `className` is under `org.apache.spark.ml`. */
export function metadataLine(className: string, uid: string, params: SparkParams): string {
  const head = JSON.stringify({
    class: `org.apache.spark.ml.${className}`,
    timestamp: 0,
    sparkVersion: SAVED_BY,
    uid,
  });
  const entries = Object.entries(params).map(([name, value]) => `"${name}":${valueJson(value)}`);
  return `${head.slice(0, -1)},"paramMap":{${entries.join()}},"defaultParamMap":{}}\n`;
}
