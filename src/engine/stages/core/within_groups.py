"""What the scikit-learn script uses for stages that are fitted within groups."""

from typing import Any, Self

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, TransformerMixin, clone

from pipeline_steps import Matrix


class WithinGroups(TransformerMixin, BaseEstimator):
    """Measures each column in each group of `keys`. Unseen and empty groups take the measures of all rows.

    `statistics` is a function of one column's values, or else the measures by group, with None for all rows.
    """

    keys: list[str]
    statistics: Any

    def known(self, X: pd.DataFrame) -> Matrix:
        return X.drop(columns=self.keys).to_numpy(float, na_value=np.nan)

    def keys_of(self, X: pd.DataFrame) -> list[tuple[Any, ...]]:
        keys = X[self.keys].astype(object)
        return list(keys.where(keys.notna(), None).itertuples(index=False, name=None))

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        self.measures_ = self.statistics
        if not callable(self.statistics):
            return self
        values, keys = self.known(X), self.keys_of(X)
        overall = [self.statistics(x[~np.isnan(x)]) for x in values.T]
        self.measures_ = {None: overall}
        for rows in X.groupby(
            X[self.keys].groupby(self.keys, dropna=False).ngroup().to_numpy()
        ).indices.values():
            columns = [x[~np.isnan(x)] for x in values[rows].T]
            self.measures_[keys[rows[0]]] = [
                self.statistics(x) if len(x) else rest for x, rest in zip(columns, overall)
            ]
        return self

    def measures_of(self, X: pd.DataFrame) -> Matrix:
        """For each row, those of its group."""
        places = {key: at for at, key in enumerate(self.measures_)}
        rows = [places.get(key, places[None]) for key in self.keys_of(X)]
        return np.array(list(self.measures_.values()), float)[rows]

    def get_feature_names_out(self, input_features: Any = None) -> Matrix:
        return np.array([name for name in input_features if name not in self.keys], object)


class GroupImputer(WithinGroups):
    """Fills each missing value, and each `marker`, with its group's statistic."""

    def __init__(self, keys: list[str], statistics: Any, marker: float = np.nan) -> None:
        self.keys, self.statistics, self.marker = keys, statistics, marker

    def known(self, X: pd.DataFrame) -> Matrix:
        values = super().known(X)
        return np.where(values == self.marker, np.nan, values)

    def transform(self, X: pd.DataFrame) -> Matrix:
        values = self.known(X)
        return np.where(np.isnan(values), self.measures_of(X), values)


class FitByGroup(TransformerMixin, BaseEstimator):
    """Fits the transformer in each group, and on all rows for a new group. X ends with the group columns."""

    def __init__(self, transformer: Any, keys: int = 1) -> None:
        self.transformer, self.keys = transformer, keys

    def fit(self, X: pd.DataFrame, y: Any = None) -> Self:
        values, groups = X.iloc[:, : -self.keys], X.groupby(list(X)[-self.keys :]).indices
        self.overall_ = clone(self.transformer).fit(values)
        self.groups_ = {key: clone(self.transformer).fit(values.iloc[rows]) for key, rows in groups.items()}
        return self

    def transform(self, X: pd.DataFrame) -> pd.DataFrame:
        values = X.iloc[:, : -self.keys].astype(float)
        result = pd.DataFrame(self.overall_.transform(values), X.index, values.columns)
        for key, rows in X.groupby(list(X)[-self.keys :]).indices.items():
            result.iloc[rows] = self.groups_.get(key, self.overall_).transform(values.iloc[rows])
        return result

    def get_feature_names_out(self, input_features: Any = None) -> Any:
        return self.overall_.get_feature_names_out()
