"""SciPy's and scikit-learn's solvers. Each gets its matrix laid out, and normalised, before the clock starts."""
from typing import Callable

import numpy as np
from scipy import optimize
from sklearn import config_context
from sklearn.linear_model import Lasso, orthogonal_mp, orthogonal_mp_gram

Work = Callable[[], np.ndarray]


def highs(a: np.ndarray, y: np.ndarray) -> Work:
    """Presolve finds nothing in a dense matrix, and would take most of the time."""
    n = a.shape[1]
    costs, split = np.ones(2 * n), np.c_[a, -a]

    def solve() -> np.ndarray:
        parts = optimize.linprog(costs, A_eq=split, b_eq=y, method="highs", options={"presolve": False}).x
        return parts[:n] - parts[n:]

    return solve


def omp(a: np.ndarray, y: np.ndarray, k: int) -> Work:
    norms = np.linalg.norm(a, axis=0)
    unit = np.asfortranarray(a / norms)

    def solve() -> np.ndarray:
        with config_context(assume_finite=True):
            return orthogonal_mp(unit, y, n_nonzero_coefs=k, precompute=False) / norms

    return solve


def omp_gram(a: np.ndarray, ys: np.ndarray, k: int) -> Work:
    norms = np.linalg.norm(a, axis=0)
    unit = a / norms

    def solve() -> np.ndarray:
        with config_context(assume_finite=True):
            return orthogonal_mp_gram(unit.T @ unit, unit.T @ ys.T, n_nonzero_coefs=k).T / norms

    return solve


def lasso(a: np.ndarray, y: np.ndarray, penalty: float, gap: float) -> Work:
    """Coordinate descent, to the same absolute duality gap. Its tolerance is relative to ‖y‖²."""
    columns = np.asfortranarray(a)
    model = Lasso(alpha=penalty / len(y), fit_intercept=False, tol=gap / (y @ y), copy_X=False, max_iter=100_000)
    return lambda: model.fit(columns, y, check_input=False).coef_
