"""What the scikit-learn forms of this family call."""

# mypy: ignore-errors
# ruff: noqa
# fmt: off

def chi_squared(values, classes):
    """The p-value of Pearson's test of independence."""
    table = stats.contingency.crosstab(values, classes).count
    return stats.chi2_contingency(table, correction=False).pvalue
