"""Makes the binary files beside it with NumPy, SciPy, h5py and XlsxWriter, to test on others' output."""

import datetime

import h5py
import hdf5storage
import numpy as np
import scipy.io
import scipy.sparse
import xlsxwriter

Q = np.array([[2.0, -1, 0], [-1, 3, 0.5], [0, 0.5, 4]])
UPPER = np.array([[1, 2, 3], [0, 4, 5], [0, 0, 6]])
BIG = np.array([[2**53 + 1, -(2**63)], [-(2**63), 2**63 - 1]], dtype="int64")
HUGE = np.array([[2**64 - 1, 1], [1, 2**63 + 1]], dtype="uint64")
A = np.array([np.eye(3), [[0, 1, 2], [1, 0, 3], [2, 3, 0]]])
PROGRAM = {"c": [1.0, 2.0], "A0": Q, "A": A, "start": [3.0, 4.0], "radius": 5.0}
EQUALITIES = {"A": [[1.0, -1.0]], "b": [0.5]}
BALL = {"type": "ball", "radius": 2.0}

# One array of each type, in both byte orders and both memory orders.
types = ["f2", "f4", "f8", "g", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"]
arrays = {}
for code in types:
    for name, mark, memory in [("little", "<", "C"), ("big", ">", "F")]:
        sign = 1 if code[0] == "u" else -1
        arrays[f"{code}_{name}"] = np.array(sign * 40 * UPPER // 2, dtype=mark + code, order=memory)
arrays.update(int64=BIG, uint64=HUGE, boolean=np.eye(2, dtype=bool), complex=Q * 1j)
arrays.update(long=np.full((1, 1), 1 + np.longdouble(2) ** -60), half=np.full((1, 1), 2.0**-24, "f2"))
arrays.update(high=np.full((1, 1), 255, "u1"), pickled=np.array([{}], dtype=object))
np.savez_compressed("types.npz", **arrays)
np.save("matrix.npy", Q)
scipy.sparse.save_npz("csc.npz", scipy.sparse.csc_matrix(UPPER))
scipy.sparse.save_npz("coo.npz", scipy.sparse.coo_matrix(UPPER))

nested = {f"equalities.{k}": v for k, v in EQUALITIES.items()} | {f"set.{k}": v for k, v in BALL.items()}
np.savez("program.npz", **PROGRAM, **nested)
np.savez("program-fortran.npz", **PROGRAM | {"A": np.asfortranarray(A)}, **nested)

cell = np.empty(2, dtype=object)
cell[0], cell[1] = scipy.sparse.csc_matrix(A[0]), A[1]
rest = {"equalities": EQUALITIES, "set": BALL}
scipy.io.savemat("program-cell.mat", PROGRAM | rest | {"A": cell}, do_compression=True, oned_as="column")
scipy.io.savemat("program-pages.mat", PROGRAM | rest | {"A": np.moveaxis(A, 0, 2)})
scipy.io.savemat("program-struct.mat", {"model": PROGRAM | rest})
scipy.io.savemat("workspace.mat", {"n": 3, "Q": Q, "x": np.ones(3), "title": "a test"})
scipy.io.savemat(
    "types.mat",
    {
        "double": UPPER.astype(float),
        "single": UPPER.astype("f4"),
        "int16": UPPER.astype("i2"),
        "sparse": scipy.sparse.csc_matrix(UPPER.astype(float)),
        "int64": BIG,
        "uint64": HUGE,
        "complex": Q * 1j,
        "group": {"Q": Q, "other": 1},
    },
    do_compression=True,
)

# Stacks of k multiples of Q, along the first axis and the last. With k = 3 only symmetry tells the axis.
for k in (2, 3):
    stack = np.array([(i + 1) * Q for i in range(k)])
    np.save(f"stack-{k}.npy", np.asfortranarray(stack))
    np.savez(f"stack-{k}.npz", all=stack, count=k)
    scipy.io.savemat(f"stack-{k}.mat", {"first": stack, "last": np.moveaxis(stack, 0, 2)})


def save_73(name: str, variables: dict) -> None:
    hdf5storage.savemat(name, variables, store_python_metadata=False, truncate_existing=True)


cell = np.empty(2, dtype=object)
cell[0], cell[1] = A
vectors = {key: np.array(PROGRAM[key]) for key in ("c", "start")}
groups = {"equalities": {key: np.array(value) for key, value in EQUALITIES.items()}, "set": BALL}
save_73("program-73.mat", PROGRAM | vectors | groups | {"A": cell})
save_73("types-73.mat", {"single": UPPER.astype("f4"), "int16": -UPPER.astype(">i2"), "int64": BIG, "complex": Q * 1j})
with h5py.File("types-73.mat", "r+") as file:
    # HDF5 lists MATLAB's dimensions backwards. These are more chunks than one node of the index holds.
    sums = np.triu(np.add.outer(100.0 * np.arange(26), np.arange(26))).T
    file.create_dataset("chunked", data=sums, chunks=(3, 3), compression="gzip", shuffle=True, fletcher32=True)
    file["chunked"].attrs["MATLAB_class"] = np.bytes_("double")
    columns = scipy.sparse.csc_matrix(UPPER.astype(float))
    group = file.create_group("sparse")
    group.update(data=columns.data, ir=columns.indices.astype("u8"), jc=columns.indptr.astype("u8"))
    group.attrs.update(MATLAB_class=np.bytes_("double"), MATLAB_sparse=np.uint64(3))

with xlsxwriter.Workbook("labelled.xlsx") as book:
    book.add_worksheet("Read me").write("A1", "The matrix is on the next sheet")
    sheet = book.add_worksheet("R&D")
    sheet.write("A1", "A title")
    sheet.write_row("C3", ["a, b", "<c>"])
    sheet.write_row("B4", ["a, b", 1.1, "-1/3"])
    sheet.write_row("B5", ["<c>", "-1/3"])
    sheet.write_formula("D5", "=C4+0.134", book.add_format({"num_format": '0.0 "days"'}), 1.234)
with xlsxwriter.Workbook("sheets.xlsx", {"constant_memory": True}) as book:
    date = book.add_format({"num_format": "d-mmm"})
    for name, corner in [("plain", 1e-7), ("date", datetime.date(2024, 1, 2)), ("hole", None), ("word", "x")]:
        sheet = book.add_worksheet(name)
        sheet.write_row("A1", [1, 2])
        sheet.write("A2", 2)
        sheet.write("B2", corner, date if name == "date" else None)
