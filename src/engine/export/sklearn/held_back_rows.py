"""Draws the test rows that Scalebook draws."""

from typing import Any

import numpy as np


def scramble(bits: Any) -> Any:
    bits = (bits ^ (bits >> 16)) * 0x85EBCA6B & 0xFFFFFFFF
    bits = (bits ^ (bits >> 13)) * 0xC2B2AE35 & 0xFFFFFFFF
    return bits ^ (bits >> 16)


def draw_test_rows(count: int, fraction: float, seed: int) -> Any:
    """The rows that Scalebook holds back. train_test_split would draw others."""
    start = scramble((seed + 0x9E3779B9) & 0xFFFFFFFF)
    lots = scramble((start + np.arange(count, dtype=np.uint64)) & 0xFFFFFFFF)
    return np.argsort(lots)[: min(count - 1, max(1, int(count * fraction + 0.5)))]
