"""Variables, and affine expressions in them, which are indexed and broadcast as NumPy's arrays are."""

from __future__ import annotations

import itertools
import math
from typing import TYPE_CHECKING, Any, Iterator, NamedTuple, Sequence

import numpy as np

from ._files import Array, as_array

if TYPE_CHECKING:
    from ._constraints import LinearConstraint

#: An unknown is known by one integer: its variable's serial number, shifted by so many bits, plus its place there.
_PLACE_BITS = 32


class Terms(NamedTuple):
    """A sparse matrix: ``weights[k]`` times ``unknowns[k]`` is part of ``entries[k]``. Sorted by entry."""

    entries: Array
    unknowns: Array
    weights: Array

    @staticmethod
    def collected(entries: Array, unknowns: Array, weights: Array) -> Terms:
        """Sorts terms, adds up those that are alike, and drops zeros."""
        order = np.lexsort((unknowns, entries))
        entries, unknowns = entries[order], unknowns[order]
        first = np.flatnonzero((np.diff(entries, prepend=-1) != 0) | (np.diff(unknowns, prepend=-1) != 0))
        sums = np.add.reduceat(weights[order], first)
        return Terms(entries[first], unknowns[first], sums).where(sums != 0)

    @staticmethod
    def joined(parts: Sequence[Terms]) -> Terms:
        return Terms.collected(*(np.concatenate(column) for column in zip(_NO_TERMS, *parts)))

    def where(self, kept: Array) -> Terms:
        return Terms(self.entries[kept], self.unknowns[kept], self.weights[kept])


_NO_TERMS = Terms(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0))


class Expression:
    """A number, vector or matrix that is affine in variables. Immutable."""

    # These make NumPy and pandas leave ``array @ expression`` and the like to this class.
    __array_ufunc__ = None
    __pandas_priority__ = 10_000

    def __init__(self, constant: Array, terms: Terms, variables: dict[int, Variable]) -> None:
        self._constant = np.asarray(constant)
        self._terms = terms
        self._variables = variables

    @property
    def shape(self) -> tuple[int, ...]:
        return self._constant.shape

    @property
    def size(self) -> int:
        return self._constant.size

    @property
    def value(self) -> Any:
        """A float or an array at the last solution, or None if a variable has no value."""
        known = [(variable._unknowns, variable._solution) for _, variable in sorted(self._variables.items())]
        if any(solution is None for _, solution in known):
            return None
        unknowns, values = (np.concatenate(column) for column in zip(_NO_TERMS[1:], *known))
        products = self._terms.weights * values[np.searchsorted(unknowns, self._terms.unknowns)]
        total = self._constant + np.bincount(self._terms.entries, products, self.size).reshape(self.shape)
        return total if self.shape else float(total)

    def _places(self) -> Array:
        return np.arange(self.size).reshape(self.shape)

    def _map(self, shape: tuple[int, ...], targets: Any, sources: Any, weights: Any = 1.0) -> Expression:
        """The linear map under which each target entry gets its weight times its source entry."""
        targets, sources, weights = (part.ravel() for part in np.broadcast_arrays(targets, sources, weights))
        starts = np.searchsorted(self._terms.entries, sources)
        counts = np.searchsorted(self._terms.entries, sources, "right") - starts
        picked = np.arange(counts.sum()) + np.repeat(starts - (np.cumsum(counts) - counts), counts)
        terms = Terms.collected(np.repeat(targets, counts), self._terms.unknowns[picked],
                                np.repeat(weights, counts) * self._terms.weights[picked])
        constant = np.bincount(targets, weights * self._constant.ravel()[sources], math.prod(shape))
        return Expression(constant.astype(float).reshape(shape), terms, self._variables)

    def _take(self, places: Any, weights: Any = 1.0) -> Expression:
        places, weights = np.broadcast_arrays(places, weights)
        return self._map(places.shape, np.arange(places.size).reshape(places.shape), places, weights)

    def _spread(self, shape: tuple[int, ...]) -> Expression:
        return self if shape == self.shape else self._take(np.broadcast_to(self._places(), shape))

    def __getitem__(self, key: Any) -> Expression:
        return self._take(self._places()[key])

    def __iter__(self) -> Iterator[Expression]:
        if not self.shape:
            raise TypeError("a scalar expression has no elements")
        return (self._take(places) for places in self._places())

    @property
    def T(self) -> Expression:
        return self._take(self._places().T)

    def reshape(self, *shape: Any) -> Expression:
        return Expression(self._constant.reshape(*shape), self._terms, self._variables)

    def sum(self, axis: int | None = None) -> Expression:
        kept = self._constant.sum(axis=axis, keepdims=True)
        return self._map(
            np.shape(self._constant.sum(axis=axis)), np.arange(np.size(kept)).reshape(np.shape(kept)), self._places())

    def __add__(self, other: object) -> Expression:
        addend = affine(other)
        constant = self._constant + addend._constant
        terms = Terms.joined([part._spread(constant.shape)._terms for part in (self, addend)])
        return Expression(constant, terms, {**self._variables, **addend._variables})

    __radd__ = __add__

    def __neg__(self) -> Expression:
        return Expression(-self._constant, self._terms._replace(weights=-self._terms.weights), self._variables)

    def __sub__(self, other: object) -> Expression:
        return self + -affine(other)

    def __rsub__(self, other: object) -> Expression:
        return -self + other

    def __mul__(self, factor: object) -> Expression:
        """Entry by entry, as in NumPy."""
        return self._take(self._places(), _numbers(factor))

    __rmul__ = __mul__

    def __truediv__(self, divisor: object) -> Expression:
        if not _numbers(divisor).all():
            raise ZeroDivisionError("an expression is divided by zero")
        return self * (1 / _numbers(divisor))

    def __rmatmul__(self, left: object) -> Expression:
        matrix = _numbers(left)
        if not (0 < matrix.ndim < 3 and 0 < len(self.shape) < 3 and matrix.shape[-1] == self.shape[0]):
            raise ValueError(f"an array of shape {matrix.shape} and an expression of shape {self.shape} do not fit @")
        places = self._places().reshape(self.shape[0], -1)
        rows, inner = np.nonzero(np.atleast_2d(matrix))
        targets = rows[:, None] * places.shape[1] + np.arange(places.shape[1])
        return self._map(
            matrix.shape[:-1] + self.shape[1:], targets, places[inner], np.atleast_2d(matrix)[rows, inner, None])

    def __matmul__(self, right: object) -> Expression:
        return self.T.__rmatmul__(_numbers(right).T).T

    def __le__(self, other: object) -> LinearConstraint:
        return _linear(self - other, equal=False)

    def __ge__(self, other: object) -> LinearConstraint:
        return _linear(-self + other, equal=False)

    def __eq__(self, other: object) -> LinearConstraint:  # type: ignore[override]
        return _linear(self - other, equal=True)

    __hash__ = object.__hash__

    def __repr__(self) -> str:
        names = ", ".join(variable.name for variable in self._variables.values())
        return f"<expression of shape {self.shape} in {names or 'no variable'}>"


