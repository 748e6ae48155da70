"""The scalers of the scikit-learn script, and how each is undone."""

from collections.abc import Callable
from typing import Any, Self

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
from sklearn.preprocessing import MaxAbsScaler, MinMaxScaler, RobustScaler, StandardScaler

from pipeline_steps import Matrix, by_column, map_slots
from within_groups import WithinGroups


class SampleStandardScaler(StandardScaler):
    """Divides by the sample standard deviation (n - 1) as Spark does, and sends a constant column to 0."""

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        super().fit(X)
        if self.with_std:
            n = self.n_samples_seen_
            self.scale_ = np.where(varies(X), np.sqrt(self.var_ * n / np.maximum(n - 1, 1)), np.inf)
        else:
            self.mean_: Matrix = np.where(varies(X), self.mean_, np.nanmax(X, axis=0))
        return self


class SparkMinMaxScaler(MinMaxScaler):
    """Sends a constant column to the middle of the range as Spark does, and never rounds past its ends."""

    def transform(self, X: Matrix) -> Matrix:
        low, high = self.feature_range
        fraction = divide(np.asarray(X, float) - self.data_min_, self.data_range_, constant=0.5)
        return fraction * (high - low) + low


class SparkMaxAbsScaler(MaxAbsScaler):
    """Also scales a column of tiny values, which MaxAbsScaler takes for zeros."""

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        super().fit(X)
        self.scale_ = np.where(self.max_abs_ == 0, 1, self.max_abs_)
        return self


class SparkRobustScaler(RobustScaler):
    """Takes actual values as quantiles, as Spark does, and sends a column with no spread to 0."""

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        super().fit(X)
        fractions = np.divide([self.quantile_range[0], 50, self.quantile_range[1]], 100)
        lower, self.center_, upper = np.nanquantile(np.asarray(X, float), fractions, 0, method="inverted_cdf")
        self.scale_ = np.where(upper > lower, upper - lower, np.inf)
        return self


class FormulaScaler(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):
    """(x - centre) / spread. `statistics` is the two lists, or a function that measures one column."""

    def __init__(
        self,
        statistics: Any,
        centres: bool = True,
        divides: bool = True,
        feature_range: tuple[float, float] | None = None,
    ) -> None:
        self.statistics, self.centres, self.divides = statistics, centres, divides
        self.feature_range = feature_range

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        is_measured = callable(self.statistics)
        self.centre_, self.spread_ = by_column(X, self.statistics) if is_measured else self.statistics
        self.n_features_in_ = X.shape[1]
        return self

    def transform(self, X: Matrix) -> Matrix:
        def formula(x: Matrix, slot: Any) -> Matrix:
            moved = x - self.centre_[slot] if self.centres else x
            if self.feature_range:
                low, high = self.feature_range
                return divide(moved, self.spread_[slot], constant=0.5) * (high - low) + low
            return divide(moved, self.spread_[slot]) if self.divides else moved

        return map_slots(X, formula)


class GroupScaler(WithinGroups):
    """(x - centre) / spread, with the centre and spread of each row's group."""

    def __init__(
        self,
        keys: list[str],
        statistics: Any,
        centres: bool = True,
        divides: bool = True,
        feature_range: tuple[float, float] | None = None,
    ) -> None:
        self.keys, self.statistics, self.centres, self.divides = keys, statistics, centres, divides
        self.feature_range = feature_range

    def transform(self, X: pd.DataFrame) -> Matrix:
        centre, spread = np.moveaxis(self.measures_of(X), -1, 0)
        moved = self.known(X) - centre * self.centres
        if self.feature_range:
            low, high = self.feature_range
            return divide(moved, spread, constant=0.5) * (high - low) + low
        return divide(moved, spread) if self.divides else moved

    def restore(self, df: pd.DataFrame, columns: list[str], features: list[int]) -> Matrix:
        """Each column in the original units of the feature at its position in `features`."""
        centre, spread = np.moveaxis(self.measures_of(df)[:, features], -1, 0)
        spread = spread if self.divides else 1
        low, high = self.feature_range or (0, 1)
        shift = np.where(self.centres | (spread == 0), centre, 0)
        return (df[columns].to_numpy(float) - low) / (high - low) * spread + shift


def varies(X: Matrix) -> Matrix:
    """Which columns hold more than one value. Rounding can give a constant one a small variance."""
    if sparse.issparse(X):
        return X.nanmin(axis=0).toarray() < X.nanmax(axis=0).toarray()
    return np.nanmin(X, axis=0) < np.nanmax(X, axis=0)


def divide(X: Matrix, spread: Matrix, constant: float = 0.0) -> Matrix:
    """X / spread. As in Spark, a column with no spread gets one fixed value."""
    return np.divide(X, spread, out=np.where(np.isnan(X), np.nan, constant), where=spread != 0)


