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

/** A step that a helper of the exported code makes. A fitted model has none. */
interface HelperStep {
  code: PythonCode;
  /** It stays a Python function when it is fitted, which Spark cannot save. */
  isFunction?: boolean;
}

export type NamedStep = (SparkStep | HelperStep) & {
  variable: string;
  /** Definitions of the lists of columns that it is the first to use. */
  lists?: PythonCode[];
  /** A helper that takes the stage and these columns, and stands in the pipeline in its place. */
  wrapper?: { className: string; columns: PythonCode };
  /** The same as statements on `result`, for after the pipeline. `modelOf` gives an earlier step's fitted model. */
  onResult?(modelOf: (variable: string) => PythonCode): PythonCode;
};

export function doubles(values: readonly number[]): SparkValue {
  return values.map((double) => ({ double }));
}
