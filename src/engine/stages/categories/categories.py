"""What the scikit-learn forms of this family call."""

# mypy: ignore-errors
# ruff: noqa
# fmt: off

def by_frequency(column, ascending=False):
    """Labels by their count, and ties from A to Z. OrdinalEncoder would go from A to Z alone."""
    counts = column.value_counts().sort_index()
    return list(counts.sort_values(ascending=ascending, kind="stable").index)


def index_in(labels, column):
    """Each value's position among the labels, or NaN."""
    return column.map({label: index for index, label in enumerate(labels)}).astype(float)


def few_values(X, most):
    """The values of each slot that has few. Zero comes first, and the rest rise."""
    distinct = {slot: np.unique(x) for slot, x in enumerate(X.T)}
    return {slot: sorted(x, key=bool) for slot, x in distinct.items() if len(x) <= most}
