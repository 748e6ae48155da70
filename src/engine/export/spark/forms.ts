import { binarizerInSpark } from "../../stages/bins/binarizer.spark";
import { bucketizerInSpark } from "../../stages/bins/bucketizer.spark";
import { quantileDiscretizerInSpark } from "../../stages/bins/quantile-discretizer.spark";
import { indexToStringInSpark } from "../../stages/categories/index-to-string.spark";
import { oneHotEncoderInSpark } from "../../stages/categories/one-hot-encoder.spark";
import { stringIndexerInSpark } from "../../stages/categories/string-indexer.spark";
import { targetEncoderInSpark } from "../../stages/categories/target-encoder.spark";
import { vectorIndexerInSpark } from "../../stages/categories/vector-indexer.spark";
import { clipInSpark } from "../../stages/cleaning/clip.spark";
import { dropDuplicatesInSpark } from "../../stages/cleaning/drop-duplicates.spark";
import { dropMissingInSpark } from "../../stages/cleaning/drop-missing.spark";
import { fillMissingInSpark } from "../../stages/cleaning/fill-missing.spark";
import { imputerInSpark } from "../../stages/cleaning/imputer.spark";
import { roundInSpark } from "../../stages/cleaning/round.spark";
import { logInSpark } from "../../stages/distributions/log.spark";
import { powerTransformerInSpark } from "../../stages/distributions/power-transformer.spark";
import { quantileTransformerInSpark } from "../../stages/distributions/quantile-transformer.spark";
import { convertTypeInSpark } from "../../stages/formulas/convert-type.spark";
import { datePartsInSpark } from "../../stages/formulas/date-parts.spark";
import { extractTextInSpark } from "../../stages/formulas/extract-text.spark";
import { formulaInSpark } from "../../stages/formulas/formula.spark";
import { orderCategoriesInSpark } from "../../stages/formulas/order-categories.spark";
import { replaceValuesInSpark } from "../../stages/formulas/replace-values.spark";
import { splitTextInSpark } from "../../stages/formulas/split-text.spark";
import { sqlTransformerInSpark } from "../../stages/formulas/sql-transformer.spark";
import { trimTextInSpark } from "../../stages/formulas/trim-text.spark";
import { yesNoInSpark } from "../../stages/formulas/yes-no.spark";
import { linearRegressionInSpark } from "../../stages/models/linear-regression.spark";
import { logisticRegressionInSpark } from "../../stages/models/logistic-regression.spark";
import { kMeansInSpark } from "../../stages/models/k-means.spark";
import {
  kNeighborsClassifierInSpark,
  kNeighborsRegressorInSpark,
} from "../../stages/models/k-neighbors.spark";
import { denormalizeInSpark } from "../../stages/scaling/denormalize.spark";
import { maxAbsScalerInSpark } from "../../stages/scaling/max-abs-scaler.spark";
import { meanNormalizerInSpark } from "../../stages/scaling/mean-normalizer.spark";
import { minMaxScalerInSpark } from "../../stages/scaling/min-max-scaler.spark";
import { normalizerInSpark } from "../../stages/scaling/normalizer.spark";
import { robustScalerInSpark } from "../../stages/scaling/robust-scaler.spark";
import { standardScalerInSpark } from "../../stages/scaling/standard-scaler.spark";
import { chiSqSelectorInSpark } from "../../stages/selection/chi-sq-selector.spark";
import { univariateFeatureSelectorInSpark } from "../../stages/selection/univariate-feature-selector.spark";
import { varianceThresholdSelectorInSpark } from "../../stages/selection/variance-threshold-selector.spark";
import { vectorSlicerInSpark } from "../../stages/selection/vector-slicer.spark";
import { bucketedRandomProjectionLshInSpark } from "../../stages/similarity/bucketed-random-projection-lsh.spark";
import { minHashLshInSpark } from "../../stages/similarity/min-hash-lsh.spark";
import { dropColumnsInSpark } from "../../stages/tables/drop-columns.spark";
import { filterRowsInSpark } from "../../stages/tables/filter-rows.spark";
import { groupByInSpark } from "../../stages/tables/group-by.spark";
import { joinInSpark } from "../../stages/tables/join.spark";
import { keepColumnsInSpark } from "../../stages/tables/keep-columns.spark";
import { pivotInSpark } from "../../stages/tables/pivot.spark";
import { renameColumnsInSpark } from "../../stages/tables/rename-columns.spark";
import { sampleInSpark } from "../../stages/tables/sample.spark";
import { sortInSpark } from "../../stages/tables/sort.spark";
import { unpivotInSpark } from "../../stages/tables/unpivot.spark";
import { windowInSpark } from "../../stages/tables/window.spark";
import { countVectorizerInSpark } from "../../stages/text/count-vectorizer.spark";
import { featureHasherInSpark } from "../../stages/text/feature-hasher.spark";
import { hashingTFInSpark } from "../../stages/text/hashing-tf.spark";
import { idfInSpark } from "../../stages/text/idf.spark";
import { nGramInSpark } from "../../stages/text/n-gram.spark";
import { regexTokenizerInSpark } from "../../stages/text/regex-tokenizer.spark";
import { stopWordsRemoverInSpark } from "../../stages/text/stop-words-remover.spark";
import { tokenizerInSpark } from "../../stages/text/tokenizer.spark";
import { word2VecInSpark } from "../../stages/text/word2vec.spark";
import { dctInSpark } from "../../stages/vectors/dct.spark";
import { elementwiseProductInSpark } from "../../stages/vectors/elementwise-product.spark";
import { interactionInSpark } from "../../stages/vectors/interaction.spark";
import { pcaInSpark } from "../../stages/vectors/pca.spark";
import { polynomialExpansionInSpark } from "../../stages/vectors/polynomial-expansion.spark";
import { rFormulaInSpark } from "../../stages/vectors/r-formula.spark";
import { vectorAssemblerInSpark } from "../../stages/vectors/vector-assembler.spark";
import { vectorSizeHintInSpark } from "../../stages/vectors/vector-size-hint.spark";
import { vectorToColumnsInSpark } from "../../stages/vectors/vector-to-columns.spark";
import type { StageId } from "../../stages/registry";
import type { SparkForm } from "./form";

