const ONE = ["inputCol", "outputCol"] as const;
const MANY = [...ONE, "inputCols", "outputCols"] as const;
const JOINED = ["inputCols", "outputCol"] as const;
const SELECTED = ["featuresCol", "outputCol"] as const;
const PREDICTED = ["featuresCol", "predictionCol"] as const;
const LINEAR = [
  ...PREDICTED,
  "labelCol",
  "regParam",
  "fitIntercept",
  "standardization",
  "maxIter",
  "tol",
] as const;

/** Transformers of `pyspark.ml.feature`, with their parameters. */
const TRANSFORMERS = {
  Binarizer: [...MANY, "threshold", "thresholds"],
  Bucketizer: [...MANY, "splits", "splitsArray", "handleInvalid"],
  DCT: [...ONE, "inverse"],
  ElementwiseProduct: [...ONE, "scalingVec"],
  FeatureHasher: [...JOINED, "numFeatures", "categoricalCols"],
  HashingTF: [...ONE, "numFeatures", "binary"],
  IndexToString: [...ONE, "labels"],
  Interaction: JOINED,
  NGram: [...ONE, "n"],
  Normalizer: [...ONE, "p"],
  PolynomialExpansion: [...ONE, "degree"],
  RegexTokenizer: [...ONE, "pattern", "gaps", "toLowercase", "minTokenLength"],
  SQLTransformer: ["statement"],
  StopWordsRemover: [...MANY, "stopWords", "caseSensitive", "locale"],
  Tokenizer: ONE,
  VectorAssembler: [...JOINED, "handleInvalid"],
  VectorSizeHint: ["inputCol", "size", "handleInvalid"],
  VectorSlicer: [...ONE, "indices"],
  // An estimator whose model is saved as the stages that it is made of.
  RFormula: [
    "formula",
    "featuresCol",
    "labelCol",
    "handleInvalid",
    "stringIndexerOrderType",
    "forceIndexLabel",
  ],
  // An estimator, but with no model class: it is fitted to a Bucketizer.
  QuantileDiscretizer: [...MANY, "numBuckets", "numBucketsArray", "handleInvalid", "relativeError"],
} as const;

/** Estimators, each of which has a model class of its name plus "Model". */
const ESTIMATORS = {
  BucketedRandomProjectionLSH: [...ONE, "bucketLength", "numHashTables", "seed"],
  ChiSqSelector: [
    ...SELECTED,
    "labelCol",
    "selectorType",
    "numTopFeatures",
    "percentile",
    "fpr",
    "fdr",
    "fwe",
  ],
  CountVectorizer: [...ONE, "vocabSize", "minDF", "maxDF", "minTF", "binary"],
  IDF: [...ONE, "minDocFreq"],
  Imputer: [...MANY, "strategy", "missingValue", "relativeError"],
  KMeans: [...PREDICTED, "k", "maxIter", "tol", "seed", "initMode", "initSteps"],
  LinearRegression: [...LINEAR, "solver"],
  LogisticRegression: [...LINEAR, "family", "threshold", "thresholds", "probabilityCol", "rawPredictionCol"],
  MaxAbsScaler: ONE,
  MinHashLSH: [...ONE, "numHashTables", "seed"],
  MinMaxScaler: [...ONE, "min", "max"],
  OneHotEncoder: [...MANY, "dropLast", "handleInvalid"],
  PCA: [...ONE, "k"],
  RobustScaler: [...ONE, "withCentering", "withScaling", "lower", "upper", "relativeError"],
  StandardScaler: [...ONE, "withMean", "withStd"],
  StringIndexer: [...MANY, "stringOrderType", "handleInvalid"],
  TargetEncoder: [...MANY, "labelCol", "targetType", "smoothing", "handleInvalid"],
  UnivariateFeatureSelector: [
    ...SELECTED,
    "featureType",
    "labelCol",
    "labelType",
    "selectionMode",
    "selectionThreshold",
  ],
  VarianceThresholdSelector: [...SELECTED, "varianceThreshold"],
  VectorIndexer: [...ONE, "maxCategories", "handleInvalid"],
  Word2Vec: [
    ...ONE,
    "vectorSize",
    "windowSize",
    "minCount",
    "maxIter",
    "stepSize",
    "seed",
    "maxSentenceLength",
    "numPartitions",
  ],
} as const;

/** `script/spark_names.py` imports each of them, so that mypy sees that PySpark has it. */
export const SPARK_CLASSES = { ...TRANSFORMERS, ...ESTIMATORS };

export type SparkClass = keyof typeof SPARK_CLASSES;
export type SparkEstimator = keyof typeof ESTIMATORS;
export type SparkModel = `${SparkEstimator}Model`;
export type ParamName<Class extends SparkClass> = (typeof SPARK_CLASSES)[Class][number];

const PACKAGES: Partial<Record<SparkClass | SparkModel, string>> = {
  KMeansModel: "clustering",
  LinearRegressionModel: "regression",
  LogisticRegressionModel: "classification",
};

/** A fitted stage's class, under `org.apache.spark.ml`. */
export function savedClass(className: SparkClass | SparkModel): string {
  return `${PACKAGES[className] ?? "feature"}.${className}`;
}
