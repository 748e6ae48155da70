"""The transformers of the scikit-learn script that reshape a distribution."""

import warnings
from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
from sklearn.preprocessing import PowerTransformer, QuantileTransformer

from pipeline_steps import Matrix, map_slots
from scaling import varies


def logarithm(X: Matrix, base: float = np.e, offset: float = 0) -> Matrix:
    """The logarithm of X + offset."""
    X = np.asarray(X, float)
    if (-offset >= X).any():
        raise ValueError(f"Log: only values above {0 - offset} have a logarithm here")
    quotient = (np.log1p(X) if offset == 1 else np.log(X + offset)) / np.log(base)
    if base not in (2, 10):
        return quotient
    exact = np.log2(X + offset) if base == 2 else np.log10(X + offset)  # on whole powers
    return np.where((offset == 1) & (abs(X) < 0.5), quotient, exact)


def undo_logarithm(step: Any, X: Matrix) -> Matrix:
    settings = step.kw_args or {}
    base, offset = settings.get("base", np.e), settings.get("offset", 0)
    if offset == 1:
        return map_slots(X, lambda x, _: np.expm1(x * np.log(base)))
    return map_slots(X, lambda x, _: (np.exp(x) if base == np.e else np.power(base, x)) - offset)


class SmallTableQuantileTransformer(QuantileTransformer):
    """Takes one quantile for each row of a small table, as QuantileTransformer does, but with no warning."""

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "n_quantiles")
            super().fit(X)
        return self


class PinnedQuantileTransformer(QuantileTransformer):
    """Is given a row of quantiles for each feature, and learns nothing."""

    def __init__(self, quantiles: Matrix, output_distribution: str = "uniform") -> None:
        super().__init__(output_distribution=output_distribution)
        self.quantiles = quantiles

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        self.quantiles_, self.n_features_in_ = self.quantiles.T, len(self.quantiles)
        self.references_ = np.linspace(0, 1, len(self.quantiles_))
        return self

    def transform(self, X: Matrix) -> Matrix:
        return super().transform(np.asarray(X, float))


class ZeroedPowerTransformer(PowerTransformer):
    """Sends a constant column to 0, where rounding in the mean would leave it just beside 0."""

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        super().fit(X)
        self.offset_ = np.where(varies(X), 0, np.nanmax(super().transform(X), axis=0))
        return self

    def transform(self, X: Matrix) -> Matrix:
        return super().transform(X) - self.offset_

    def fit_transform(self, X: Matrix, y: Matrix = None) -> Matrix:
        return self.fit(X).transform(X)


class PinnedPowerTransformer(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):
    """A PowerTransformer that is given its powers, means and standard deviations, and learns nothing."""

    def __init__(self, method: str, lambdas: Matrix, mean: Matrix = 0, scale: Matrix = 1) -> None:
        self.method, self.lambdas, self.mean, self.scale = method, lambdas, mean, scale

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        self.power_ = PowerTransformer(self.method, standardize=False)
        self.power_.lambdas_ = self.lambdas
        self.power_.n_features_in_ = self.n_features_in_ = len(self.lambdas)
        return self

    def transform(self, X: Matrix) -> Matrix:
        powered = self.power_.transform(np.asarray(X, float))
        # Rounding would leave a constant column, whose scale is 1, just beside 0.
        is_constant = (self.scale == 1) & np.isclose(powered, self.mean, rtol=1e-15, atol=0)
        return np.where(is_constant, 0, powered - self.mean) / self.scale

    def inverse_transform(self, X: Matrix) -> Matrix:
        return self.power_.inverse_transform(X * self.scale + self.mean)


class RelativePowerTransformer(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):
    """Measures each value from a reference, where PowerTransformer would round the results together."""

    def __init__(
        self, method: str, lambdas: Matrix, references: Matrix, mean: Matrix = 0, scale: Matrix = 1
    ) -> None:
        self.method, self.lambdas, self.references = method, lambdas, references
        self.mean, self.scale = mean, scale

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        self.n_features_in_ = len(self.lambdas)
        return self

    def transform(self, X: Matrix) -> Matrix:
        forward = box_cox if self.method == "box-cox" else yeo_johnson
        return (forward(np.asarray(X, float), self.lambdas, self.references) - self.mean) / self.scale

    def inverse_transform(self, X: Matrix) -> Matrix:
        backward = undo_box_cox if self.method == "box-cox" else undo_yeo_johnson
        return backward(X * self.scale + self.mean, self.lambdas, self.references)


def power_of_log(log: Matrix, power: Matrix) -> Matrix:
    """(e ** (power * log) - 1) / power, which is log at a power of 0."""
    return np.where(power == 0, log, np.expm1(power * log) / np.where(power == 0, 1, power))


def inverse_power_of_log(y: Matrix, power: Matrix) -> Matrix:
    return np.where(power == 0, y, np.log1p(power * y) / np.where(power == 0, 1, power))


def log_ratio(x: Matrix, reference: Matrix, shift: float) -> Matrix:
    """log((x + shift) / (reference + shift)), with every digit where the two are close."""
    excess = (x - reference) / (reference + shift)
    return np.where(excess > -0.5, np.log1p(excess), np.log((x + shift) / (reference + shift)))


def box_cox(X: Matrix, power: Matrix, reference: Matrix) -> Matrix:
    """The Box-Cox transform of X / reference."""
    if (X <= 0).any():
        raise ValueError("Box-Cox takes only values above 0")
    with np.errstate(all="ignore"):
        return power_of_log(log_ratio(X, reference, 0), power)


def undo_box_cox(Y: Matrix, power: Matrix, reference: Matrix) -> Matrix:
    with np.errstate(all="ignore"):
        log = inverse_power_of_log(Y, power)
        return np.where(log < -1, reference * np.exp(log), reference + reference * np.expm1(log))


def reflected(power: Matrix, reference: Matrix) -> tuple[Matrix, Matrix, Matrix, Matrix]:
    """Yeo-Johnson turned so that the reference is not negative: sign, power, reference, log."""
    sign = np.where(reference < 0, -1, 1)
    return sign, np.where(reference < 0, 2 - power, power), abs(reference), np.log1p(abs(reference))


def yeo_johnson(X: Matrix, power: Matrix, reference: Matrix) -> Matrix:
    """The Yeo-Johnson transform, shifted and stretched to be 0 at the reference."""
    sign, power, reference, log = reflected(power, reference)
    x = sign * X
    with np.errstate(all="ignore"):
        below = power_of_log(-log, power) - power_of_log(np.log1p(-x), 2 - power) * np.exp(-power * log)
        return sign * np.where(x < 0, below, power_of_log(log_ratio(x, reference, 1), power))


def undo_yeo_johnson(Y: Matrix, power: Matrix, reference: Matrix) -> Matrix:
    sign, power, reference, log = reflected(power, reference)
    y, at_zero = sign * Y, power_of_log(-log, power)
    with np.errstate(all="ignore"):
        below = -np.expm1(inverse_power_of_log((at_zero - y) / np.exp(-power * log), 2 - power))
        above = reference + (1 + reference) * np.expm1(inverse_power_of_log(y, power))
    return sign * np.where(y < at_zero, below, above)
