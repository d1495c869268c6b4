"""Functions of expressions, under the names that NumPy and CVXPY give them."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Iterator
from typing import Any, Callable, Iterable, Sequence, cast

import numpy as np

from ._expressions import (ConeConstraint, Constraint, Convex, Expression, LinearConstraint, Variable, affine,
                           concatenated, numbers, square)


def completely_positive(matrix: object, *, cone: str | None = None, on: Any = None) -> ConeConstraint:
    """The constraint that a matrix is BBᵀ, where B has no negative entry or has its columns in the given cone."""
    return ConeConstraint("completely-positive", matrix, cone, on)


def semidefinite(matrix: object) -> ConeConstraint:
    """The constraint that a matrix is positive semidefinite, which ``matrix >> 0`` states too."""
    return ConeConstraint("semidefinite", matrix)


def sum(expression: object, axis: int | None = None, *, keepdims: bool = False) -> Expression:
    """The sum of all entries, or along an axis. Of a list of scalar expressions, it is their sum."""
    given = list(expression) if isinstance(expression, Iterator) else expression
    if axis is None and isinstance(given, (list, tuple)) and any(
            isinstance(part, Expression) and part.shape for part in given):
        raise ValueError("NumPy and CVXPY disagree on the sum of a list of arrays; write Python's own sum(list) "
                         "to add them entry by entry, and copos.sum(sum(list)) for one number")
    return affine(given).sum(axis, keepdims=keepdims)


def trace(matrix: object) -> Expression:
    return diag(square(matrix)).sum()


def inner(first: object, second: object) -> Expression:
    """The inner product of numbers and an expression of the same shape."""
    if affine(first).shape != affine(second).shape:
        raise ValueError(f"the shapes {affine(first).shape} and {affine(second).shape} have no inner product")
    return multiply(first, second).sum()


def multiply(first: object, second: object) -> Expression:
    """The product entry by entry."""
    product = affine(first) * affine(second)
    product._meet(first)
    product._meet(second)
    return product


def outer(first: object, second: object) -> Expression:
    return _products(np.outer, affine(first), affine(second))


def kron(first: object, second: object) -> Expression:
    return _products(np.kron, affine(first), affine(second))


def _products(function: Callable[[Any, Any], Any], first: Expression, second: Expression) -> Expression:
    """For a function that lays out the products of each entry of the first with each of the second."""
    ones = [np.ones(part.shape, int) for part in (first, second)]
    if first._variables:
        return first._take(function(first._places(), ones[1]), function(ones[0], numbers(second)))
    return second._take(function(ones[0], second._places()), function(numbers(first), ones[1]))


def diag(value: object) -> Expression:
    """A matrix's diagonal, or the diagonal matrix of a vector."""
    given = affine(value)
    if len(given.shape) != 1:
        return given._take(np.diag(given._places()))
    return given._map(given.shape * 2, given._places() * (given.size + 1), given._places())


def bmat(blocks: Sequence[Sequence[object]]) -> Expression:
    """A matrix of blocks, laid out as by ``numpy.block``: a vector counts as a row, and ``x[:, None]`` is a column."""
    return cast(Expression, rearranged(np.block, [[affine(block) for block in row] for row in blocks]))


def hstack(parts: Iterable[object]) -> Expression:
    return cast(Expression, rearranged(np.hstack, [affine(part) for part in parts]))


def vstack(parts: Iterable[object]) -> Expression:
    return cast(Expression, rearranged(np.vstack, [affine(part) for part in parts]))


def rearranged(function: Callable[..., Any], *data: object) -> Any:
    """Applies a function that only moves entries about, or fills in zeros, by giving it their places from 1."""
    parts = [affine(0)]
    ends = itertools.accumulate(part.size for part in parts)

    def places(value: object) -> Any:
        if isinstance(value, (list, tuple)):
            return [places(item) for item in value] if isinstance(value, list) else tuple(map(places, value))
        parts.append(affine(value))
        return next(ends) + parts[-1]._places()

    moved = function(*map(places, data))
    entries = concatenated(parts)
    return type(moved)(map(entries._take, moved)) if isinstance(moved, (list, tuple)) else entries._take(moved)


class Norm(Convex):
    def __init__(self, argument: Expression, p: object) -> None:
        self._x = argument.reshape(-1) if p == "fro" or argument.ndim < 2 else argument
        self._p = 2 if p == "fro" else np.inf if p == "inf" else p
        if self._x.ndim > 2 or self._p not in ((1, 2, np.inf) if self._x.ndim == 1 else (2,)):
            raise ValueError("a vector has the norms 1, 2 and inf, and a matrix the norms 2 and 'fro'")

    @property
    def value(self) -> float | None:
        x = self._x.value
        return None if x is None else float(np.linalg.norm(x, cast(float, self._p)))

    def __le__(self, bound: object) -> Constraint:
        if affine(bound).size != 1:
            raise ValueError(f"the bound on a norm must be one number, not of the shape {affine(bound).shape}")
        x, t = self._x, affine(bound).reshape(())
        constraint: Constraint
        if self._p == 2:
            x = x.reshape(len(x), -1)
            constraint = semidefinite(bmat([[diag(t * np.ones(len(x))), x], [x.T, diag(t * np.ones(x.shape[1]))]]))
            constraint._as_written = np.trace
        elif self._p == 1:
            size = Variable(x.shape)
            constraint = LinearConstraint(hstack([x - size, -x - size, size.sum() - t]), equal=False)
            constraint._as_written = operator.itemgetter(-1)
        else:
            constraint = LinearConstraint(hstack([x - t, -x - t]), equal=False)
            constraint._as_written = np.sum
        return constraint


def norm(expression: object, p: float | str = 2) -> Norm:
    """For a constraint ``norm(x) <= t``. Of a matrix, 2 is the largest singular value, as in CVXPY."""
    return Norm(affine(expression), p)
