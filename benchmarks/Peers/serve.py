"""Runs one peer for PythonPeer.cs: serve.py MODULE FUNCTION FOLDER.

The function takes the folder's files as keyword arguments, prepares, and returns the work to time.
Each line of input asks for one sample of at least that many seconds.
"""
import importlib
import sys
import time
from pathlib import Path
from typing import Callable

import numpy as np


def read_argument(path: Path) -> "np.ndarray | int | float":
    _, kind, shape = path.name.split(".")
    if kind == "number":
        number = float(path.read_text())
        return int(number) if number.is_integer() else number
    return np.fromfile(path, dtype=kind).reshape([int(size) for size in shape.split("x")])


def sample(work: Callable[[], object], shortest: float) -> float:
    runs, start = 0, time.perf_counter()
    while (elapsed := time.perf_counter() - start) < shortest:
        work()
        runs += 1
    return elapsed / runs


def main() -> None:
    module, function, folder = sys.argv[1], sys.argv[2], Path(sys.argv[3])
    arguments = {path.name.split(".")[0]: read_argument(path) for path in folder.iterdir()}
    work = getattr(importlib.import_module(module), function)(**arguments)
    np.asarray(work(), dtype=np.float64).tofile(folder / "result")
    loaded = [name for name in ("numpy", "scipy", "sklearn", "faiss") if name in sys.modules]
    print(" ".join(f"{name}={sys.modules[name].__version__}" for name in loaded), flush=True)
    for line in sys.stdin:
        print(sample(work, float(line)), flush=True)


main()
