"""What the scikit-learn forms of this family call."""

from typing import Any, Self

import pandas as pd
from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin


class PoolRare(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):
    """Renames the values that have fewer than `min_count` training rows. Missing values stay."""

    def __init__(self, min_count: int, other: str) -> None:
        self.min_count, self.other = min_count, other

    def fit(self, X: pd.DataFrame, y: Any = None) -> Self:
        self.feature_names_in_, self.n_features_in_ = X.columns.to_numpy(), X.shape[1]
        counts = {name: X[name].value_counts() for name in X}
        self.frequent_ = {name: list(count.index[count >= self.min_count]) for name, count in counts.items()}
        return self

    def transform(self, X: pd.DataFrame) -> pd.DataFrame:
        return X.astype("str").where(X.isin(self.frequent_) | X.isna(), self.other)
