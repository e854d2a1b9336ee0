"""Has NumPy write the files beside this script. Entry i of each array, in row-major order, is a formula that the tests repeat."""

import gzip
import os

import numpy as np

os.chdir(os.path.dirname(os.path.abspath(__file__)))


def entries(kind: str, *shape: int) -> np.ndarray:
    i = np.arange(np.prod(shape, dtype=int)).reshape(shape)
    formulas = {"b": i % 3 == 0, "u": 11 * i + 130, "i": 11 * i - 60, "f": 0.75 * i - 2, "c": 0.75 * i - 2 + (3 - i) * 1j}
    return formulas[kind]


def save(name: str, array: np.ndarray, version: tuple[int, int] | None = None) -> None:
    with open(name, "wb") as file:
        np.lib.format.write_array(file, array, version)


for code in "b1 u1 u2 u4 u8 i1 i2 i4 i8 f2 f4 f8 c8 c16".split():
    save(f"{code}.npy", entries(code[0], 3, 4).astype("<" + code))
for code in "u2 i4 i8 f2 f4 f8 c8 c16".split():
    save(f"{code}-big-fortran.npy", np.asfortranarray(entries(code[0], 3, 4).astype(">" + code)))

real = entries("f", 3, 4)
save("f8-version2.npy", real, (2, 0))
save("f8-version3.npy", real, (3, 0))
save("f8-cube.npy", entries("f", 2, 3, 4))
save("f8-cube-fortran.npy", np.asfortranarray(entries("f", 2, 3, 4)))
save("f8-vector.npy", entries("f", 12))
save("f8-scalar.npy", np.array(-2.0))
save("refused-empty.npy", np.zeros((0, 4)))
save("refused-records.npy", np.zeros(2, dtype=[("x", "<f8"), ("y", "<f8")]))
save("refused-strings.npy", np.array(["one", "two"]))
save("refused-nan.npy", np.asfortranarray(np.where(real == 2.5, np.nan, real)))
with open("f8.npy", "rb") as plain, gzip.GzipFile("f8.npy.gz", "wb", mtime=0) as zipped:
    zipped.write(plain.read())

np.savetxt("f-default.txt", real)
np.savetxt("f-padded.txt", real, fmt="%10.3f", header="a b c d", footer="the end")
np.savetxt("f-commas.csv", real, delimiter=",", header="a,b,c,d")
np.savetxt("c-default.txt", entries("c", 3, 4))
np.savetxt("c-commas.csv", entries("c", 3, 4), delimiter=",")
np.hstack([np.full((3, 1), 4, "<i4").view("<f4"), real.astype("<f4")]).tofile("f.fvecs")
for kind, code, stored in [("u", 0x08, ">u1"), ("i", 0x0B, ">i2"), ("f", 0x0E, ">f8")]:
    with open(f"{kind}.idx", "wb") as file:
        file.write(np.array([code << 8 | 3, 3, 2, 2], ">u4").tobytes() + entries(kind, 3, 2, 2).astype(stored).tobytes())
