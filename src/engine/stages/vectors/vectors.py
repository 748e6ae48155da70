"""The transformers of the scikit-learn script that make one vector from another."""

from typing import Any, Self

import numpy as np
import pandas as pd
from scipy import fft, sparse
from sklearn.decomposition import PCA
from sklearn.preprocessing import PolynomialFeatures

from pipeline_steps import Matrix, map_slots


class UncentredPCA(PCA):
    """Projects the rows without centring them first, as Spark does."""

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        super().fit(X)
        # Signs are arbitrary. Scalebook makes the first of the largest loadings positive.
        for axis in self.components_:
            axis *= np.sign(axis[np.argmax(abs(axis) >= abs(axis).max() * (1 - 1e-9))])
        return self

    def transform(self, X: Matrix) -> Matrix:
        return X @ self.components_.T

    def fit_transform(self, X: Matrix, y: Matrix = None) -> Matrix:
        return self.fit(X).transform(X)

    def get_feature_names_out(self, input_features: Any = None) -> Matrix:
        return np.array([f"PC{at + 1}" for at in range(self.n_components_)], object)


def project(X: Matrix, axes: Matrix) -> Matrix:
    return X @ axes


def weigh(X: Matrix, weights: Matrix) -> Matrix:
    return map_slots(X, lambda x, slot: x * weights[slot])


def multiply(X: Any, weights: list[float]) -> Any:
    return X * weights


def cosine_transform(X: Matrix, inverse: bool = False) -> pd.DataFrame:
    transform = fft.idct if inverse else fft.dct
    return pd.DataFrame(transform(np.asarray(X), norm="ortho"), getattr(X, "index", None)).add_prefix("dct")


class SparkPolynomialFeatures(PolynomialFeatures):
    """Has Spark's order (x, x², y, xy, y²), where PolynomialFeatures goes by degree."""

    def fit(self, X: Matrix, y: Matrix = None) -> Self:
        super().fit(np.zeros((1, X.shape[1])))
        self.order_ = np.lexsort(self.powers_.T)
        return self

    def transform(self, X: Matrix) -> Matrix:
        if sparse.issparse(X) or np.isfinite(X).all():
            return super().transform(X)[:, self.order_]
        # PolynomialFeatures refuses NaN and infinity. Spark starts at the last slot and stops at a 0.
        products = np.ones((len(X), len(self.order_)))
        for x, exponents in zip(X.T[::-1], self.powers_[self.order_].T[::-1]):
            products = np.where(products == 0, 0, products * x[:, None] ** exponents)
        return products

    def get_feature_names_out(self, input_features: Any = None) -> Matrix:
        return super().get_feature_names_out(input_features)[self.order_]


def one_hot(indices: Matrix, count: int) -> Matrix:
    rows = np.arange(len(indices))
    return sparse.csr_array((np.ones(len(rows)), (rows, np.array(indices, int))), (len(rows), count))


def spread_categories(X: Matrix, counts: dict[int, int]) -> Matrix:
    """One-hot encodes the slots in counts."""
    X = sparse.csc_array(X)
    parts = [X[:, [slot]] for slot in range(X.shape[1])]
    for slot, count in counts.items():
        parts[slot] = one_hot(parts[slot].toarray().ravel(), count)
    return sparse.hstack(parts)


def row_products(first: Matrix, *others: Matrix) -> Matrix:
    """Within each row, every product of one value from each matrix. The last varies fastest."""
    A = sparse.coo_array(first)
    for B in map(sparse.csr_array, others):
        pairs = B[A.row].tocoo()
        places = A.row[pairs.row], A.col[pairs.row] * B.shape[1] + pairs.col
        A = sparse.coo_array((A.data[pairs.row] * pairs.data, places), (A.shape[0], A.shape[1] * B.shape[1]))
    return A
