"""The encoders of the scikit-learn script."""

from typing import Any, Self

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
from sklearn.preprocessing import OneHotEncoder, OrdinalEncoder

from pipeline_steps import AddColumns, Matrix, java_text, noted, refuse
from vector_cells import sparse_rows


class StringIndexer(OrdinalEncoder):
    """Numbers the labels by their count as Spark does, where OrdinalEncoder goes from A to Z."""

    def __init__(
        self,
        order: str = "frequencyDesc",
        handle_invalid: str = "error",
        labels: list[list[str]] | None = None,
    ) -> None:
        super().__init__(handle_unknown="use_encoded_value", unknown_value=np.nan)
        self.order, self.handle_invalid, self.labels = order, handle_invalid, labels

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        texts = as_labels(X)
        self.known_: Matrix = self.labels or [ordered_labels(texts[name], self.order) for name in texts]
        extra = ["__unknown"] if self.handle_invalid == "keep" else []
        self.labels_ = [[*labels, *extra] for labels in self.known_]
        self.categories = [labels or [np.nan] for labels in self.known_]  # it refuses an empty list
        super().fit(texts)
        return self

    def transform(self, X: pd.DataFrame) -> Matrix:
        indices = super().transform(as_labels(X))
        if self.handle_invalid == "keep":
            return np.where(np.isnan(indices), [len(labels) for labels in self.known_], indices)
        if self.handle_invalid == "error":
            for name, index in pd.DataFrame(indices, X.index, X.columns).items():
                refuse(index.isna(), f"StringIndexer: a label in {name!r} is missing or unseen")
        return indices


def as_labels(X: pd.DataFrame) -> pd.DataFrame:
    return X.astype(object).map(java_text, na_action="ignore").astype("str").astype(object)


def ordered_labels(column: pd.Series, order: str) -> list[str]:
    """Labels with equal counts go from A to Z."""
    counts = column.value_counts().sort_index(ascending=order != "alphabetDesc")
    if order.startswith("frequency"):
        counts = counts.sort_values(ascending=order == "frequencyAsc", kind="stable")
    return list(counts.index)


class IndexOneHotEncoder(OneHotEncoder):
    """Has a slot for each index but the last as in Spark, where OneHotEncoder drops none or the first."""

    def __init__(
        self,
        drop_last: bool = True,
        keep_invalid: bool = False,
        counts: list[int | None] | None = None,
        sparse_output: bool = False,
    ) -> None:
        super().__init__(handle_unknown="ignore", sparse_output=sparse_output)
        self.drop_last, self.keep_invalid, self.counts = drop_last, keep_invalid, counts

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        self.counts_, self.slots_ = [], []
        for name, given in zip(X, self.counts or [None] * X.shape[1]):
            labels = range(given) if given else noted(X, name, "labels") or range(int(X[name].max()) + 1)
            slots = [f"{noted(X, name, 'source') or name}={label}" for label in [*labels, "(unseen)"]]
            self.counts_.append(len(labels))
            self.slots_.append(slots[: len(labels) + self.keep_invalid - self.drop_last])
        self.categories = [np.arange(len(slots), dtype=float) for slots in self.slots_]
        super().fit(np.zeros((1, X.shape[1])))
        return self

    def transform(self, X: pd.DataFrame) -> Matrix:
        indices = X.to_numpy(float, na_value=np.nan)
        invalid = (indices < 0) | (indices >= self.counts_)
        if not self.keep_invalid:
            refuse(pd.Series(invalid.any(axis=1), X.index), "OneHotEncoder: an index has no category")
        return super().transform(np.nan_to_num(np.where(invalid, self.counts_, np.trunc(indices)), nan=-1))


class AddOneHotVectors(AddColumns):
    """Adds a vector for each encoded column, and notes the names of its slots in `attrs`."""

    def cells(self, part: Matrix) -> list[Any]:
        return list(part)

    def new_columns(self, X: pd.DataFrame, result: Matrix, names: list[str]) -> pd.DataFrame:
        vectors, notes, start = {}, {}, 0
        for column, name, slots in zip(self.columns, names, self.named_transformers_["step"].slots_):
            vector = pd.Series(self.cells(result[:, start : start + len(slots)]), dtype=object)
            vectors[name] = vector.where(X[column].notna().to_numpy(), None)
            notes[name], start = {"slots": slots}, start + len(slots)
        new = pd.DataFrame(vectors).set_axis(X.index)
        new.attrs = notes
        return new


class AddSparseOneHotVectors(AddOneHotVectors):
    """Keeps only the 1 of each vector."""

    def cells(self, part: Matrix) -> list[Any]:
        return sparse_rows(part)


class MeanTargetEncoder(TransformerMixin, BaseEstimator):
    """Gives every row its category's smoothed mean as Spark does, where TargetEncoder cross-fits."""

    def __init__(
        self,
        smoothing: float = 0,
        handle_invalid: str = "error",
        encodings: list[tuple[dict[float, float], float]] | None = None,
    ) -> None:
        self.smoothing, self.handle_invalid, self.encodings = smoothing, handle_invalid, encodings

    def encoding_of(self, category: pd.Series, y: Matrix) -> tuple[dict[float, float], float]:
        target = pd.Series(np.asarray(y, float), category.to_numpy()).dropna()
        groups = target.groupby(level=0)
        weight = groups.size() / (groups.size() + self.smoothing)
        return (weight * groups.mean() + (1 - weight) * target.mean()).to_dict(), target.mean()

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        if y is None and not self.encodings:
            raise ValueError("TargetEncoder needs the target, as a column of the table or as y")
        self.encodings_ = self.encodings or [self.encoding_of(as_category(X[name]), y) for name in X]
        self.labels_ = [range(len({*means.values(), overall})) for means, overall in self.encodings_]
        return self

    def transform(self, X: pd.DataFrame) -> Matrix:
        encoded = []
        for name, (means, overall) in zip(X, self.encodings_):
            values = as_category(X[name]).map(means).astype(float)
            if self.handle_invalid == "error":
                refuse(values.isna(), f"TargetEncoder: a category in {name!r} is unseen")
            encoded.append(values.fillna(overall) if self.handle_invalid == "keep" else values)
        return np.transpose(encoded)


def as_category(index: pd.Series) -> pd.Series:
    """Missing values are a category of their own, -1."""
    return index.astype(float).mask(index < 0, -2).fillna(-1)


class VectorIndexer(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):
    """Numbers the values of each slot that has few. Zero comes first, and the rest rise."""

    def __init__(
        self,
        max_categories: int = 20,
        handle_invalid: str = "error",
        categories: dict[int, list[float]] | None = None,
    ) -> None:
        self.max_categories, self.handle_invalid, self.categories = max_categories, handle_invalid, categories

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        distinct = enumerate(map(np.unique, np.asarray(X, float).T))
        few = {slot: sorted(x, key=bool) for slot, x in distinct if len(x) <= self.max_categories}
        self.categories_ = few if self.categories is None else self.categories
        self.n_features_in_ = X.shape[1]
        return self

    def transform(self, X: Matrix) -> Matrix:
        X, unseen = np.array(X, float), np.zeros(len(X), bool)
        for slot, values in self.categories_.items():
            found = np.where(np.isnan(X[:, slot]), -1, pd.Index(values).get_indexer(X[:, slot]))
            unseen |= found < 0
            X[:, slot] = np.where(found < 0, len(values), found)
        if self.handle_invalid == "error":
            refuse(pd.Series(unseen), "VectorIndexer: a value is missing or unseen")
        if self.handle_invalid == "skip":
            X[unseen] = np.nan
        return X
