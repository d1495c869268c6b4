"""Variables, affine expressions in them, and the constraints that comparing two expressions gives.

Expressions are indexed and broadcast as NumPy's arrays are.
"""

from __future__ import annotations

import itertools
import math
import sys
from typing import Any, Callable, Iterator, NoReturn, Sequence

import numpy as np

from ._arrays import Array, as_array, is_sparse
from ._labels import Labels, axes_of
from ._terms import NO_TERMS, Terms

#: An unknown is known by one integer: its variable's serial number, shifted by so many bits, plus its place there.
_PLACE_BITS = 32
#: Mirrored coefficients may differ by this share of the largest, as in the command's files.
_ASYMMETRY = 1e-12

QUADRATIC = ("a product of two expressions is not affine; for a quadratic objective such as x @ Q @ x, "
             "call copos.qp(Q, c, ...)")
WITH_PANDAS = "for pandas data on the left of an operator, write frame.to_numpy()"

#: What each of NumPy's functions does with expressions. The module _numpy fills it, and all others are refused.
NUMPY_FUNCTIONS: dict[object, Callable[..., Any]] = {}


def refusal(message: str, kind: type[Exception] = TypeError) -> Callable[..., NoReturn]:
    """A method that only says what to write in its place."""
    def refuse(*arguments: object, **options: object) -> NoReturn:
        raise kind(message)
    return refuse


def _refuse_frame(*operands: object) -> None:
    """Before version 2.1, pandas does ``frame * expression`` itself, and fails with no word of the cause."""
    from_pandas = sys._getframe(2).f_globals.get("__name__", "").startswith("pandas.")
    if from_pandas and any(getattr(operand, "ndim", 0) == 2 for operand in operands):
        raise ValueError(WITH_PANDAS)


