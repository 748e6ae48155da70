"""What the scikit-learn forms of this family call."""

# mypy: ignore-errors
# ruff: noqa
# fmt: off

def quantile_splits(column, buckets):
    """Actual values, where KBinsDiscretizer would interpolate. Repeated splits merge."""
    inner = np.nanquantile(column, np.arange(1, buckets) / buckets, method="inverted_cdf")
    return np.unique([-np.inf, *(inner + 0.0), np.inf])


def bucket(column, splits):
    """Unlike pd.cut, the last bucket holds its top too. Missing values get one more bucket."""
    refuse((column < splits[0]) | (column > splits[-1]), f"{column.name!r} is outside its splits")
    found = np.searchsorted(splits[1:-1], column, side="right")
    return np.where(column.isna(), len(splits) - 1, found).astype(float)
