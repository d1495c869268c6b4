"""Turns Python values into the files that the command reads, without changing a number."""

from __future__ import annotations

import functools
import io
import json
import math
import numbers
import os
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, Iterator, Sequence, Union

import numpy as np

from ._arrays import Array, as_array, is_sparse
from ._expressions import Expression
from ._keys import stated
from ._labels import is_frame, names_of
from ._worker import Chunk

#: A path, or a file's content.
File = Union[str, Sequence[Chunk]]

#: With more numbers than this for each array, .npz is quicker than JSON.
_NUMBERS_WORTH_AN_ARRAY = 1000


class HasVariables(ValueError):
    """An expression stands where only numbers can."""


def matrix_file(matrix: Any, **beside: Any) -> File:
    """A matrix or a stack of them, whose entries count exactly. ``beside`` has keys such as ``on``."""
    beside = {key: value for key, value in beside.items() if value is not None}
    if isinstance(matrix, (str, os.PathLike)):
        if beside:
            raise ValueError(f"with a file, {' and '.join(beside)} must be in that file")
        return os.path.abspath(matrix)
    if isinstance(matrix, Mapping):
        return document({**matrix, **beside}, exact=True)
    if is_frame(matrix):
        beside["labels"] = names_of(matrix)
    elif not is_sparse(matrix) and not (isinstance(matrix, (list, tuple)) and any(map(_is_marked, matrix))):
        matrix = as_array(matrix)
        if matrix.dtype.kind in "biufc" and not beside:
            return _npy(matrix)
    return document({"matrix": matrix, **beside}, exact=True)


def _is_marked(matrix: object) -> bool:
    """Whether a matrix of a stack is more than its entries."""
    return is_sparse(matrix) or is_frame(matrix)


def _npy(array: Array) -> list[Chunk]:
    by_columns = array.flags.f_contiguous and not array.flags.c_contiguous
    entries = array.ravel("F" if by_columns else "C").view(np.uint8).data
    return [_npy_header(array.dtype.str, by_columns, array.shape), entries]


@functools.lru_cache(maxsize=64)
def _npy_header(kind: str, by_columns: bool, shape: tuple[int, ...]) -> bytes:
    text = repr({"descr": kind, "fortran_order": by_columns, "shape": shape}).encode() + b"\n"
    return b"\x93NUMPY\x01\x00" + len(text).to_bytes(2, "little") + text


def document(keys: Mapping[str, Any], exact: bool = False) -> list[Chunk]:
    """A problem file, in the quicker of two formats. With ``exact``, a float is written with all its digits."""
    tree = _tree(stated(keys), "")
    leaves = dict(_leaves(tree, ""))
    arrays = [leaf for leaf in leaves.values() if isinstance(leaf, np.ndarray)]
    binary = all(isinstance(leaf, (str, int, float)) or isinstance(leaf, np.ndarray) and leaf.dtype.kind != "O"
                 for leaf in leaves.values())
    if binary and sum(array.size for array in arrays) > _NUMBERS_WORTH_AN_ARRAY * len(leaves):
        packed = io.BytesIO()
        np.savez(packed, **leaves)
        return [packed.getvalue()]
    return [_json(tree, exact).encode()]


def to_json(keys: Mapping[str, Any], exact: bool) -> str:
    return _json(_tree(stated(keys), ""), exact)


def _tree(value: Any, key: str) -> Any:
    """The value as dictionaries and lists of arrays, text and single numbers."""
    if type(value) is np.ndarray or isinstance(value, (int, str, numbers.Number)):
        return value
    if isinstance(value, Mapping):
        return {str(name): _triplets(item) if _is_rows(key) and is_sparse(item) else _tree(item, str(name))
                for name, item in value.items() if item is not None}
    if is_sparse(value) and value.shape == value.shape[:1] * 2 and not _is_rows(key):
        return {"order": value.shape[0], **_triplets(value)}
    if isinstance(value, (list, tuple)) and any(isinstance(item, Mapping) or is_sparse(item) for item in value):
        return [_tree(item, "") for item in value]
    array = as_array(value)
    return array.astype(str) if array.size and all(isinstance(item, str) for item in array.flat) else array


def _is_rows(key: str) -> bool:
    """Whether a key holds rows of constraints, where any other holds symmetric matrices."""
    return key in ("equalities", "inequalities")


def _triplets(matrix: Any) -> dict[str, Any]:
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    return {"base": 0, "rows": entries.row, "columns": entries.col, "values": entries.data}


def _leaves(tree: Any, path: str) -> Iterator[tuple[str, Any]]:
    if isinstance(tree, (dict, list)) and tree:
        for name, branch in tree.items() if isinstance(tree, dict) else enumerate(tree):
            yield from _leaves(branch, f"{path}.{name}" if path else str(name))
    else:
        yield path, tree


def _json(tree: Any, exact: bool) -> str:
    if type(tree) is int:
        return str(tree)
    if isinstance(tree, dict):
        return "{" + ",".join(json.dumps(name) + ":" + _json(item, exact) for name, item in tree.items()) + "}"
    if isinstance(tree, (np.ndarray, np.generic)):
        if tree.dtype.kind in "iu" or not exact and tree.dtype == np.float64 and np.isfinite(tree).all():
            return str(tree.tolist())
        tree = (tree.astype(int) if tree.dtype.kind == "b" and tree.ndim else tree).tolist()
    if isinstance(tree, (list, tuple)):
        return "[" + ",".join(_json(item, exact) for item in tree) + "]"
    if tree is None or isinstance(tree, (bool, str)):
        return json.dumps(tree)
    if isinstance(tree, numbers.Rational):
        return str(tree.numerator) if tree.denominator == 1 else f'"{tree.numerator}/{tree.denominator}"'
    if isinstance(tree, (float, np.floating)) and math.isfinite(tree):
        numerator, denominator = tree.as_integer_ratio()
        if not exact or isinstance(tree, float) and max(abs(numerator), denominator) < 2**150:
            return str(Decimal(float(tree))) if exact else repr(float(tree))
        return f'"{numerator}/{denominator}"'
    if isinstance(tree, Expression):
        raise HasVariables("this takes numbers; an expression in variables belongs in a constraint of a Problem")
    # A Decimal, an infinite bound, or what the command will refuse by name.
    return json.dumps(str(tree))
