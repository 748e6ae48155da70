import type { SparkType } from "../../io/write/spark-schema";
import type { PythonCode } from "../python/literals";
import type { SparkClass, SparkModel } from "./classes";

/** A parameter of one of Spark's classes. A bare number is a whole one. */
export type SparkValue =
  | string
  | boolean
  | number
  | { double: number }
  | { vector: readonly number[] }
  | PythonCode
  | readonly SparkValue[];

export type SparkParams = Record<string, SparkValue>;

/** The table that a fitted model of Spark's keeps in its `data` folder. */
export interface ModelData {
  fields: Record<string, SparkType>;
  /** A vector is a list of numbers, a matrix a list of rows, and a map a Map. */
  rows: unknown[][];
}

/** A class of `pyspark.ml.feature`. With `data` it is a fitted model. */
export interface SparkStep {
  className: SparkClass | SparkModel;
  params: SparkParams;
  data?: ModelData;
}

/** A step with the name that the script gives it. Only a script has steps that are Python code. */
export type NamedStep = { variable: string } & (SparkStep | { code: PythonCode });

export function doubles(values: readonly number[]): SparkValue {
  return values.map((double) => ({ double }));
}
