"""The models, as transformers whose result is the prediction."""

from typing import Any, Self

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.special import softmax
from sklearn.base import BaseEstimator, TransformerMixin, clone, is_classifier
from sklearn.linear_model import LinearRegression, LogisticRegression, Ridge
from sklearn.metrics import pairwise_distances_argmin
from sklearn.preprocessing import StandardScaler

from pipeline_steps import AddColumns, Matrix, noted


class AddPrediction(AddColumns):
    """Fits a model on the rows that have a target, and adds its probabilities, if any, and prediction."""

    def fit_transform(self, X: pd.DataFrame, y: Matrix = None) -> pd.DataFrame:
        target = pd.Series(np.asarray(X.get(self.target, y), float) if self.target else 0.0, X.index)
        labels = noted(X, self.target or "", "labels") or []
        # A StringIndexer gives this index to a missing label.
        unknown = labels.index("__unknown") if "__unknown" in labels else np.nan
        has_target = (target.notna() & (target != unknown)).to_numpy()
        super().fit_transform(X[has_target], target[has_target])
        return self.transform(X)

    def new_columns(self, X: pd.DataFrame, result: Matrix, names: list[str]) -> pd.DataFrame:
        vectors = np.hsplit(result[:, :-1], len(names) - 1) if len(names) > 1 else []
        columns = [*(pd.Series(list(vector), X.index, object) for vector in vectors), result[:, -1]]
        return pd.DataFrame(dict(zip(names, columns)), X.index)


def standardized(X: Matrix, standardization: bool, ddof: int) -> tuple[Matrix, Matrix, Matrix]:
    """The features that vary, as Spark penalizes them, with their positions and their divisors."""
    scaler = StandardScaler(with_mean=False).fit(X)
    spread = X.max(axis=0) - X.min(axis=0)
    kept = np.flatnonzero(spread.toarray() if sparse.issparse(spread) else spread)
    rows = X.shape[0]
    scale = (
        scaler.scale_[kept] * np.sqrt(rows / max(1, rows - ddof)) if standardization else np.ones(len(kept))
    )
    return X[:, kept] @ sparse.diags_array(1 / scale), kept, scale


class SparkLinearRegression(TransformerMixin, BaseEstimator):
    """Ridge with Spark's penalty, which is for each row and is divided by the target's standard deviation."""

    def __init__(
        self, reg_param: float = 0.0, fit_intercept: bool = True, standardization: bool = True, ddof: int = 0
    ) -> None:
        self.reg_param, self.fit_intercept = reg_param, fit_intercept
        self.standardization, self.ddof = standardization, ddof

    def fit(self, X: Matrix, y: Matrix) -> Self:
        y = np.asarray(y, float)
        Z, kept, scale = standardized(X, self.standardization or not self.reg_param, self.ddof)
        self.coef_, self.intercept_ = np.zeros(X.shape[1]), y.mean() * self.fit_intercept
        if len(kept):
            alpha = len(y) * self.reg_param / (y.std(ddof=self.ddof) or 1)
            model = (Ridge(alpha) if alpha else LinearRegression()).set_params(
                fit_intercept=self.fit_intercept
            )
            model.set_params(tol=1e-10).fit(Z, y)
            self.coef_[kept], self.intercept_ = model.coef_ / scale, model.intercept_
        return self

    def transform(self, X: Matrix) -> Matrix:
        return linear_prediction(X, self.coef_, self.intercept_)


def linear_prediction(X: Matrix, coefficients: Matrix, intercept: float) -> Matrix:
    return (X @ np.asarray(coefficients, float) + intercept)[:, None]


class SparkLogisticRegression(TransformerMixin, BaseEstimator):
    """LogisticRegression with Spark's penalty. The classes count from 0, with or without rows."""

    def __init__(
        self,
        reg_param: float = 0.0,
        fit_intercept: bool = True,
        standardization: bool = True,
        multinomial: bool = False,
        classes: int = 2,
        thresholds: list[float] | None = None,
        with_scores: bool = False,
    ) -> None:
        self.reg_param, self.fit_intercept, self.standardization = reg_param, fit_intercept, standardization
        self.multinomial, self.classes = multinomial, classes
        self.thresholds, self.with_scores = thresholds, with_scores

    def fit(self, X: Matrix, y: Matrix) -> Self:
        y = np.asarray(y, int)
        counts = np.bincount(y, minlength=self.classes)
        is_multinomial = self.multinomial or len(counts) > 2
        Z, kept, scale = standardized(X, self.standardization or not self.reg_param, 1)
        coef = np.zeros((len(counts), X.shape[1]))
        intercept = np.where(counts > 0, np.log(np.maximum(counts, 1)), -np.inf)
        present = np.flatnonzero(counts)
        if len(present) > 1 and len(kept):
            # Two scores that are each other's negative have half the penalty of their difference.
            penalty = len(y) * self.reg_param / (2 if is_multinomial and len(present) == 2 else 1)
            C = 1 / penalty if penalty else np.inf
            model = LogisticRegression(C=C, fit_intercept=self.fit_intercept, solver="newton-cg", tol=1e-10)
            model.set_params(max_iter=1000).fit(Z, y)
            sides = np.array([-0.5, 0.5]) if len(present) == 2 else np.ones(len(present))
            coef[np.ix_(present, kept)] = sides[:, None] * model.coef_ / scale
            intercept[present] = sides * model.intercept_
        self.coef_ = coef if is_multinomial else np.diff(coef, axis=0)
        self.intercept_ = intercept if is_multinomial else np.diff(intercept)
        return self

    def transform(self, X: Matrix) -> Matrix:
        return logistic_prediction(X, self.coef_, self.intercept_, self.thresholds, self.with_scores)


def logistic_prediction(
    X: Matrix, coefficients: Matrix, intercepts: Matrix, thresholds: Matrix = None, with_scores: bool = False
) -> Matrix:
    """Each class's score if wanted, then its probability, then the predicted class."""
    scores = X @ np.asarray(coefficients, float).T + intercepts
    is_binomial = scores.shape[1] == 1
    scores = np.hstack([-scores, scores]) if is_binomial else scores
    probabilities = softmax(
        np.nan_to_num(scores / 2 if is_binomial else scores, posinf=1e300, neginf=-1e300), axis=1
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        predicted = np.nanargmax(probabilities / np.asarray(thresholds or 1.0), axis=1)
    return np.column_stack([*([scores] if with_scores else []), probabilities, predicted])


class Predictions(TransformerMixin, BaseEstimator):
    """A model's probabilities, if any, and prediction. Given `rows` and `labels`, it learns from those."""

    def __init__(self, model: Any, rows: Matrix = None, labels: Matrix = None) -> None:
        self.model, self.rows, self.labels = model, rows, labels

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        self.model_ = clone(self.model).fit(*((X, y) if self.rows is None else (self.rows, self.labels)))
        return self

    def transform(self, X: Matrix) -> Matrix:
        probabilities = [self.model_.predict_proba(X)] if is_classifier(self.model_) else []
        return np.column_stack([*probabilities, self.model_.predict(X)])


def nearest_centre(X: Matrix, centres: Matrix) -> Matrix:
    return pairwise_distances_argmin(X, np.asarray(centres, float))[:, None].astype(float)
