"""The steps of an exported Pipeline, and what several transformers share."""

from collections.abc import Callable, Sequence
from typing import Any, Self

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn import config_context
from sklearn.base import BaseEstimator, TransformerMixin, clone
from sklearn.compose import ColumnTransformer

Matrix = Any  # a DataFrame, a NumPy array or a sparse matrix


class AddColumns(ColumnTransformer, auto_wrap_output_keys=None):  # type: ignore[call-arg]
    """A ColumnTransformer that keeps the table, and adds its results under the notebook's names."""

    def __init__(
        self,
        transformer: Any,
        columns: list[str] | str,
        names: list[str] | None = None,
        suffix: str = "",
        target: str | None = None,
    ) -> None:
        super().__init__([("step", transformer, columns)], sparse_threshold=1.0)
        self.transformer, self.columns, self.target = transformer, columns, target
        self.names, self.suffix = names, suffix

    def fit_transform(self, X: pd.DataFrame, y: Matrix = None) -> pd.DataFrame:
        self.transformers = [("step", self.transformer, self.columns)]  # set_params may have changed them
        with config_context(transform_output="default"):
            return self.joined(X, super().fit_transform(X, X.get(self.target, y)))

    def transform(self, X: pd.DataFrame) -> pd.DataFrame:
        with config_context(transform_output="default"):
            return self.joined(X, super().transform(X))

    def set_output(self, *, transform: str | None = None) -> Self:
        return self  # it is always a DataFrame

    def get_feature_names_out(self, input_features: Any = None) -> Matrix:
        return np.array(list(dict.fromkeys([*self.feature_names_in_, *self.new_names()])), object)

    def new_names(self) -> list[str]:
        return self.names or [name + self.suffix for name in self.columns]

    def joined(self, X: pd.DataFrame, result: Matrix) -> pd.DataFrame:
        names = self.new_names()
        new = self.new_columns(X, result, names)
        table = pd.concat([X.drop(columns=names, errors="ignore"), new], axis=1)
        table.attrs = {name: note for name, note in X.attrs.items() if name not in names} | new.attrs
        return table[list(dict.fromkeys([*X, *names]))]

    def new_columns(self, X: pd.DataFrame, result: Matrix, names: list[str]) -> pd.DataFrame:
        return pd.DataFrame(result, X.index, names).infer_objects()


class AddIndices(AddColumns):
    """Also notes in `attrs` what each index stands for, as Spark does in a column's metadata."""

    def new_columns(self, X: pd.DataFrame, result: Matrix, names: list[str]) -> pd.DataFrame:
        new = super().new_columns(X, result, names)
        for name, source, labels in zip(names, self.columns, self.named_transformers_["step"].labels_):
            new.attrs[name] = {"source": source, "labels": labels}
        return new


class Remembered(TransformerMixin, BaseEstimator, auto_wrap_output_keys=None):  # type: ignore[call-arg]
    """Leaves a step's fitted transformer in the table's `attrs`, for a later step to undo."""

    def __init__(self, step: AddColumns, key: str) -> None:
        self.step, self.key = step, key

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        self.step_ = clone(self.step).fit(X, y)
        return self

    def transform(self, X: pd.DataFrame) -> pd.DataFrame:
        table = self.step_.transform(X)
        table.attrs[self.key] = self.step_.named_transformers_["step"]
        return table

    def set_output(self, *, transform: str | None = None) -> Self:
        return self


class WhenPresent(TransformerMixin, BaseEstimator, auto_wrap_output_keys=None):  # type: ignore[call-arg]
    """Runs a step on the target, and leaves a table without the target as it is."""

    def __init__(self, step: Any, columns: list[str]) -> None:
        self.step, self.columns = step, columns

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        self.step_ = clone(self.step) if set(self.columns) <= set(X) else None
        self.notes_ = {} if self.step_ is None else self.step_.fit_transform(X, y).attrs
        return self

    def transform(self, X: pd.DataFrame) -> pd.DataFrame:
        if self.step_ is not None and set(self.columns) <= set(X):
            return self.step_.transform(X)
        table = X.copy()
        table.attrs = self.notes_ | X.attrs
        return table

    def set_output(self, *, transform: str | None = None) -> Self:
        return self


