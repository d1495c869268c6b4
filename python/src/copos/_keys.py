"""The keys of a problem file, from the ways in which Python states them: SciPy's names, masks and pandas labels."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._arrays import as_array, is_sparse
from ._labels import Order, axes_of, is_frame, names_of

#: The first of these that a problem has gives the order of its variables.
_LEADERS = ("Q", "H", "matrix", "c")
_FOR_EACH_VARIABLE = ("c", "f", "lower", "upper", "lb", "ub", "LB", "UB", "start", "center", "normal", "binary",
                      "integer", "names")
#: The keys of a matrix of rows and of its right side, the last three as MATLAB's quadprog has them.
_ROWS = (("A", "b"), ("Aeq", "beq"), ("Aineq", "bineq"))


def stated(given: Mapping[str, Any]) -> dict[str, Any]:
    keys = {name: value for name, value in given.items() if value is not None}
    for name, matrix, side in ("inequalities", "A_ub", "b_ub"), ("equalities", "A_eq", "b_eq"):
        if (matrix in keys) != (side in keys):
            raise ValueError(f"{matrix} and {side} go together")
        if matrix in keys:
            _put(keys, name, {"A": keys.pop(matrix), "b": keys.pop(side)}, matrix)
    if "maximize" in keys:
        sense = "maximize" if keys.pop("maximize") else "minimize"
        if keys.setdefault("sense", sense) != sense:
            raise ValueError("maximize and sense contradict each other")

    leader = next((name for name in _LEADERS if name in keys), "c")
    if "bounds" in keys:
        for name, bound in zip(("lower", "upper"), _bounds(keys.pop("bounds"))):
            _put(keys, name, bound, "bounds")
    if "pandas" in sys.modules:
        _align_all(keys, leader)
    for name in "binary", "integer":
        if name in keys and leader in ("Q", "H"):
            keys[name] = _indices(name, keys[name], _order(keys[leader]), keys.get("names"))
    return keys


def _put(keys: dict[str, Any], name: str, value: Any, source: str) -> None:
    if name in keys:
        raise ValueError(f"give {name} or {source}, not both")
    keys[name] = value


def _bounds(bounds: Any) -> tuple[Any, Any]:
    """As ``scipy.optimize.linprog`` reads them: one pair, or a pair for each variable, with None for no bound."""
    if hasattr(bounds, "lb"):
        return np.squeeze(bounds.lb), np.squeeze(bounds.ub)
    pairs = np.array(bounds, dtype=object)
    if pairs.shape[-1:] != (2,) or pairs.ndim > 2 or any(np.ndim(end) for end in pairs.flat):
        raise ValueError("bounds must be a pair (lower, upper), or one such pair for each variable")
    if is_frame(bounds):
        return bounds.iloc[:, 0], bounds.iloc[:, 1]
    lower, upper = (np.squeeze([none if end is None else end for end in ends])
                    for none, ends in zip((-np.inf, np.inf), pairs.reshape(-1, 2).T))
    return lower, upper


def _align_all(keys: dict[str, Any], leader: str) -> None:
    variables = Order(leader, keys.get(leader))
    if leader == "c":
        _align_block(keys, "C" if "C" in keys else "A0", variables)
    elif isinstance(keys[leader], (list, tuple)) and leader == "matrix" and not keys.keys() & {"c", "on"}:
        # The matrices of a stack have nothing in common.
        keys[leader] = [Order(leader, each).of_square(leader, each) for each in keys[leader]]
    else:
        keys[leader] = variables.of_square(leader, keys[leader])
        _align_cone(keys, variables)
    _align(keys, variables, has_rows=leader == "H")
    if leader == "Q" and is_frame(keys["Q"]):
        keys.setdefault("names", names_of(keys["Q"]))


def _align(keys: dict[str, Any], variables: Order, has_rows: bool) -> None:
    for name in _FOR_EACH_VARIABLE:
        if axes_of(keys.get(name)) and (name not in ("binary", "integer") or _is_mask(keys[name])):
            keys[name] = variables.of(name, keys[name], axis=0 if np.shape(keys[name])[1:] == (1,) else -1)
    for matrix, side in _ROWS if has_rows else ():
        if matrix in keys and side in keys:
            rows = Order(matrix, keys[matrix] if is_frame(keys[matrix]) else None, axis=0)
            keys[matrix], keys[side] = variables.of(matrix, keys[matrix]), rows.of(side, keys[side], axis=0)
    for name in "equalities", "inequalities", "set":
        if isinstance(keys.get(name), Mapping):
            keys[name] = dict(keys[name])
            _align(keys[name], variables, has_rows=True)


def _align_block(keys: dict[str, Any], leader: str, variables: Order) -> None:
    if len(axes_of(keys.get("A"))) == 1:
        keys["A"] = list(variables.of("A", keys["A"]))
    coordinates = Order(leader, keys.get(leader))
    for name in leader, "A":
        if name in keys:
            keys[name] = coordinates.of_square(name, keys[name])
    _align_cone(keys, coordinates)
    if isinstance(keys.get("blocks"), (list, tuple)):
        keys["blocks"] = [dict(block) if isinstance(block, Mapping) else block for block in keys["blocks"]]
        for block in keys["blocks"]:
            if isinstance(block, dict):
                _align_block(block, "A0", variables)


def _align_cone(keys: dict[str, Any], coordinates: Order) -> None:
    if isinstance(keys.get("on"), Mapping):
        keys["on"] = {name: rows if name == "complementary" else coordinates.of("on", rows)
                      for name, rows in keys["on"].items()}


def _order(matrix: Any) -> int:
    if isinstance(matrix, Mapping):
        return int(matrix.get("order", 0))
    return int(matrix.shape[0]) if is_sparse(matrix) else len(np.atleast_1d(as_array(matrix)))


def _is_mask(chosen: Any) -> bool:
    entries = as_array(chosen)
    return entries.size > 0 and all(isinstance(entry, (bool, np.bool_)) for entry in entries.flat)


def _indices(name: str, chosen: Any, order: int, names: Any) -> Any:
    """Some of the variables, given by their indices, by their names, by a mask, or as True for all."""
    if _is_mask(chosen):
        if np.shape(chosen) not in ((), (order,)):
            raise ValueError(f"the mask {name} has the shape {np.shape(chosen)}, but there are {order} variables")
        return np.flatnonzero(np.broadcast_to(as_array(chosen), order))
    entries = list(chosen) if isinstance(chosen, (set, frozenset)) else np.atleast_1d(as_array(chosen)).tolist()
    if len(entries) == order and all(entry in (0, 1) for entry in entries) and len(set(entries)) < order:
        raise ValueError(f"{name} lists indices, and repeats one; a mask has True and False in place of 1 and 0")
    place = {} if names is None else {label: index for index, label in enumerate(names)}
    return [place.get(entry, entry) if isinstance(entry, str) and not entry.isdigit() else entry for entry in entries]
