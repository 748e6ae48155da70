"""Between steps a vector is one cell: an array, or a dict of size, indices and values if it is sparse."""

from collections.abc import Callable
from typing import Any, Self

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.base import BaseEstimator, TransformerMixin

from pipeline_steps import AddColumns, Matrix, noted, refuse


class AddVector(AddColumns):
    """Adds the result as one column of vectors, and notes the names of its slots in `attrs`."""

    def cells(self, result: Matrix) -> list[Any]:
        return list(np.asarray(result, float))

    def new_columns(self, X: pd.DataFrame, result: Matrix, names: list[str]) -> pd.DataFrame:
        new = pd.Series(self.cells(result), X.index, object).to_frame(names[0])
        if result.shape[1] <= 100_000:
            new.attrs[names[0]] = {"slots": names_out(self.named_transformers_["step"])}
        return new


class AddSparseVector(AddVector):
    """Keeps only the values that are not zero."""

    def cells(self, result: Matrix) -> list[Any]:
        return sparse_rows(result)


class Slots(TransformerMixin, BaseEstimator):
    """Lays number columns and the slots of vector columns side by side, as one matrix."""

    def __init__(self, allow_missing: bool = True) -> None:
        self.allow_missing = allow_missing

    def fit(self, X: pd.DataFrame, y: Matrix = None) -> Self:
        self.slots_ = [(name, slots_of(column)) for name, column in X.items()]
        return self

    def transform(self, X: pd.DataFrame) -> Matrix:
        if not self.allow_missing:
            for name, column in X.items():
                refuse(column.isna(), f"VectorAssembler: a value of {name!r} is missing")
        return self.side_by_side(X)

    def side_by_side(self, X: pd.DataFrame) -> Matrix:
        return np.hstack([dense_matrix(X.iloc[:, at], slots) for at, (_, slots) in enumerate(self.slots_)])

    def get_feature_names_out(self, input_features: Any = None) -> Matrix:
        return np.array(flat_names(self.slots_, short=True), object)


class SparseSlots(Slots):
    """The same for sparse vectors. The matrix is sparse too, unless `dense` is set."""

    def __init__(self, allow_missing: bool = True, dense: bool = False) -> None:
        self.allow_missing, self.dense = allow_missing, dense

    def side_by_side(self, X: pd.DataFrame) -> Matrix:
        parts = [sparse_matrix(X.iloc[:, at], slots) for at, (_, slots) in enumerate(self.slots_)]
        matrix = sparse.hstack(parts, "csr")
        return matrix.toarray() if self.dense else matrix


def names_out(transformer: Any) -> list[str] | None:
    try:
        return list(transformer.get_feature_names_out())
    except AttributeError:  # it does not name its results
        return None


def slots_of(column: pd.Series) -> Any:
    """The names of a vector's slots, or else their positions. None for any other column."""
    cell: Any = next(iter(column.dropna()), None) if column.dtype == object else None
    if isinstance(cell, dict):
        return noted(column, column.name, "slots") or range(cell["size"])
    is_vector = np.ndim(cell) == 1 and np.size(cell) > 0 and np.asarray(cell).dtype.kind in "fi"
    return noted(column, column.name, "slots") or (range(np.size(cell)) if is_vector else None)


def flat_names(columns: list[tuple[str, Any]], short: bool) -> list[str]:
    """A name for each slot. A short one leaves out its vector's name, unless two would then be equal."""
    brief: list[str] = []
    full: list[str] = []
    for name, slots in columns:
        long = [name] if slots is None else [f"{name}_{slot}" for slot in slots]
        brief += slots if isinstance(slots, list) else long
        full += long
    return brief if short and len(set(brief)) == len(brief) else full


def dense_matrix(column: pd.Series, slots: Any = None) -> Matrix:
    """A column of vectors with these slots, or else of numbers. A missing vector is NaN in each."""
    if slots is None:
        return column.to_numpy(float, na_value=np.nan)[:, None]
    matrix, present = np.full((len(column), len(slots)), np.nan), column.notna().to_numpy()
    if present.any():
        matrix[present] = np.stack(column[present])
    return matrix


