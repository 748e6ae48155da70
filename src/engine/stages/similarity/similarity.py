"""What the hashing stages of the scikit-learn script call."""

from collections.abc import Iterator

import numpy as np


def java_gaussians(seed: int) -> Iterator[float]:
    """The draws of java.util.Random, so that a seed means what it means in Spark."""
    state = seed ^ 0x5DEECE66D

    def bits(count: int) -> int:
        nonlocal state
        state = (state * 0x5DEECE66D + 11) % 2**48
        return state >> (48 - count)

    while True:
        x, y = (2 * (bits(26) * 2**27 + bits(27)) / 2**53 - 1 for _ in range(2))
        if 0 < (radius := x * x + y * y) < 1:
            factor = np.sqrt(-2 * np.log(radius) / radius)
            yield from (x * factor, y * factor)
