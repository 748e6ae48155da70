"""What the hashing stages of the scikit-learn script call."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.preprocessing import normalize

from pipeline_steps import Matrix


def projection_buckets(X: Matrix, directions: Matrix, length: float) -> Matrix:
    buckets = np.floor(X @ directions.T / length)
    return buckets.add_prefix("hash") if isinstance(X, pd.DataFrame) else buckets


def random_projection_buckets(X: Matrix, seed: int, count: int, length: float) -> Matrix:
    draws = np.fromiter(java_gaussians(seed), float, count * X.shape[1])
    return projection_buckets(X, normalize(draws.reshape(count, -1)), length)


def min_hashes(X: Matrix, coefficients: list[list[int]]) -> Matrix:
    """Each row's smallest hash of the slots that are not zero, for each pair of coefficients."""
    rows, (a, b) = sparse.csr_array(X), np.array(coefficients).T
    members = np.split(rows.indices.astype(np.int64) + 1, rows.indptr[1:-1])
    hashes = np.array([((np.outer(slots, a) + b) % 2038074743).min(axis=0) for slots in members], float)
    return pd.DataFrame(hashes, X.index).add_prefix("hash") if isinstance(X, pd.DataFrame) else hashes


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
