import type { StageId } from "../../stages/registry";
import { binarizerInSklearn } from "../../stages/bins/binarizer.sklearn";
import { bucketizerInSklearn } from "../../stages/bins/bucketizer.sklearn";
import { quantileDiscretizerInSklearn } from "../../stages/bins/quantile-discretizer.sklearn";
import { indexToStringInSklearn } from "../../stages/categories/index-to-string.sklearn";
import { oneHotEncoderInSklearn } from "../../stages/categories/one-hot-encoder.sklearn";
import { stringIndexerInSklearn } from "../../stages/categories/string-indexer.sklearn";
import { targetEncoderInSklearn } from "../../stages/categories/target-encoder.sklearn";
import { vectorIndexerInSklearn } from "../../stages/categories/vector-indexer.sklearn";
import { clipInSklearn } from "../../stages/cleaning/clip.sklearn";
import { dropDuplicatesInSklearn } from "../../stages/cleaning/drop-duplicates.sklearn";
import { dropMissingInSklearn } from "../../stages/cleaning/drop-missing.sklearn";
import { fillMissingInSklearn } from "../../stages/cleaning/fill-missing.sklearn";
import { imputerInSklearn } from "../../stages/cleaning/imputer.sklearn";
import { roundInSklearn } from "../../stages/cleaning/round.sklearn";
import { logInSklearn } from "../../stages/distributions/log.sklearn";
import { powerTransformerInSklearn } from "../../stages/distributions/power-transformer.sklearn";
import { quantileTransformerInSklearn } from "../../stages/distributions/quantile-transformer.sklearn";
import { convertTypeInSklearn } from "../../stages/formulas/convert-type.sklearn";
import { datePartsInSklearn } from "../../stages/formulas/date-parts.sklearn";
import { extractTextInSklearn } from "../../stages/formulas/extract-text.sklearn";
import { formulaInSklearn } from "../../stages/formulas/formula.sklearn";
import { orderCategoriesInSklearn } from "../../stages/formulas/order-categories.sklearn";
import { replaceValuesInSklearn } from "../../stages/formulas/replace-values.sklearn";
import { splitTextInSklearn } from "../../stages/formulas/split-text.sklearn";
import { sqlTransformerInSklearn } from "../../stages/formulas/sql-transformer.sklearn";
import { trimTextInSklearn } from "../../stages/formulas/trim-text.sklearn";
import { yesNoInSklearn } from "../../stages/formulas/yes-no.sklearn";
import { linearRegressionInSklearn } from "../../stages/models/linear-regression.sklearn";
import { logisticRegressionInSklearn } from "../../stages/models/logistic-regression.sklearn";
import { kMeansInSklearn } from "../../stages/models/k-means.sklearn";
import {
  kNeighborsClassifierInSklearn,
  kNeighborsRegressorInSklearn,
} from "../../stages/models/k-neighbors.sklearn";
import { denormalizeInSklearn } from "../../stages/scaling/denormalize.sklearn";
import { maxAbsScalerInSklearn } from "../../stages/scaling/max-abs-scaler.sklearn";
import { meanNormalizerInSklearn } from "../../stages/scaling/mean-normalizer.sklearn";
import { minMaxScalerInSklearn } from "../../stages/scaling/min-max-scaler.sklearn";
import { normalizerInSklearn } from "../../stages/scaling/normalizer.sklearn";
import { robustScalerInSklearn } from "../../stages/scaling/robust-scaler.sklearn";
import { standardScalerInSklearn } from "../../stages/scaling/standard-scaler.sklearn";
import { chiSqSelectorInSklearn } from "../../stages/selection/chi-sq-selector.sklearn";
import { univariateFeatureSelectorInSklearn } from "../../stages/selection/univariate-feature-selector.sklearn";
import { varianceThresholdSelectorInSklearn } from "../../stages/selection/variance-threshold-selector.sklearn";
import { vectorSlicerInSklearn } from "../../stages/selection/vector-slicer.sklearn";
import { bucketedRandomProjectionLshInSklearn } from "../../stages/similarity/bucketed-random-projection-lsh.sklearn";
import { minHashLshInSklearn } from "../../stages/similarity/min-hash-lsh.sklearn";
import { dropColumnsInSklearn } from "../../stages/tables/drop-columns.sklearn";
import { filterRowsInSklearn } from "../../stages/tables/filter-rows.sklearn";
import { groupByInSklearn } from "../../stages/tables/group-by.sklearn";
import { joinInSklearn } from "../../stages/tables/join.sklearn";
import { keepColumnsInSklearn } from "../../stages/tables/keep-columns.sklearn";
import { pivotInSklearn } from "../../stages/tables/pivot.sklearn";
import { renameColumnsInSklearn } from "../../stages/tables/rename-columns.sklearn";
import { sampleInSklearn } from "../../stages/tables/sample.sklearn";
import { sortInSklearn } from "../../stages/tables/sort.sklearn";
import { unpivotInSklearn } from "../../stages/tables/unpivot.sklearn";
import { windowInSklearn } from "../../stages/tables/window.sklearn";
import { countVectorizerInSklearn } from "../../stages/text/count-vectorizer.sklearn";
import { featureHasherInSklearn } from "../../stages/text/feature-hasher.sklearn";
import { hashingTFInSklearn } from "../../stages/text/hashing-tf.sklearn";
import { idfInSklearn } from "../../stages/text/idf.sklearn";
import { nGramInSklearn } from "../../stages/text/n-gram.sklearn";
import { regexTokenizerInSklearn } from "../../stages/text/regex-tokenizer.sklearn";
import { stopWordsRemoverInSklearn } from "../../stages/text/stop-words-remover.sklearn";
import { tokenizerInSklearn } from "../../stages/text/tokenizer.sklearn";
import { word2VecInSklearn } from "../../stages/text/word2vec.sklearn";
import { dctInSklearn } from "../../stages/vectors/dct.sklearn";
import { elementwiseProductInSklearn } from "../../stages/vectors/elementwise-product.sklearn";
import { interactionInSklearn } from "../../stages/vectors/interaction.sklearn";
import { pcaInSklearn } from "../../stages/vectors/pca.sklearn";
import { polynomialExpansionInSklearn } from "../../stages/vectors/polynomial-expansion.sklearn";
import { rFormulaInSklearn } from "../../stages/vectors/r-formula.sklearn";
import { vectorAssemblerInSklearn } from "../../stages/vectors/vector-assembler.sklearn";
import { vectorSizeHintInSklearn } from "../../stages/vectors/vector-size-hint.sklearn";
import { vectorToColumnsInSklearn } from "../../stages/vectors/vector-to-columns.sklearn";
import type { SklearnForm } from "./form";

