"""Any of Python's kinds of matrix as a NumPy array, without changing a number."""

from __future__ import annotations

from typing import Any

import numpy as np

Array = np.ndarray[Any, np.dtype[Any]]

#: Above this size a double cannot hold every integer.
_EXACT_INTEGERS = 2.0**53


def is_sparse(value: object) -> bool:
    return hasattr(value, "tocoo")


def as_array(value: Any) -> Array:
    """An array of numbers, or else of Python objects where that alone keeps every entry as it is."""
    if type(value) is np.ndarray:
        return value
    if is_sparse(value):
        return np.asarray(value.toarray())
    if isinstance(value, np.ndarray) and np.ma.is_masked(value):  # type: ignore[no-untyped-call]
        raise ValueError("the array has masked entries")
    try:
        array = np.asarray(value)
    except ValueError:
        # Rows of different lengths, which may be a triangle. If not, the command says what is wrong.
        return np.array(value, dtype=object)
    # NumPy gives mixed entries one type: it rounds large integers among floats, and writes numbers as text.
    mixed = not isinstance(value, np.ndarray) and (
        array.dtype.kind == "U" or array.dtype.kind == "f" and bool((np.abs(array) >= _EXACT_INTEGERS).any()))
    if mixed:
        return np.array(value.astype(object) if hasattr(value, "astype") else value, dtype=object)
    return array
