"""Peers for EnsembleSuite.cs."""
from typing import Callable

import numpy as np
import sklearn
from scipy import sparse
from sklearn.random_projection import SparseRandomProjection


def sparse_projection(matrix: np.ndarray, points: np.ndarray) -> Callable[[], np.ndarray]:
    # Our products do not look for NaN either.
    sklearn.set_config(assume_finite=True)
    projection = SparseRandomProjection(n_components=len(matrix), dense_output=True).fit(points[:2])
    projection.components_ = sparse.csr_matrix(matrix)
    return lambda: projection.transform(points)


def standard_normal(count: int) -> Callable[[], np.ndarray]:
    generator, values = np.random.default_rng(1), np.empty(count, np.float32)
    return lambda: generator.standard_normal(dtype=np.float32, out=values)