def rescale(X: pd.DataFrame, centre: Any = 0, spread: Any = 1, stretch: float = 1, low: float = 0) -> Any:
    return (X - centre) / spread * stretch + low


def min_and_range(column: Matrix) -> tuple[float, float]:
    return np.nanmin(column), np.nanmax(column) - np.nanmin(column)


def mean_and_range(column: Matrix) -> tuple[float, float]:
    return float(np.nanmean(column)), np.nanmax(column) - np.nanmin(column)


def zero_and_largest(column: Matrix) -> tuple[float, float]:
    return 0.0, np.nanmax(abs(column)) or 1.0


def median_and_range(column: Matrix, lower: float, upper: float) -> tuple[float, float]:
    low, median, high = np.nanquantile(column, [lower, 0.5, upper], method="inverted_cdf")
    return median, high - low


def running_moments(column: Matrix) -> tuple[float, float]:
    """The mean and sample standard deviation by Welford's update, with the zeros merged in last."""
    column = column[~np.isnan(column)]
    unit = 2.0 ** (np.frexp(abs(column).max())[1] - 1)
    count, mean, squares = 0, 0.0, 0.0
    for value in (column[column != 0] / unit).tolist():
        count += 1
        step = value - mean
        mean += step / count
        squares += (value - mean) * step
    n = len(column)
    variance = (squares + mean * mean * count * (n - count) / n) / max(n - 1, 1)
    return mean * (count / n) * unit, np.sqrt(variance) * unit


def unit_rows(X: Matrix, p: float) -> Matrix:
    """Unlike Normalizer, it takes any p-norm and missing values, and also scales a row of tiny values."""
    if not sparse.issparse(X):
        X = np.asarray(X, float)
        return X / row_length(X, p)
    X = X.copy()
    for row in np.split(X.data, X.indptr[1:-1]):
        row /= row_length(row, p)
    return X


def row_length(X: Matrix, p: float) -> Matrix:
    """Each row's p-norm, or 1 for a row of zeros."""
    largest = np.fmax.reduce(abs(X), axis=-1, keepdims=True, initial=0)
    unit = np.where((largest > 0) & (largest < np.inf), largest, 1)  # so that no power overflows
    length = largest if p == np.inf else unit * np.linalg.norm(X / unit, p, -1, keepdims=True)
    return np.where(length == 0, 1, length)


def unscale(X: Matrix, centre: Matrix, spread: Matrix, centres: bool, divides: bool) -> Matrix:
    """The original units. A column that had no spread comes back as its centre."""
    spread = spread if divides else np.ones(X.shape[1])
    shift = centre if centres else np.where(spread == 0, centre, 0)
    return map_slots(X, lambda x, slot: x * spread[slot] + shift[slot])


def undo_standard(scaler: StandardScaler, X: Matrix) -> Matrix:
    deviation = np.nan_to_num(scaler.scale_, posinf=0)
    return unscale(X, scaler.mean_, deviation, scaler.with_mean, scaler.with_std)


def undo_robust(scaler: RobustScaler, X: Matrix) -> Matrix:
    spread = np.nan_to_num(scaler.scale_, posinf=0)
    return unscale(X, scaler.center_, spread, scaler.with_centering, scaler.with_scaling)


def undo_min_max(scaler: MinMaxScaler, X: Matrix) -> Matrix:
    low, high = scaler.feature_range
    return (X - low) / (high - low) * scaler.data_range_ + scaler.data_min_


def undo_max_abs(scaler: MaxAbsScaler, X: Matrix) -> Matrix:
    return map_slots(X, lambda x, slot: x * scaler.scale_[slot])


def undo_formula(scaler: FormulaScaler, X: Matrix) -> Matrix:
    if not scaler.feature_range:
        return unscale(X, scaler.centre_, scaler.spread_, scaler.centres, scaler.divides)
    low, high = scaler.feature_range
    return map_slots(X, lambda x, at: (x - low) / (high - low) * scaler.spread_[at] + scaler.centre_[at])


def undo_transform(scaler: Any, X: Matrix) -> Matrix:
    names = getattr(scaler, "feature_names_in_", None)
    return scaler.inverse_transform(X if names is None else pd.DataFrame(X, columns=names))


def undo_some(undo: Callable[[Any, Matrix], Matrix], scaler: Any, X: Matrix, features: list[int]) -> Matrix:
    """Undoes each column of X as the scaler's feature at that position."""
    wide = (np.tile(x[:, None], scaler.n_features_in_) for x in X.T)
    return np.transpose([undo(scaler, each)[:, feature] for each, feature in zip(wide, features)])
