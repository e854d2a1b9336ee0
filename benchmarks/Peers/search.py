"""FAISS's side of SearchSuite.cs."""
from typing import Callable

import faiss
import numpy as np


def lsh(stored: np.ndarray, queries: np.ndarray, bits: int, count: int) -> Callable[[], np.ndarray]:
    """The ids that IndexLSH finds, with a random rotation and trained thresholds."""
    index = faiss.IndexLSH(stored.shape[1], bits, True, True)
    index.train(stored)
    index.add(stored)
    return lambda: index.search(queries, count)[1]


def hamming(codes: np.ndarray, queries: np.ndarray, count: int) -> Callable[[], np.ndarray]:
    """The smallest Hamming distances from each query."""
    index = faiss.IndexBinaryFlat(8 * codes.shape[1])
    index.add(codes)
    return lambda: index.search(queries, count)[0]


def flat(stored: np.ndarray, queries: np.ndarray, count: int) -> Callable[[], np.ndarray]:
    """The smallest Euclidean distances from each query, asked one query at a time."""
    index = faiss.IndexFlatL2(stored.shape[1])
    index.add(stored)
    return lambda: np.sqrt([index.search(query[np.newaxis], count)[0] for query in queries])
