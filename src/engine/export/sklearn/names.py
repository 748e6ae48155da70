"""The names that only generated code uses."""

# ruff: noqa: F401

import io
import sys
import unicodedata
from decimal import ROUND_HALF_UP, Context, Decimal

import pyarrow.parquet as pq
from scipy import fft, sparse, stats
from sklearn.datasets import load_svmlight_file
from sklearn.decomposition import PCA
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.feature_selection import f_classif, f_regression
from sklearn.impute import SimpleImputer
from sklearn.preprocessing import (
    MaxAbsScaler,
    MinMaxScaler,
    OneHotEncoder,
    PolynomialFeatures,
    PowerTransformer,
    QuantileTransformer,
    StandardScaler,
    normalize,
)
from sklearn.utils import murmurhash3_32