class OnTarget(WhenPresent, auto_wrap_output_keys=None):  # type: ignore[call-arg]
    """Is fitted on y if the table lacks the target. The last step drops the columns `made` from y."""

    def __init__(self, step: Any, columns: list[str], made: list[str]) -> None:
        super().__init__(step, columns)
        self.made = made

    def with_target(self, X: pd.DataFrame, y: Matrix) -> pd.DataFrame:
        if self.columns[0] in X:
            return X
        if y is None:
            raise ValueError(f"Fitting needs the target. Give {self.columns[0]} as a column or as y.")
        table = X.copy()
        table[self.columns[0]] = np.ravel(y)
        table.attrs["made from y"] = self.made
        return table

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        return super().fit(self.with_target(X, y), y)

    def fit_transform(self, X: pd.DataFrame, y: Matrix = None) -> pd.DataFrame:
        return self.fit(X, y).transform(self.with_target(X, y))


def without_attrs(df: pd.DataFrame, columns: list[str] | None = None) -> pd.DataFrame:
    """The table, or some of its columns, without what the steps noted for one another."""
    table = df if columns is None else df.filter(columns)
    table = table.drop(columns=df.attrs.get("made from y", []), errors="ignore")
    table.attrs = {}
    return table


def noted(df: pd.DataFrame | pd.Series, name: str, what: str) -> Any:
    """What an earlier step noted about a column, or None."""
    return df.attrs.get(name, {}).get(what)


def refuse(invalid: pd.Series, what: str) -> None:
    """Stops where Scalebook stops."""
    if invalid.any():
        label = invalid.idxmax()
        raise ValueError(f"{what}, first in row {label + 1 if pd.api.types.is_integer(label) else label}")


def map_slots(X: Matrix, formula: Callable[[Matrix, Any], Matrix]) -> Matrix:
    """Applies formula(values, their slots). The zeros of a sparse matrix must stay zero."""
    if not sparse.issparse(X):
        return formula(np.asarray(X, float), slice(None))
    if formula(np.zeros(X.shape[1]), slice(None)).any():
        raise ValueError("On this table zeros would not stay zero. MaxAbsScaler keeps them.")
    return sparse.csr_array((formula(X.data, X.indices), X.indices, X.indptr), X.shape)


def on_stored(X: Matrix, function: Callable[..., Matrix], **settings: Any) -> Matrix:
    """Applies a function of single values to a sparse matrix, without making it dense."""
    return map_slots(X, lambda x, _: function(x, **settings))


def by_column(X: Matrix, measure: Callable[[Matrix], Any]) -> Matrix:
    """Measures each column of a matrix. A sparse one is made dense only a column at a time."""
    X = sparse.csc_array(X, dtype=float)
    results = [measure(np.zeros(X.shape[0]))] * X.shape[1]
    for slot in np.flatnonzero(np.diff(X.indptr)):
        results[slot] = measure(X[:, [slot]].toarray().ravel())
    return np.array(results).T


def mostly(size: int, usual: float, others: dict[int, float]) -> Matrix:
    """A long list of numbers, given as its usual value and the others by position."""
    values = np.full(size, usual)
    values[list(others)] = list(others.values())
    return values


def java_text(value: Any) -> str:
    """A value as Spark writes it: 1.0, 1.0E7, true."""
    if isinstance(value, str):
        return value
    if pd.api.types.is_bool(value):
        return str(value).lower()
    if np.isinf(value):
        return "Infinity" if value > 0 else "-Infinity"
    if value == 0 or 1e-3 <= abs(value) < 1e7:
        return repr(float(value))
    digits, exponent = np.format_float_scientific(float(value), trim="0").split("e")
    return f"{digits}E{int(exponent)}"


def pick_slots(X: Matrix, slots: Sequence[int]) -> Matrix:
    return X.iloc[:, slots] if isinstance(X, pd.DataFrame) else X[:, slots]