class Expression:
    """A number, vector or matrix that is affine in variables. Immutable."""

    # These make NumPy and pandas leave ``array @ expression`` and the like to this class.
    __array_priority__ = __pandas_priority__ = 10_000
    #: Without this, an older pandas would take an expression for a list.
    dtype = np.dtype(object)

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
    def ndim(self) -> int:
        return self._constant.ndim

    @property
    def value(self) -> Any:
        """A float or an array at the last solution, or None if a variable has no value."""
        known = [(variable._unknowns, variable._solution) for _, variable in sorted(self._variables.items())]
        if any(solution is None for _, solution in known):
            return None
        unknowns, values = (np.concatenate(column) for column in zip(NO_TERMS[1:], *known))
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
        return Computed(constant.astype(float).reshape(shape), terms, self._variables)

    def _take(self, places: Any, weights: Any = 1.0) -> Expression:
        places, weights = np.broadcast_arrays(places, weights)
        return self._map(places.shape, np.arange(places.size).reshape(places.shape), places, weights)

    def _spread(self, shape: tuple[int, ...]) -> Expression:
        return self if shape == self.shape else self._take(np.broadcast_to(self._places(), shape))

    def __getitem__(self, key: Any) -> Expression:
        return self._take(self._places()[key])

    def __len__(self) -> int:
        return len(self._constant)

    def __iter__(self) -> Iterator[Expression]:
        if not self.shape:
            raise TypeError("a scalar expression has no elements")
        _refuse_frame(self)
        return (self._take(places) for places in self._places())

    @property
    def T(self) -> Expression:
        return self._take(self._places().T)

    def reshape(self, *shape: Any, order: Any = "C") -> Expression:
        if order != "C":
            return self._take(self._places().reshape(*shape, order=order))
        return Computed(self._constant.reshape(*shape), self._terms, self._variables)

    def flatten(self, order: str = "C") -> Expression:
        return self.reshape(-1, order=order)

    def sum(self, axis: int | tuple[int, ...] | None = None, *, keepdims: bool = False) -> Expression:
        kept = self._constant.sum(axis=axis, keepdims=True)
        shape = np.shape(kept if keepdims else self._constant.sum(axis=axis))
        return self._map(shape, np.arange(np.size(kept)).reshape(np.shape(kept)), self._places())

    def mean(self, axis: int | tuple[int, ...] | None = None, *, keepdims: bool = False) -> Expression:
        total = self.sum(axis, keepdims=keepdims)
        return total / (self.size // total.size)

    def _meet(self, data: object) -> None:
        """Notes the labels of pandas data, which count by position here, so that a problem can compare them."""
        for labels in axes_of(data):
            for variable in self._variables.values():
                variable._labels_met[labels] = None

    def _operand(self, other: object) -> Expression:
        self._meet(other)
        return affine(other)

    def __add__(self, other: object) -> Expression:
        addend = self._operand(other)
        constant = self._constant + addend._constant
        terms = Terms.joined([part._spread(constant.shape)._terms for part in (self, addend)])
        return Computed(constant, terms, {**self._variables, **addend._variables})

    __radd__ = __add__

    def __neg__(self) -> Expression:
        return Computed(-self._constant, self._terms._replace(weights=-self._terms.weights), self._variables)

    def __pos__(self) -> Expression:
        return self

    def __sub__(self, other: object) -> Expression:
        return self + -self._operand(other)

    def __rsub__(self, other: object) -> Expression:
        return -self + other

    def __mul__(self, factor: object) -> Expression:
        """Entry by entry, as in NumPy."""
        if self.shape and (isinstance(factor, np.matrix) or is_sparse(factor) and "_matrix" in type(factor).__name__):
            raise TypeError(f"for a {type(factor).__name__}, * is the matrix product; write @ for that, "
                            "or copos.multiply for the product entry by entry")
        other = self._operand(factor)
        scaled, by = (self, other) if self._variables else (other, self)
        return scaled._take(scaled._places(), numbers(by))

    __rmul__ = __mul__

    def __truediv__(self, divisor: object) -> Expression:
        by = self._operand(divisor)
        if by._variables:
            raise ValueError("a quotient with variables below the line is not affine")
        if not by._constant.all():
            raise ZeroDivisionError("an expression is divided by zero")
        return self * (1 / by._constant)

    def __rtruediv__(self, dividend: object) -> Expression:
        return affine(dividend) / self

    def __rmatmul__(self, left: object) -> Expression:
        other = self._operand(left)
        if other._variables and not self._variables:
            return other @ self
        matrix = numbers(other)
        if not (0 < matrix.ndim < 3 and 0 < len(self.shape) < 3 and matrix.shape[-1] == self.shape[0]):
            raise ValueError(f"an array of shape {matrix.shape} and an expression of shape {self.shape} do not fit @")
        places = self._places().reshape(self.shape[0], -1)
        rows, inner = np.nonzero(np.atleast_2d(matrix))
        targets = rows[:, None] * places.shape[1] + np.arange(places.shape[1])
        return self._map(
            matrix.shape[:-1] + self.shape[1:], targets, places[inner], np.atleast_2d(matrix)[rows, inner, None])

    def __matmul__(self, right: object) -> Expression:
        other = self._operand(right)
        if other._variables:
            return other.__rmatmul__(self)
        return self.T.__rmatmul__(other._constant.T).T

    def __le__(self, other: object) -> LinearConstraint:
        return LinearConstraint(self - other, equal=False)

    def __ge__(self, other: object) -> Constraint:
        return other <= self if isinstance(other, Convex) else LinearConstraint(-self + other, equal=False)

    def __eq__(self, other: object) -> LinearConstraint:  # type: ignore[override]
        return LinearConstraint(self - other, equal=True)

    def __rshift__(self, other: object) -> ConeConstraint:
        """The constraint that the difference is positive semidefinite."""
        for side in self, affine(other):
            if side.shape != (self - other).shape and (side._terms.weights.size or side._constant.any()):
                raise ValueError(">> and << compare matrices of one shape, or a matrix with 0; "
                                 "write t * np.eye(n) for a multiple of the identity")
        return ConeConstraint("semidefinite", self - other)

    def __lshift__(self, other: object) -> ConeConstraint:
        return affine(other) >> self

    __rlshift__, __rrshift__ = __rshift__, __lshift__
    __lt__ = __gt__ = __ne__ = refusal("a constraint is written with <=, >= or ==")
    __pow__ = refusal(QUADRATIC + ", and for a bound on a length write copos.norm(x) <= t")
    __abs__ = refusal("an absolute value is not affine; for a bound on it, write x <= t and -x <= t")
    __bool__ = __float__ = refusal("an expression is no number; after a solve, its number is its .value")

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        """The entries as scalar expressions, for code that does not ask this class, such as ``C.dot(X)``."""
        caller = sys._getframe(1)
        if caller.f_globals.get("__name__", "").startswith("scipy.sparse"):
            # SciPy leaves ``sparse @ expression`` to this class only if it sees one unknown object.
            return np.array(object())
        if dtype is not None and dtype != object:
            self.__float__()
        self._meet(caller.f_locals.get("self"))
        terms, entries = self._terms, np.empty(self.size, object)
        ends = np.searchsorted(terms.entries, np.arange(self.size + 1)).tolist()
        for place, constant in enumerate(self._constant.flat):
            part = terms.where(slice(ends[place], ends[place + 1]))
            entries[place] = Computed(constant, part._replace(entries=part.entries - place), self._variables)
        return entries.reshape(self.shape)

    def __array_function__(self, function: Any, types: object, arguments: Any, options: Any) -> Any:
        if function not in NUMPY_FUNCTIONS:
            raise TypeError(f"numpy's {function.__name__} does not take an expression; a model is affine in its "
                            "variables, and after a solve their numbers are in .value")
        if options.get("out") is not None or options.get("dtype") is not None:
            raise TypeError("no array of numbers can hold an expression; write A = A + x in place of A += x, "
                            "and leave out out= and dtype=")
        return NUMPY_FUNCTIONS[function](*arguments, **options)

    def __array_ufunc__(self, function: Any, method: str, *arguments: Any, **options: Any) -> Any:
        _refuse_frame(*arguments)
        called = function if method == "__call__" else getattr(function, method)
        return self.__array_function__(called, None, arguments, options)

    __hash__ = object.__hash__

    def __repr__(self) -> str:
        names = ", ".join(variable.name for variable in self._variables.values())
        return f"<expression of shape {self.shape} in {names or 'no variable'}>"


class Computed(Expression):
    """Any expression but a variable. Python would read ``a == b`` as ``b == a`` if b's class were a subclass of a's,
    and that would turn the multiplier's sign."""


class Variable(Expression):
    """Unknown numbers: one, a vector such as ``Variable(3)``, or a matrix such as ``Variable((3, 3))``."""

    _serials = itertools.count()

    def __init__(
        self, shape: int | Sequence[int] = (), name: str | None = None, *, symmetric: bool = False,
        nonneg: bool = False, PSD: bool = False, boolean: bool = False, integer: bool = False,
    ) -> None:
        if any(np.ndim(flag) for flag in (symmetric, nonneg, PSD)):
            raise ValueError("symmetric, nonneg and PSD hold for the whole variable; for some entries, "
                             "write a constraint such as x[mask] >= 0")
        if np.any(boolean) or np.any(integer):
            raise ValueError("a model's variables are continuous; for a linear or quadratic objective with whole "
                             "numbers, call copos.qp(Q, c, binary=..., integer=...)")
        symmetric = symmetric or PSD
        zeros = np.zeros(shape)
        if zeros.size == 0 or symmetric and zeros.shape != zeros.shape[:1] * 2:
            raise ValueError(f"a {'symmetric ' * symmetric}variable cannot have the shape {zeros.shape}")
        serial = next(self._serials)
        self.name = name or f"var{serial}"
        self.symmetric = symmetric
        self.nonneg = nonneg
        self.PSD = PSD
        self._labels_met: dict[Labels, None] = {}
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


class Constraint:
    def __init__(self, expression: Expression) -> None:
        self.expression = expression
        #: The multiplier at the last solution, in the constraint's shape, or None. See docs/modelling.md for its sign.
        self.dual_value: Any = None
        #: Turns the expression's multiplier into that of the constraint as it was written.
        self._as_written: Callable[[Any], Any] | None = None

    def _assign(self, multiplier: Any) -> None:
        self.dual_value = multiplier if multiplier is None or not self._as_written else self._as_written(multiplier)

    __bool__ = refusal(f"a constraint is neither true nor false; write a <= x <= b as two constraints; {WITH_PANDAS}")


class LinearConstraint(Constraint):
    """Every entry of the expression is zero, or at most zero."""

    def __init__(self, expression: Expression, equal: bool) -> None:
        super().__init__(expression)
        self.equal = equal


class ConeConstraint(Constraint):
    """A symmetric matrix is ``copositive``, ``completely-positive`` or ``semidefinite``."""

    def __init__(self, kind: str, matrix: object, cone: str | None = None, on: Any = None) -> None:
        given = square(matrix)
        skew = given - given.T
        for difference, whole in (skew._constant, given._constant), (skew._terms.weights, given._terms.weights):
            if np.abs(difference).max(initial=0) > _ASYMMETRY * np.abs(whole).max(initial=0):
                raise ValueError("the matrix is not symmetric; (M + M.T) / 2 has the same quadratic form, "
                                 "and a matrix variable can be made with symmetric=True")
        super().__init__((given + given.T) / 2)
        self.kind = kind
        self.cone = cone
        self.on = on
        #: B with BBᵀ the matrix, if that is completely positive, and otherwise the multiplier. None before a solution.
        self.factor: Array | None = None


class Convex:
    """A function of variables that is not affine, and so can only be bounded from above."""

    __array_ufunc__ = None

    def __le__(self, bound: object) -> Constraint:
        raise NotImplementedError

    __float__ = __ge__ = __eq__ = __neg__ = __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = \
        __truediv__ = __pow__ = refusal("a norm stands only in a constraint copos.norm(x) <= t; elsewhere, "
                                        "add that constraint with a new variable t, and use t")


def numbers(value: object) -> Array:
    constant = affine(value)
    if constant._variables:
        raise ValueError(QUADRATIC)
    return constant._constant


def affine(value: object) -> Expression:
    """An expression as it is, and numbers, or a list or an array with expressions among them, as one."""
    if isinstance(value, Expression):
        return value
    array = as_array(value)
    if array.dtype == object and any(isinstance(entry, Expression) for entry in array.flat):
        entries = concatenated([affine(entry) for entry in array.flat])
        if entries.size != array.size:
            raise ValueError("the list's expressions differ in shape; join them with copos.hstack or copos.bmat")
        entries._meet(value)
        return entries.reshape(array.shape)
    if array.dtype.kind == "c" or not np.isfinite(array := array.astype(float)).all():
        raise ValueError("the numbers of a model must be real and finite")
    return Computed(array, NO_TERMS, {})


def square(value: object) -> Expression:
    matrix = affine(value)
    if matrix.shape != matrix.shape[:1] * 2 or not matrix.shape:
        raise ValueError(f"a square matrix is needed, not the shape {matrix.shape}")
    return matrix


def concatenated(parts: Sequence[Expression]) -> Expression:
    """The entries of all the expressions, as one vector."""
    starts = itertools.accumulate((part.size for part in parts), initial=0)
    return Computed(
        np.concatenate([np.zeros(0), *(part._constant.ravel() for part in parts)]),
        Terms.joined([part._terms._replace(entries=part._terms.entries + start) for part, start in zip(parts, starts)]),
        {serial: variable for part in parts for serial, variable in part._variables.items()})
