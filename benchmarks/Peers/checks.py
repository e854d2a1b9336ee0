"""The peers of ChecksSuite: each check as it is written with NumPy and SciPy."""
import itertools
from typing import Callable

import numpy as np
from scipy.spatial.distance import pdist

Work = Callable[[], object]
SUPPORTS_AT_ONCE = 100_000


def distortion_by_pdist(a: np.ndarray, points: np.ndarray) -> Work:
    def work() -> float:
        return np.abs(pdist(points @ a.T, "sqeuclidean") / pdist(points, "sqeuclidean") - 1).max()

    return work


def distortion_by_gram(a: np.ndarray, points: np.ndarray) -> Work:
    """Faster than pdist, but in quadratic memory, and it cancels on close points."""

    def distances(x: np.ndarray) -> np.ndarray:
        gram = x @ x.T
        lengths = gram.diagonal().copy()
        gram *= -2
        gram += lengths
        gram += lengths[:, None]
        np.fill_diagonal(gram, 1)
        return gram

    def work() -> float:
        ratios = distances(points @ a.T)
        ratios /= distances(points)
        return max(ratios.max() - 1, 1 - ratios.min())

    return work


def worst_eigenvalue(excess: np.ndarray, supports: np.ndarray) -> float:
    return np.abs(np.linalg.eigvalsh(excess[supports[:, :, None], supports[:, None, :]])).max()


def rip_by_enumeration(a: np.ndarray, k: int) -> Work:
    """Listing the supports is left out of the time."""
    n = a.shape[1]
    supports = np.fromiter(itertools.chain.from_iterable(itertools.combinations(range(n), k)), np.int16).reshape(-1, k)

    def work() -> float:
        excess = a.T @ a - np.eye(n)
        starts = range(0, len(supports), SUPPORTS_AT_ONCE)
        return max(worst_eigenvalue(excess, supports[start : start + SUPPORTS_AT_ONCE]) for start in starts)

    return work


def rip_by_power_iteration(a: np.ndarray, k: int) -> Work:
    """Truncated power iteration from every column at once."""
    n = a.shape[1]

    def work() -> float:
        excess = a.T @ a - np.eye(n)
        x = np.eye(n)
        for _ in range(30):
            x = x @ excess
            order = np.argpartition(np.abs(x), n - k, axis=1)
            np.put_along_axis(x, order[:, : n - k], 0, axis=1)
            x /= np.linalg.norm(x, axis=1, keepdims=True)
        return worst_eigenvalue(excess, order[:, n - k :])

    return work
