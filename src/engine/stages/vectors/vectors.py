"""What the scikit-learn forms of this family call."""

# mypy: ignore-errors
# ruff: noqa
# fmt: off

def missing_as_nan(column):
    """Puts a vector of NaN where a whole vector is missing."""
    blank = np.full(len(to_dense(column.dropna().iloc[0])), np.nan)
    return column.map(lambda cell: cell if isinstance(cell, (dict, np.ndarray)) else blank)


def one_hot(indices, count):
    rows = np.arange(len(indices))
    return sparse.csr_array((np.ones(len(rows)), (rows, np.array(indices, int))), (len(rows), count))


def spread_categories(X, counts):
    """One-hot encodes the slots in counts."""
    X = sparse.csc_array(X)
    parts = [X[:, [slot]] for slot in range(X.shape[1])]
    for slot, count in counts.items():
        parts[slot] = one_hot(parts[slot].toarray().ravel(), count)
    return sparse.hstack(parts)


def row_products(first, *others):
    """Within each row, every product of one value from each matrix. The last varies fastest."""
    A = sparse.coo_array(first)
    for B in map(sparse.csr_array, others):
        pairs = B[A.row].tocoo()
        places = A.row[pairs.row], A.col[pairs.row] * B.shape[1] + pairs.col
        A = sparse.coo_array((A.data[pairs.row] * pairs.data, places), (A.shape[0], A.shape[1] * B.shape[1]))
    return A
