"""Draws the test rows that Scalebook draws."""

from typing import Any

import numpy as np
import pandas as pd


def scramble(bits: Any) -> Any:
    bits = (bits ^ (bits >> 16)) * 0x85EBCA6B & 0xFFFFFFFF
    bits = (bits ^ (bits >> 13)) * 0xC2B2AE35 & 0xFFFFFFFF
    return bits ^ (bits >> 16)


def first_lot(seed: int) -> Any:
    return scramble((seed + 0x9E3779B9) & 0xFFFFFFFF)


def draw_lots(count: int, seed: int) -> Any:
    """A random number for each row."""
    return scramble((first_lot(seed) + np.arange(count, dtype=np.uint64)) & 0xFFFFFFFF)


def draw_test_rows(count: int, fraction: float, seed: int) -> Any:
    """The rows that Scalebook holds back. train_test_split would draw others."""
    return np.argsort(draw_lots(count, seed))[: min(count - 1, max(1, int(count * fraction + 0.5)))]


def last_rows(keys: pd.Series, fraction: float) -> Any:
    """The last share of the rows by `keys`. Equal keys stay together, and neither side is left empty."""
    sizes = keys.value_counts().sort_index()
    is_held = np.array(sizes.cumsum() - sizes / 2 > (1 - fraction) * sizes.sum())
    is_held[-1:], is_held[:1] = True, False
    return np.flatnonzero(keys.isin(sizes.index[is_held]))


def draw_test_groups(groups: pd.Series, fraction: float, seed: int) -> Any:
    """The rows of whole groups, as with GroupShuffleSplit, though that would draw others."""
    lots = pd.Series(draw_lots(len(groups), seed), groups.index)
    return last_rows(lots.groupby(groups, dropna=False).transform("first"), fraction)


def draw_stratified(classes: pd.Series, fraction: float, seed: int) -> Any:
    """Rows at even steps along a line in which the classes follow one another, each in a random order."""
    is_number = pd.api.types.is_numeric_dtype(classes) and not pd.api.types.is_bool_dtype(classes)
    keys = (
        classes.to_numpy(float, na_value=np.nan) if is_number else classes.factorize(use_na_sentinel=False)[0]
    )
    order = np.lexsort([draw_lots(len(classes), seed), keys])
    taken = np.floor(np.arange(len(order) + 1) * fraction + first_lot(seed) / 2**32)
    return order[np.diff(taken) > 0]
