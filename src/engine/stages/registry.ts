import { clip } from "./cleaning/clip";
import { dropDuplicates } from "./cleaning/drop-duplicates";
import { dropMissing } from "./cleaning/drop-missing";
import { round } from "./cleaning/round";
import { binarizer } from "./bins/binarizer";
import { bucketizer } from "./bins/bucketizer";
import { quantileDiscretizer } from "./bins/quantile-discretizer";
import { indexToString } from "./categories/index-to-string";
import { oneHotEncoder } from "./categories/one-hot-encoder";
import { stringIndexer } from "./categories/string-indexer";
import { targetEncoder } from "./categories/target-encoder";
import { vectorIndexer } from "./categories/vector-indexer";
import { fillMissing } from "./cleaning/fill-missing";
import { imputer } from "./cleaning/imputer";
import type { Stage } from "./core/stage";
import { register } from "./loaded";
import { SCALERS } from "./scaling/scalers";
import { log } from "./distributions/log";
import { powerTransformer } from "./distributions/power-transformer";
import { quantileTransformer } from "./distributions/quantile-transformer";
import { convertType } from "./formulas/convert-type";
import { dateParts } from "./formulas/date-parts";
import { extractText } from "./formulas/extract-text";
import { formula } from "./formulas/formula";
import { orderCategories } from "./formulas/order-categories";
import { replaceValues } from "./formulas/replace-values";
import { splitText } from "./formulas/split-text";
import { sqlTransformer } from "./formulas/sql-transformer";
import { trimText } from "./formulas/trim-text";
import { yesNo } from "./formulas/yes-no";
import { linearRegression } from "./models/linear-regression";
import { logisticRegression } from "./models/logistic-regression";
import { kNeighborsClassifier } from "./models/k-neighbors-classifier";
import { kNeighborsRegressor } from "./models/k-neighbors-regressor";
import { kMeans } from "./models/k-means";
import { dropColumns } from "./tables/drop-columns";
import { filterRows } from "./tables/filter-rows";
import { groupBy } from "./tables/group-by";
import { join } from "./tables/join";
import { keepColumns } from "./tables/keep-columns";
import { pivot } from "./tables/pivot";
import { renameColumns } from "./tables/rename-columns";
import { sample } from "./tables/sample";
import { sort } from "./tables/sort";
import { unpivot } from "./tables/unpivot";
import { windowStage } from "./tables/window";
import { countVectorizer } from "./text/count-vectorizer";
import { featureHasher } from "./text/feature-hasher";
import { hashingTF } from "./text/hashing-tf";
import { idf } from "./text/idf";
import { nGram } from "./text/n-gram";
import { regexTokenizer } from "./text/regex-tokenizer";
import { stopWordsRemover } from "./text/stop-words-remover";
import { tokenizer } from "./text/tokenizer";
import { word2Vec } from "./text/word2vec";
import { vectorAssembler } from "./vectors/vector-assembler";
import { pca } from "./vectors/pca";
import { interaction } from "./vectors/interaction";
import { polynomialExpansion } from "./vectors/polynomial-expansion";
import { elementwiseProduct } from "./vectors/elementwise-product";
import { rFormula } from "./vectors/r-formula";
import { vectorSizeHint } from "./vectors/vector-size-hint";
import { dct } from "./vectors/dct";
import { varianceThresholdSelector } from "./selection/variance-threshold-selector";
import { univariateFeatureSelector } from "./selection/univariate-feature-selector";
import { chiSqSelector } from "./selection/chi-sq-selector";
import { bucketedRandomProjectionLsh } from "./similarity/bucketed-random-projection-lsh";
import { minHashLsh } from "./similarity/min-hash-lsh";
import { vectorSlicer } from "./selection/vector-slicer";
import { vectorToColumns } from "./vectors/vector-to-columns";

/** Every stage. Within a group, the palette keeps this order. */
const DECLARED = [
  ...SCALERS,

  // Distributions
  log,
  powerTransformer,
  quantileTransformer,

  // Cleaning
  imputer,
  fillMissing,
  dropMissing,
  dropDuplicates,
  clip,
  round,

  // Formulas
  replaceValues,
  convertType,
  trimText,
  formula,
  dateParts,
  extractText,
  splitText,

  // Tables
  keepColumns,
  dropColumns,
  renameColumns,
  filterRows,
  sort,
  sample,
  groupBy,
  unpivot,
  pivot,
  join,
  sqlTransformer,
  windowStage,

  // Bins
  binarizer,
  bucketizer,
  quantileDiscretizer,

  // Categories
  stringIndexer,
  oneHotEncoder,
  orderCategories,
  yesNo,
  indexToString,
  vectorIndexer,
  targetEncoder,

  // Vectors
  vectorAssembler,
  vectorToColumns,
  pca,
  interaction,
  polynomialExpansion,
  elementwiseProduct,
  dct,
  rFormula,
  vectorSizeHint,

  // Text
  tokenizer,
  regexTokenizer,
  stopWordsRemover,
  nGram,
  countVectorizer,
  hashingTF,
  idf,
  word2Vec,
  featureHasher,

  // Selection
  vectorSlicer,
  varianceThresholdSelector,
  univariateFeatureSelector,
  chiSqSelector,

  // Similarity
  bucketedRandomProjectionLsh,
  minHashLsh,

  // Models
  linearRegression,
  logisticRegression,
  kNeighborsClassifier,
  kNeighborsRegressor,
  kMeans,
] as const;

export type StageId = (typeof DECLARED)[number]["id"];

export const STAGES = register(DECLARED);

export function findStage(id: string): Stage | undefined {
  return STAGES.find((stage) => stage.id === id);
}
