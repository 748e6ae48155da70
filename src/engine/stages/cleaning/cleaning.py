"""What the cleaning stages of the scikit-learn script call."""

from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any, Self

import numpy as np
import pandas as pd
from scipy import stats
from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin

from pipeline_steps import Matrix, by_column, map_slots


def lower_median(values: Matrix) -> Any:
    """Spark takes the lower of the middle two values, where SimpleImputer's median averages them."""
    return np.quantile(values, 0.5, method="inverted_cdf")


def smallest_mode(values: Matrix) -> Any:
    return stats.mode(values).mode


def mark_missing(X: pd.DataFrame, value: float) -> pd.DataFrame:
    return X.mask(value == X)


class FormulaImputer(TransformerMixin, BaseEstimator):
    """Unlike SimpleImputer, it takes infinities. `fill` is the values, or a function of one column."""

    def __init__(self, fill: Any) -> None:
        self.fill = fill

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        columns = (X[name].dropna().to_numpy(float) for name in X)
        self.statistics_ = list(map(self.fill, columns)) if callable(self.fill) else self.fill
        return self

    def transform(self, X: pd.DataFrame) -> Matrix:
        return np.where(X.isna(), self.statistics_, X.astype(float))


class ModeImputer(TransformerMixin, BaseEstimator):
    """Unlike SimpleImputer, it takes any mix of types. Of equally common values it takes the smallest."""

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        empty = [name for name in X if X[name].isna().all()]
        if empty:
            raise ValueError(f"{empty[0]} has no values, so none is the most common.")
        self.modes_ = {name: X[name].mode().iloc[0] for name in X}
        return self

    def transform(self, X: pd.DataFrame) -> pd.DataFrame:
        return X.astype(object).fillna(self.modes_)


class QuantileClipper(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):
    """Clips each column at quantiles that are actual values, as Spark's are, or else at fixed bounds."""

    def __init__(
        self,
        lower: float | None = None,
        upper: float | None = None,
        floor: Any = -np.inf,
        ceiling: Any = np.inf,
    ) -> None:
        self.lower, self.upper, self.floor, self.ceiling = lower, upper, floor, ceiling

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        def bounds(quantile: float | None, fixed: Any) -> Matrix:
            if quantile is None:
                return np.broadcast_to(fixed, X.shape[1])
            return by_column(X, lambda x: np.nanquantile(x, quantile, method="inverted_cdf"))

        self.floors_, self.ceilings_ = bounds(self.lower, self.floor), bounds(self.upper, self.ceiling)
        self.n_features_in_ = X.shape[1]
        if hasattr(X, "columns"):  # a later step of a Pipeline is given these names
            self.feature_names_in_ = np.asarray(X.columns, object)
        return self

    def transform(self, X: Matrix) -> Matrix:
        return map_slots(X, lambda x, slot: np.clip(x, self.floors_[slot], self.ceilings_[slot]))


def fill_with(X: pd.DataFrame, values: list[float]) -> pd.DataFrame:
    return X.fillna(dict(zip(X, values)))


def round_half_up(X: Matrix, decimals: int) -> Matrix:
    """Rounds the digits as written, halves away from zero. np.round sends halves to the even side."""
    step = Decimal(1).scaleb(-decimals)
    rule = Context(prec=999, rounding=ROUND_HALF_UP)

    def one(x: float) -> float:
        return float(rule.quantize(Decimal(str(x)), step)) + 0.0 if np.isfinite(x) else x

    return np.reshape([one(x) for x in np.asarray(X, float).flat], X.shape)
