"""The feature selectors of the scikit-learn script."""

from collections.abc import Callable
from typing import Any, Self

import numpy as np
import pandas as pd
from scipy import sparse, stats
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.feature_selection import f_classif, f_regression

from pipeline_steps import Matrix, by_column
from scaling import running_moments, varies


class KeepSlots(TransformerMixin, BaseEstimator):
    """Keeps the slots at these positions, in this order."""

    def __init__(self, slots: list[int]) -> None:
        self.slots = slots

    def choose(self, X: Matrix, y: Matrix) -> Any:
        return self.slots

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        self.kept_ = np.array(self.choose(X, y), int)
        return self

    def transform(self, X: Matrix) -> Matrix:
        return X[:, self.kept_]

    def get_feature_names_out(self, input_features: Any) -> Matrix:
        return np.asarray(input_features)[self.kept_]


class SampleVarianceThreshold(KeepSlots):
    """Divides by n - 1 as Spark does, where VarianceThreshold divides by n."""

    def __init__(self, threshold: float = 0) -> None:
        self.threshold = threshold

    def choose(self, X: Matrix, y: Matrix) -> Any:
        if self.threshold == 0:
            return np.flatnonzero(varies(X))
        return np.flatnonzero(by_column(X, running_moments)[1] > np.sqrt(self.threshold))


class SelectByPValue(KeepSlots):
    """Ranks by p-value and gives a tie to the earlier slot as Spark does, unlike SelectKBest."""

    def __init__(self, test: Callable[[Matrix, Matrix], Matrix], mode: str, threshold: float) -> None:
        self.test, self.mode, self.threshold = test, mode, threshold

    def choose(self, X: Matrix, y: Matrix) -> Any:
        if y is None:
            raise ValueError("Selecting features needs the target, as a column of the table or as y")
        p = 1 - (1 - self.test(X, np.asarray(y)))  # as in Spark, p-values under 1e-16 tie
        passing = np.sort(p) <= self.threshold / len(p) * np.arange(1, len(p) + 1)
        count = {
            "numTopFeatures": self.threshold,
            "percentile": len(p) * self.threshold,
            "fpr": (p < self.threshold).sum(),
            "fwe": (p < self.threshold / len(p)).sum(),
            "fdr": np.flatnonzero(passing).max(initial=-1) + 1,
        }[self.mode]
        return np.sort(np.argsort(p, kind="stable")[: int(count)])


def anova_test(X: Matrix, y: Matrix) -> Matrix:
    """Constant features come last."""
    p = f_classif(X if sparse.issparse(X) else X - X.mean(axis=0), pd.factorize(y)[0])[1]
    return np.where(varies(X), np.nan_to_num(p), np.inf)


def regression_test(X: Matrix, y: Matrix) -> Matrix:
    """Constant features come last."""
    p = f_regression(X if sparse.issparse(X) else X - X.mean(axis=0), y)[1]
    return np.where(varies(X), np.nan_to_num(p), np.inf)


def chi_squared_test(X: Matrix, y: Matrix) -> Matrix:
    """Pearson's test takes values as categories, where scikit-learn's chi2 takes them as counts."""
    classes = pd.factorize(y)[0]

    def p_value(x: Matrix) -> Any:
        return stats.chi2_contingency(stats.contingency.crosstab(x, classes).count, correction=False).pvalue

    return by_column(X, p_value)


def chi_squared_scores(X: Matrix, y: Matrix) -> tuple[Matrix, Matrix]:
    """Pearson's test takes values as categories, where scikit-learn's chi2 takes them as counts."""
    p = np.array(
        [stats.chi2_contingency(pd.crosstab(x, np.asarray(y)), correction=False).pvalue for x in X.T]
    )
    return -p, p