class Variable(Expression):
    """Unknown numbers: one, a vector such as ``Variable(3)``, or a matrix such as ``Variable((3, 3))``."""

    _serials = itertools.count()

    def __init__(
        self, shape: int | Sequence[int] = (), name: str | None = None, *, symmetric: bool = False, nonneg: bool = False
    ) -> None:
        zeros = np.zeros(shape)
        if zeros.size == 0 or symmetric and zeros.shape != zeros.shape[:1] * 2:
            raise ValueError(f"a {'symmetric ' * symmetric}variable cannot have the shape {zeros.shape}")
        serial = next(self._serials)
        self.name = name or f"var{serial}"
        self.symmetric = symmetric
        self.nonneg = nonneg
        places = np.arange(zeros.size).reshape(zeros.shape)
        unknowns = (serial << _PLACE_BITS) + (np.minimum(places, places.T) if symmetric else places).ravel()
        self._unknowns = np.unique(unknowns)
        self._solution: Array | None = None
        super().__init__(zeros, Terms(places.ravel(), unknowns, np.ones(zeros.size)), {serial: self})

    def _own_places(self) -> Array:
        """The entries that are unknowns of their own: all, or the upper triangle."""
        return np.asarray(self._unknowns % (1 << _PLACE_BITS))

    def _names(self) -> list[str]:
        if not self.shape:
            return [self.name]
        indices = np.transpose(np.unravel_index(self._own_places(), self.shape))
        return [self.name + str(index).replace(" ", "") for index in indices.tolist()]

    def __repr__(self) -> str:
        return f"<variable {self.name} of shape {self.shape}>"


def _linear(excess: Expression, equal: bool) -> LinearConstraint:
    # Constraints are made of expressions, so their module imports this one.
    from ._constraints import LinearConstraint
    return LinearConstraint(excess, equal)


def _numbers(value: object) -> Array:
    if isinstance(value, Expression):
        raise ValueError("a product of two expressions is not affine")
    array = as_array(value)
    if array.dtype.kind == "c" or not np.isfinite(array := array.astype(float)).all():
        raise ValueError("the numbers of a model must be real and finite")
    return array


def affine(value: object) -> Expression:
    """An expression as it is, and numbers as a constant one."""
    return value if isinstance(value, Expression) else Expression(_numbers(value), _NO_TERMS, {})


def square(value: object) -> Expression:
    matrix = affine(value)
    if matrix.shape != matrix.shape[:1] * 2 or not matrix.shape:
        raise ValueError(f"a square matrix is needed, not the shape {matrix.shape}")
    return matrix


def sum(expression: object, axis: int | None = None) -> Expression:
    """The sum of all entries, or along an axis."""
    return affine(expression).sum(axis)


def trace(matrix: object) -> Expression:
    return diag(square(matrix)).sum()


def inner(first: object, second: object) -> Expression:
    """The inner product of numbers and an expression of the same shape."""
    expression, numbers = (first, second) if isinstance(first, Expression) else (affine(second), first)
    if _numbers(numbers).shape != expression.shape:
        raise ValueError(f"the shapes {_numbers(numbers).shape} and {expression.shape} have no inner product")
    return (expression * numbers).sum()


def diag(value: object) -> Expression:
    """A matrix's diagonal, or the diagonal matrix of a vector."""
    given = affine(value)
    if len(given.shape) != 1:
        return given._take(np.diag(given._places()))
    return given._map(given.shape * 2, given._places() * (given.size + 1), given._places())


def bmat(blocks: Sequence[Sequence[object]]) -> Expression:
    """A matrix of blocks, laid out as by ``numpy.block``: a vector counts as a row, and ``x[:, None]`` is a column."""
    parts = [[affine(block) for block in row] for row in blocks]
    flat = concatenated([part for row in parts for part in row])
    starts = itertools.accumulate((part.size for row in parts for part in row), initial=0)
    return flat._take(np.block([[next(starts) + part._places() for part in row] for row in parts]))


def concatenated(parts: Sequence[Expression]) -> Expression:
    """The entries of all the expressions, as one vector."""
    starts = itertools.accumulate((part.size for part in parts), initial=0)
    return Expression(
        np.concatenate([np.zeros(0), *(part._constant.ravel() for part in parts)]),
        Terms.joined([part._terms._replace(entries=part._terms.entries + start) for part, start in zip(parts, starts)]),
        {serial: variable for part in parts for serial, variable in part._variables.items()})
