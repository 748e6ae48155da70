import type { RawParams } from "../../../problems";
import type { SparkType } from "../../../io/write/spark-schema";
import type { ModelData } from "../steps";

type Layout = (fitted: RawParams) => ModelData;

/** One row, whose fields are the fitted values of the same names. */
function oneRow(fields: Record<string, SparkType>): Layout {
  return (fitted) => ({ fields, rows: [Object.keys(fields).map((name) => fitted[name])] });
}

/** Pinned values may leave out a list that the parameters make no use of. */
function scaler(...lists: string[]): Layout {
  const layout = oneRow(Object.fromEntries(lists.map((name) => [name, "vector"])));
  return (fitted) => {
    const zeros = ((fitted[lists[0]] ?? fitted[lists[1]] ?? []) as number[]).map(() => 0);
    return layout(Object.fromEntries(lists.map((name) => [name, fitted[name] ?? zeros])));
  };
}

const selector = oneRow({ selectedFeatures: { array: "integer" } });

function numberedMap<T>(record: unknown, convert: (value: T) => unknown): Map<number, unknown> {
  return new Map(
    Object.entries(record as Record<string, T>).map(([key, value]) => [Number(key), convert(value)]),
  );
}

/** By stage id: what Spark saves for its fitted model. Spark 3.5 and 4 agree on all of them. */
export const SAVED_DATA: Record<string, Layout> = {
  MinMaxScaler: scaler("originalMin", "originalMax"),
  StandardScaler: scaler("std", "mean"),
  MaxAbsScaler: scaler("maxAbs"),
  RobustScaler: scaler("range", "median"),
  StringIndexer: oneRow({ labelsArray: { array: { array: "string" } } }),
  OneHotEncoder: oneRow({ categorySizes: { array: "integer" } }),
  CountVectorizer: oneRow({ vocabulary: { array: "string" } }),
  PCA: oneRow({ pc: "matrix", explainedVariance: "vector" }),
  VarianceThresholdSelector: selector,
  UnivariateFeatureSelector: selector,
  ChiSqSelector: selector,
  BucketedRandomProjectionLSH: oneRow({ randUnitVectors: "matrix" }),

  MinHashLSH: ({ randCoefficients }) => ({
    fields: { randCoefficients: { array: "integer" } },
    rows: [[(randCoefficients as number[][]).flat()]],
  }),

  IDF: ({ idf, docFreq, numDocs }) => ({
    fields: { idf: "vector", docFreq: { array: "long" }, numDocs: "long" },
    rows: [[idf, docFreq ?? (idf as number[]).map(() => 0), numDocs ?? 0]],
  }),

  Word2Vec: ({ words, vectors }) => ({
    fields: { word: "string", vector: { array: "float" } },
    rows: (words as string[]).map((word, at) => [word, (vectors as number[][])[at]]),
  }),

  VectorIndexer: ({ numFeatures, categoryMaps }) => ({
    fields: { numFeatures: "integer", categoryMaps: { map: ["integer", { map: ["double", "integer"] }] } },
    rows: [[numFeatures, numberedMap(categoryMaps, (indices) => numberedMap(indices, Number))]],
  }),

  TargetEncoder: ({ stats }) => ({
    fields: {
      index: "integer",
      categories: { array: "double" },
      counts: { array: "double" },
      stats: { array: "double" },
    },
    rows: (stats as RawParams[]).map((own, index) => [index, own.categories, own.counts, own.stats]),
  }),
};
