"""The transformers of the scikit-learn script that make one vector from another."""

from itertools import product
from typing import Any, Self

import numpy as np
import pandas as pd
from scipy import fft, sparse
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.decomposition import PCA
from sklearn.preprocessing import PolynomialFeatures

from categories import ordered_labels
from pipeline_steps import Matrix, map_slots, refuse
from vector_cells import slots_of, sparse_matrix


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
    components = X @ axes
    return components.add_prefix("pca") if isinstance(X, pd.DataFrame) else components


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


class RFormula(TransformerMixin, BaseEstimator):
    """The features of Spark's RFormula. Each term is a product of columns. Text is one-hot encoded."""

    def __init__(
        self,
        terms: list[list[str]],
        intercept: bool = True,
        order: str = "frequencyDesc",
        labels: dict[str, list[str]] | None = None,
        handle_invalid: str = "error",
        sparse_output: bool = False,
    ) -> None:
        self.terms, self.intercept, self.order, self.labels = terms, intercept, order, labels
        self.handle_invalid, self.sparse_output = handle_invalid, sparse_output

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        self.labels_ = dict(self.labels or {})
        self.slots_ = {name: slots_of(X[name]) for name in X}
        for name in [] if self.labels else list(X):
            if pd.api.types.infer_dtype(X[name]) == "string":
                self.labels_[name] = ordered_labels(X[name], self.order)
                X = X.dropna(subset=name) if self.handle_invalid == "skip" else X
        alone = [term for term in self.terms if len(term) == 1 and term[0] in self.labels_]
        # Without an intercept, the first of them keeps the slot of its last label.
        self.shortened_ = alone if self.intercept else alone[1:]
        return self

    def factor(self, column: pd.Series) -> tuple[Matrix, pd.Series]:
        """A column as a matrix, and which rows are invalid."""
        if column.name not in self.labels_:
            return sparse_matrix(column, self.slots_[column.name]), column.isna()
        labels = self.labels_[column.name]
        indices = pd.Index(labels, object).get_indexer(column.astype(object))
        matrix = one_hot(indices % (len(labels) + 1), len(labels) + 1)
        return matrix if self.handle_invalid == "keep" else matrix[:, :-1], pd.Series(
            indices < 0, column.index
        )

    def transform(self, X: pd.DataFrame) -> Matrix:
        factors = {name: self.factor(X[name]) for name in X}
        invalid = pd.concat([rows for _, rows in factors.values()], axis=1).any(axis=1)
        if self.handle_invalid == "error":
            refuse(invalid, "RFormula: a value is missing, or a label unseen")
        products = [row_products(*[factors[name][0] for name in term]).tocsr() for term in self.terms]
        result = sparse.hstack(
            [P[:, :-1] if term in self.shortened_ else P for term, P in zip(self.terms, products)], "csr"
        )
        if self.handle_invalid == "skip":  # NaN marks the rows that the next step drops
            rows = np.flatnonzero(invalid)
            result += sparse.csr_array((np.full(len(rows), np.nan), (rows, 0 * rows)), result.shape)
        return result if self.sparse_output else result.toarray()

    def get_feature_names_out(self, input_features: Any = None) -> Matrix:
        def names_of(name: str) -> list[str]:
            if name in self.labels_:
                return [
                    f"{name}={label}"
                    for label in self.labels_[name] + ["__unknown"] * (self.handle_invalid == "keep")
                ]
            return [name] if self.slots_[name] is None else [f"{name}_{slot}" for slot in self.slots_[name]]

        names = []
        for term in self.terms:
            own = [":".join(parts) for parts in product(*map(names_of, term))]
            names += own[:-1] if term in self.shortened_ else own
        return np.array(names, object)


def is_complete(vector: Any) -> bool:
    return not np.isnan(vector["values"] if isinstance(vector, dict) else vector).any()


def vector_size(vector: Any) -> int:
    return int(vector["size"]) if isinstance(vector, dict) else len(vector)
