"""What the scikit-learn forms of this family call."""

# mypy: ignore-errors
# ruff: noqa
# fmt: off

def varies(X):
    """Which columns hold more than one value. Rounding can give a constant one a small variance."""
    if sparse.issparse(X):
        return X.nanmin(axis=0).toarray() < X.nanmax(axis=0).toarray()
    return np.nanmin(X, axis=0) < np.nanmax(X, axis=0)


def divide(X, spread, flat=0.0):
    """X / spread. As in Spark, a column with no spread gets one fixed value."""
    return np.divide(X, spread, out=np.where(np.isnan(X), np.nan, flat), where=spread != 0)


def row_length(X, p):
    """Each row's p-norm, or 1 for a row of zeros."""
    largest = np.fmax.reduce(abs(X), axis=-1, keepdims=True, initial=0)
    unit = np.where((largest > 0) & (largest < np.inf), largest, 1)  # so that no power overflows
    length = largest if p == np.inf else unit * np.linalg.norm(X / unit, p, -1, keepdims=True)
    return np.where(length == 0, 1, length)


def map_stored(X, formula):
    """Applies formula(values, their slots) to a sparse matrix, whose zeros must stay zero."""
    if formula(np.zeros(X.shape[1]), np.arange(X.shape[1])).any():
        raise ValueError("On this table zeros would not stay zero. MaxAbsScaler keeps them.")
    return sparse.csr_array((formula(X.data, X.indices), X.indices, X.indptr), X.shape)


def by_column(X, measure):
    """Measures each column of a matrix. A sparse one is made dense only a column at a time."""
    X = sparse.csc_array(X)
    results = [measure(np.zeros(X.shape[0]))] * X.shape[1]
    for slot in np.flatnonzero(np.diff(X.indptr)):
        results[slot] = measure(X[:, [slot]].toarray().ravel())
    return np.array(results).T


def running_moments(column):
    """The mean and sample deviation by Welford's update, with the zeros merged in last."""
    column = column[~np.isnan(column)]
    unit = 2.0 ** (np.frexp(abs(column).max())[1] - 1)
    count, mean, squares = 0, 0.0, 0.0
    for value in (column[column != 0] / unit).tolist():
        count += 1
        step = value - mean
        mean += step / count
        squares += (value - mean) * step
    n = len(column)
    variance = (squares + mean * mean * count * (n - count) / n) / max(n - 1, 1)
    return mean * (count / n) * unit, np.sqrt(variance) * unit