/** A stage without a form here is a type error. */
const FORMS: { [Id in StageId]: SklearnForm<Id> } = {
  Binarizer: binarizerInSklearn,
  Bucketizer: bucketizerInSklearn,
  ConvertType: convertTypeInSklearn,
  DateParts: datePartsInSklearn,
  ExtractText: extractTextInSklearn,
  Formula: formulaInSklearn,
  OrderCategories: orderCategoriesInSklearn,
  QuantileDiscretizer: quantileDiscretizerInSklearn,
  ReplaceValues: replaceValuesInSklearn,
  SplitText: splitTextInSklearn,
  SQLTransformer: sqlTransformerInSklearn,
  StringIndexer: stringIndexerInSklearn,
  IndexToString: indexToStringInSklearn,
  OneHotEncoder: oneHotEncoderInSklearn,
  TargetEncoder: targetEncoderInSklearn,
  TrimText: trimTextInSklearn,
  VectorIndexer: vectorIndexerInSklearn,
  KeepColumns: keepColumnsInSklearn,
  DropColumns: dropColumnsInSklearn,
  RenameColumns: renameColumnsInSklearn,
  FilterRows: filterRowsInSklearn,
  DropMissing: dropMissingInSklearn,
  DropDuplicates: dropDuplicatesInSklearn,
  FillMissing: fillMissingInSklearn,
  Imputer: imputerInSklearn,
  Join: joinInSklearn,
  Pivot: pivotInSklearn,
  Sample: sampleInSklearn,
  Sort: sortInSklearn,
  Unpivot: unpivotInSklearn,
  Window: windowInSklearn,
  GroupBy: groupByInSklearn,
  Clip: clipInSklearn,
  Round: roundInSklearn,
  Log: logInSklearn,
  PowerTransformer: powerTransformerInSklearn,
  QuantileTransformer: quantileTransformerInSklearn,
  StandardScaler: standardScalerInSklearn,
  MinMaxScaler: minMaxScalerInSklearn,
  MaxAbsScaler: maxAbsScalerInSklearn,
  RFormula: rFormulaInSklearn,
  RobustScaler: robustScalerInSklearn,
  Denormalize: denormalizeInSklearn,
  Normalizer: normalizerInSklearn,
  VarianceThresholdSelector: varianceThresholdSelectorInSklearn,
  UnivariateFeatureSelector: univariateFeatureSelectorInSklearn,
  ChiSqSelector: chiSqSelectorInSklearn,
  BucketedRandomProjectionLSH: bucketedRandomProjectionLshInSklearn,
  MeanNormalizer: meanNormalizerInSklearn,
  MinHashLSH: minHashLshInSklearn,
  Tokenizer: tokenizerInSklearn,
  RegexTokenizer: regexTokenizerInSklearn,
  StopWordsRemover: stopWordsRemoverInSklearn,
  NGram: nGramInSklearn,
  HashingTF: hashingTFInSklearn,
  FeatureHasher: featureHasherInSklearn,
  CountVectorizer: countVectorizerInSklearn,
  IDF: idfInSklearn,
  Word2Vec: word2VecInSklearn,
  VectorAssembler: vectorAssemblerInSklearn,
  VectorToColumns: vectorToColumnsInSklearn,
  VectorSizeHint: vectorSizeHintInSklearn,
  VectorSlicer: vectorSlicerInSklearn,
  PCA: pcaInSklearn,
  PolynomialExpansion: polynomialExpansionInSklearn,
  Interaction: interactionInSklearn,
  ElementwiseProduct: elementwiseProductInSklearn,
  LinearRegression: linearRegressionInSklearn,
  LogisticRegression: logisticRegressionInSklearn,
  KNeighborsClassifier: kNeighborsClassifierInSklearn,
  KNeighborsRegressor: kNeighborsRegressorInSklearn,
  KMeans: kMeansInSklearn,
  DCT: dctInSklearn,
  YesNo: yesNoInSklearn,
};

export function formOf({ id }: { id: string }): SklearnForm {
  return FORMS[id as StageId];
}
