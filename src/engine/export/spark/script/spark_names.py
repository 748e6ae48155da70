"""Names that only generated code uses."""

# ruff: noqa: F401

import sys
from pathlib import Path

import pandas as pd
from pyspark.ml import Pipeline
from pyspark.ml.classification import LogisticRegression, LogisticRegressionModel
from pyspark.ml.clustering import KMeans, KMeansModel
from pyspark.ml.feature import (
    DCT,
    IDF,
    PCA,
    Binarizer,
    BucketedRandomProjectionLSH,
    BucketedRandomProjectionLSHModel,
    Bucketizer,
    ChiSqSelector,
    ChiSqSelectorModel,
    CountVectorizer,
    CountVectorizerModel,
    ElementwiseProduct,
    FeatureHasher,
    HashingTF,
    IDFModel,
    Imputer,
    ImputerModel,
    IndexToString,
    Interaction,
    MaxAbsScaler,
    MaxAbsScalerModel,
    MinHashLSH,
    MinHashLSHModel,
    MinMaxScaler,
    MinMaxScalerModel,
    NGram,
    Normalizer,
    OneHotEncoder,
    OneHotEncoderModel,
    PCAModel,
    PolynomialExpansion,
    QuantileDiscretizer,
    RegexTokenizer,
    RFormula,
    RobustScaler,
    RobustScalerModel,
    SQLTransformer,
    StandardScaler,
    StandardScalerModel,
    StopWordsRemover,
    StringIndexer,
    StringIndexerModel,
    TargetEncoder,
    TargetEncoderModel,
    Tokenizer,
    UnivariateFeatureSelector,
    UnivariateFeatureSelectorModel,
    VarianceThresholdSelector,
    VarianceThresholdSelectorModel,
    VectorAssembler,
    VectorIndexer,
    VectorIndexerModel,
    VectorSizeHint,
    VectorSlicer,
    Word2Vec,
    Word2VecModel,
)
from pyspark.ml.linalg import DenseMatrix, Vectors
from pyspark.ml.regression import LinearRegression, LinearRegressionModel
