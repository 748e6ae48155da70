"""What the scikit-learn forms of this family call."""

# mypy: ignore-errors
# ruff: noqa
# fmt: off

def bend(log, power):
    """(e ** (power * log) - 1) / power, which is log at a power of 0."""
    return np.where(power == 0, log, np.expm1(power * log) / np.where(power == 0, 1, power))


def unbend(y, power):
    return np.where(power == 0, y, np.log1p(power * y) / np.where(power == 0, 1, power))


def log_ratio(x, reference, shift):
    """log((x + shift) / (reference + shift)), with every digit where the two are close."""
    excess = (x - reference) / (reference + shift)
    return np.where(excess > -0.5, np.log1p(excess), np.log((x + shift) / (reference + shift)))


def box_cox(X, power, reference):
    """The Box-Cox transform of X / reference."""
    if (X <= 0).any():
        raise ValueError("Box-Cox takes only values above 0")
    with np.errstate(all="ignore"):
        return bend(log_ratio(X, reference, 0), power)


def undo_box_cox(Y, power, reference):
    with np.errstate(all="ignore"):
        log = unbend(Y, power)
        return np.where(log < -1, reference * np.exp(log), reference + reference * np.expm1(log))


def mirrored(power, reference):
    """Yeo-Johnson turned so that the reference is not negative: sign, power, reference, log."""
    sign = np.where(reference < 0, -1, 1)
    return sign, np.where(reference < 0, 2 - power, power), abs(reference), np.log1p(abs(reference))


def yeo_johnson(X, power, reference):
    """The Yeo-Johnson transform, shifted and stretched to be 0 at the reference."""
    sign, power, reference, log = mirrored(power, reference)
    x = sign * X
    with np.errstate(all="ignore"):
        below = bend(-log, power) - bend(np.log1p(-x), 2 - power) * np.exp(-power * log)
        return sign * np.where(x < 0, below, bend(log_ratio(x, reference, 1), power))


def undo_yeo_johnson(Y, power, reference):
    sign, power, reference, log = mirrored(power, reference)
    y, at_zero = sign * Y, bend(-log, power)
    with np.errstate(all="ignore"):
        below = -np.expm1(unbend((at_zero - y) / np.exp(-power * log), 2 - power))
        above = reference + (1 + reference) * np.expm1(unbend(y, power))
    return sign * np.where(y < at_zero, below, above)
