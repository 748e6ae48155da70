"""The transformers of the scikit-learn script that cut numbers into buckets."""

from typing import Self

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, TransformerMixin

from pipeline_steps import Matrix, java_text, refuse


class Bucketizer(TransformerMixin, BaseEstimator):
    """Each value's bucket, from a list of splits for each column. The last bucket also holds its top."""

    def __init__(self, splits: list[list[float]], handle_invalid: str = "error") -> None:
        self.splits, self.handle_invalid = splits, handle_invalid

    def find_splits(self, X: pd.DataFrame) -> list[Matrix]:
        return self.splits

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        self.splits_ = self.find_splits(X)
        edges = [[java_text(split) for split in splits] for splits in self.splits_]
        self.labels_ = [[f"{low}, {high}" for low, high in zip(each, each[1:])] for each in edges]
        return self

    def transform(self, X: pd.DataFrame) -> Matrix:
        buckets = []
        for (name, x), splits in zip(X.astype(float).items(), self.splits_):
            refuse((x < splits[0]) | (x > splits[-1]), f"{name!r} is outside its splits")
            if self.handle_invalid == "error":
                refuse(x.isna(), f"a value of {name!r} is missing")
            extra = len(splits) - 1.0 if self.handle_invalid == "keep" else np.nan
            buckets.append(np.where(x.isna(), extra, np.searchsorted(splits[1:-1], x, side="right")))
        return np.transpose(buckets)


class QuantileDiscretizer(Bucketizer):
    """Splits at actual values and merges repeated splits as Spark does, unlike KBinsDiscretizer."""

    def __init__(self, buckets: int | list[int], handle_invalid: str = "error") -> None:
        self.buckets, self.handle_invalid = buckets, handle_invalid

    def find_splits(self, X: pd.DataFrame) -> list[Matrix]:
        inner = [
            np.nanquantile(X[name].astype(float), np.arange(1, count) / count, method="inverted_cdf") + 0.0
            for name, count in zip(X, np.broadcast_to(self.buckets, X.shape[1]))
        ]
        return [np.unique([-np.inf, *each, np.inf]) for each in inner]


def above(X: Matrix, threshold: float | list[float]) -> Matrix:
    """1 above the threshold, else 0. Unlike Binarizer, it takes missing values."""
    return (np.asarray(X, float) > threshold).astype(float)


def not_at_most(X: Matrix, threshold: float) -> Matrix:
    """For a vector and a threshold below zero Spark starts from all ones, so NaN stays 1."""
    return 1.0 - (threshold >= X)