def sparse_matrix(column: pd.Series, slots: Any = None) -> Matrix:
    """A column of numbers or of either kind of vector, as a SciPy matrix."""
    first = next(iter(column.dropna()), None)
    if not isinstance(first, dict):
        return sparse.csr_array(dense_matrix(column, slots))
    size = first["size"]
    blank = column.hasnans and {"indices": np.arange(size, dtype=np.int32), "values": np.full(size, np.nan)}
    rows: list[Any] = [cell if isinstance(cell, dict) else blank for cell in column]
    indices = np.concatenate([row["indices"] for row in rows])
    values = np.concatenate([row["values"] for row in rows])
    starts = np.cumsum([0] + [len(row["indices"]) for row in rows], dtype=np.int32)
    return sparse.csr_array((values, indices, starts), (len(rows), size))


def dense_columns(column: pd.Series, slots: Any) -> pd.DataFrame:
    return pd.DataFrame(dense_matrix(column, slots), column.index)


def sparse_columns(column: pd.Series, slots: Any) -> pd.DataFrame:
    """pandas is too slow with more columns than this, so such a vector stays whole."""
    if not isinstance(next(iter(column.dropna()), None), dict):
        return dense_columns(column, slots)
    if len(slots) > 10_000:
        return column.to_frame()
    return pd.DataFrame.sparse.from_spmatrix(sparse_matrix(column), column.index)


def flat_table(
    df: pd.DataFrame,
    columns: list[str] | None = None,
    spread: Callable[[pd.Series, Any], pd.DataFrame] = dense_columns,
) -> pd.DataFrame:
    """The table, or some of its columns, with a named number column for each slot of a vector."""
    df = df.drop(columns=df.attrs.get("made from y", []), errors="ignore")
    slots = {name: slots_of(df[name]) for name in (df if columns is None else df.filter(columns))}
    df = df.copy()
    df.attrs = {}
    parts = {name: df[[name]] if each is None else spread(df[name], each) for name, each in slots.items()}
    flat = [(name, None if name in part else slots[name]) for name, part in parts.items()]
    return pd.concat(parts.values(), axis=1).set_axis(flat_names(flat, short=bool(columns)), axis=1)


def slot_columns(column: pd.Series) -> pd.DataFrame:
    """A column of lists as one column for each slot."""
    return pd.DataFrame(column.tolist(), column.index).add_prefix(f"{column.name}_")


def as_dense(X: Matrix) -> Matrix:
    return X.toarray() if sparse.issparse(X) else X


def sparse_rows(X: Matrix) -> list[dict[str, Any]]:
    """A matrix as a column of sparse vectors."""
    X = sparse.csr_array(X, dtype=float)
    X.sum_duplicates()
    X.eliminate_zeros()
    rows = zip(np.split(X.indices.astype(np.int32), X.indptr[1:-1]), np.split(X.data, X.indptr[1:-1]))
    return [{"size": X.shape[1], "indices": indices, "values": values} for indices, values in rows]


def to_dense(cell: Any) -> Matrix:
    """A vector with its zeros written out."""
    if isinstance(cell, dict) and cell.get("indices") is not None:
        vector = np.zeros(int(cell["size"]))
        vector[np.array(cell["indices"], int)] = np.array(cell["values"], float)
        return vector
    return np.array(cell["values"] if isinstance(cell, dict) else cell, float)


def to_sparse(cell: Any) -> dict[str, Any]:
    """A vector as its size, and the indices and values that are not zero."""
    if not isinstance(cell, dict) or cell.get("indices") is None:
        return sparse_rows([to_dense(cell)])[0]
    order = np.argsort(cell["indices"])
    indices, values = np.array(cell["indices"], np.int32), np.array(cell["values"], float)
    return {"size": int(cell["size"]), "indices": indices[order], "values": values[order]}


def dense_if_narrow(cell: dict[str, Any]) -> Any:
    return to_dense(cell) if cell["size"] <= 256 else cell