/** A stage that is missing here fails the type check. */
const FORMS: { [Id in StageId]: SparkForm<Id> } = {
  Binarizer: binarizerInSpark,
  BucketedRandomProjectionLSH: bucketedRandomProjectionLshInSpark,
  Bucketizer: bucketizerInSpark,
  ChiSqSelector: chiSqSelectorInSpark,
  Clip: clipInSpark,
  ConvertType: convertTypeInSpark,
  CountVectorizer: countVectorizerInSpark,
  DateParts: datePartsInSpark,
  DCT: dctInSpark,
  Denormalize: denormalizeInSpark,
  DropColumns: dropColumnsInSpark,
  DropDuplicates: dropDuplicatesInSpark,
  DropMissing: dropMissingInSpark,
  ElementwiseProduct: elementwiseProductInSpark,
  ExtractText: extractTextInSpark,
  FeatureHasher: featureHasherInSpark,
  FillMissing: fillMissingInSpark,
  FilterRows: filterRowsInSpark,
  Formula: formulaInSpark,
  GroupBy: groupByInSpark,
  HashingTF: hashingTFInSpark,
  IDF: idfInSpark,
  Imputer: imputerInSpark,
  IndexToString: indexToStringInSpark,
  Interaction: interactionInSpark,
  Join: joinInSpark,
  KeepColumns: keepColumnsInSpark,
  LinearRegression: linearRegressionInSpark,
  LogisticRegression: logisticRegressionInSpark,
  KNeighborsClassifier: kNeighborsClassifierInSpark,
  KNeighborsRegressor: kNeighborsRegressorInSpark,
  KMeans: kMeansInSpark,
  Log: logInSpark,
  MaxAbsScaler: maxAbsScalerInSpark,
  MeanNormalizer: meanNormalizerInSpark,
  MinHashLSH: minHashLshInSpark,
  MinMaxScaler: minMaxScalerInSpark,
  NGram: nGramInSpark,
  Normalizer: normalizerInSpark,
  OneHotEncoder: oneHotEncoderInSpark,
  OrderCategories: orderCategoriesInSpark,
  PCA: pcaInSpark,
  Pivot: pivotInSpark,
  PolynomialExpansion: polynomialExpansionInSpark,
  PowerTransformer: powerTransformerInSpark,
  QuantileDiscretizer: quantileDiscretizerInSpark,
  QuantileTransformer: quantileTransformerInSpark,
  RegexTokenizer: regexTokenizerInSpark,
  RenameColumns: renameColumnsInSpark,
  ReplaceValues: replaceValuesInSpark,
  RFormula: rFormulaInSpark,
  RobustScaler: robustScalerInSpark,
  Round: roundInSpark,
  Sample: sampleInSpark,
  Sort: sortInSpark,
  SplitText: splitTextInSpark,
  SQLTransformer: sqlTransformerInSpark,
  StandardScaler: standardScalerInSpark,
  StopWordsRemover: stopWordsRemoverInSpark,
  StringIndexer: stringIndexerInSpark,
  TargetEncoder: targetEncoderInSpark,
  Tokenizer: tokenizerInSpark,
  TrimText: trimTextInSpark,
  UnivariateFeatureSelector: univariateFeatureSelectorInSpark,
  Unpivot: unpivotInSpark,
  VarianceThresholdSelector: varianceThresholdSelectorInSpark,
  VectorAssembler: vectorAssemblerInSpark,
  VectorIndexer: vectorIndexerInSpark,
  VectorSizeHint: vectorSizeHintInSpark,
  VectorSlicer: vectorSlicerInSpark,
  VectorToColumns: vectorToColumnsInSpark,
  Window: windowInSpark,
  Word2Vec: word2VecInSpark,
  YesNo: yesNoInSpark,
};

export function formOf(id: string): SparkForm | undefined {
  return Object.values(FORMS).find((form) => form.id === id);
}
