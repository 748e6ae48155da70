"""What the scikit-learn forms of this family call."""

# mypy: ignore-errors
# ruff: noqa
# fmt: off

def round_half_up(X, decimals):
    """Rounds the digits as written, halves away from zero. np.round sends halves to the even side."""
    step = Decimal(1).scaleb(-decimals)
    rule = Context(prec=999, rounding=ROUND_HALF_UP)

    def one(x):
        return float(rule.quantize(Decimal(str(x)), step)) + 0.0 if np.isfinite(x) else x

    return np.reshape([one(x) for x in X.flat], X.shape)


def running_variance(column):
    """The sample variance, rounded as Spark rounds it. That shows on values far from zero."""
    count, mean, squares = 0, 0.0, 0.0
    for value in column.dropna().tolist():
        count += 1
        distance = value - mean
        mean += distance / count
        squares += distance * (distance - distance / count)
    return squares / (count - 1) if count > 1 else np.nan
