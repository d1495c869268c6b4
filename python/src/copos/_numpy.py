"""What NumPy's functions do with expressions. One that is not listed here raises a TypeError."""

from __future__ import annotations

import functools
import operator
from typing import Any, Callable, Sequence

import numpy as np

from . import _functions
from ._expressions import NUMPY_FUNCTIONS, QUADRATIC, Computed, Expression, affine
from ._terms import Terms

_OPERATORS: dict[str, Callable[..., Any]] = {
    "add": operator.add, "subtract": operator.sub, "multiply": operator.mul, "divide": operator.truediv,
    "negative": operator.neg, "positive": operator.pos, "matmul": operator.matmul, "power": operator.pow,
    "equal": lambda a, b: a == b if a._variables else b == a,
    "less_equal": operator.le, "greater_equal": operator.ge, "not_equal": operator.ne,
    "less": operator.lt, "greater": operator.gt, "right_shift": operator.rshift, "left_shift": operator.lshift,
    "absolute": operator.abs,
}
#: These move the entries of their first argument, or of the arguments at the given positions.
_REARRANGING: dict[str, Sequence[int]] = {
    **dict.fromkeys("""array_split atleast_1d atleast_2d atleast_3d block broadcast_to column_stack concatenate copy
        delete diag diagflat diagonal dstack expand_dims flip fliplr flipud hsplit hstack matrix_transpose moveaxis
        ravel repeat reshape roll rot90 split squeeze stack swapaxes take tile transpose tril triu vsplit
        vstack""".split(), (0,)),
    "append": (0, 1), "insert": (0, 2), "where": (1, 2),
}
#: These are linear in their first argument, or in any one of the arguments at the given positions.
_LINEAR: dict[str, Sequence[int]] = {
    **dict.fromkeys(["average", "cumsum", "diff", "polyval"], (0,)),
    **dict.fromkeys(["convolve", "cross", "inner", "tensordot"], (0, 1)),
    "einsum": range(32),
}


def _has_expression(value: object) -> bool:
    return isinstance(value, Expression) or isinstance(value, (list, tuple)) and any(map(_has_expression, value))


def _with(arguments: Sequence[Any], positions: Sequence[int], values: Sequence[Any]) -> list[Any]:
    replaced = dict(zip(positions, values))
    return [replaced.get(position, argument) for position, argument in enumerate(arguments)]


def _misplaced(function: Any) -> TypeError:
    return TypeError(f"numpy's {function.__name__} does not take an expression with these arguments")


def _rearrange(function: Any, positions: Sequence[int], /, *arguments: Any, **options: Any) -> Any:
    if function.__name__.startswith("atleast"):
        positions = range(len(arguments))
    others = [argument for position, argument in enumerate(arguments) if position not in positions]
    if len(arguments) <= max(positions) or _has_expression([*others, *options.values()]):
        raise _misplaced(function)
    return _functions.rearranged(lambda *places: function(*_with(arguments, positions, places), **options),
                                 *(arguments[position] for position in positions))


def _apply_linear(function: Any, positions: Sequence[int], /, *arguments: Any, **options: Any) -> Expression:
    """Calls the function on the constant, and on the coefficients of each unknown in turn."""
    found = [position for position, argument in enumerate(arguments) if _has_expression(argument)]
    if len(found) > 1 and set(found) <= set(positions):
        raise ValueError(QUADRATIC)
    if len(found) != 1 or found[0] not in positions or _has_expression(list(options.values())):
        raise _misplaced(function)
    given = affine(arguments[found[0]])

    def image(entries: Any) -> Any:
        return function(*_with(arguments, found, [entries.reshape(given.shape)]), **options)

    at_zero = image(np.zeros(given.size))
    if getattr(at_zero, "dtype", None) != np.float64 or at_zero.any() or any(at_zero is each for each in arguments):
        raise _misplaced(function)
    terms = given._terms.where(np.argsort(given._terms.unknowns, kind="stable"))
    unknowns, starts = np.unique(terms.unknowns, return_index=True)
    parts = []
    for unknown, start, end in zip(unknowns, starts, [*starts[1:], None]):
        weights = np.ravel(image(np.bincount(terms.entries[start:end], terms.weights[start:end], given.size)))
        entries = np.flatnonzero(weights)
        parts.append(Terms(entries, np.full(len(entries), unknown), weights[entries]))
    return Computed(image(given._constant), Terms.joined(parts), given._variables)


def _operate(operation: Callable[..., Any], /, *operands: object) -> Any:
    return operation(*map(affine, operands))


def _dot(a: object, b: object) -> Expression:
    first, second = affine(a), affine(b)
    return first @ second if first.shape and second.shape else first * second


def _trace(a: Expression, offset: int = 0, axis1: int = 0, axis2: int = 1) -> Expression:
    return a._take(a._places().diagonal(offset, axis1, axis2)).sum(-1)


def _for_the_shape(function: Any, a: Expression, /, *arguments: Any, **options: Any) -> Any:
    return function(a._constant, *arguments, **options)


def register() -> None:
    own: dict[str, Callable[..., Any]] = {
        "sum": Expression.sum, "mean": Expression.mean, "trace": _trace, "dot": _dot,
        "outer": _functions.outer, "kron": _functions.kron,
        "vdot": lambda a, b: _functions.inner(affine(a).flatten(), affine(b).flatten()),
        **{name: functools.partial(_operate, operation) for name, operation in _OPERATORS.items()},
        **{name: functools.partial(_for_the_shape, getattr(np, name))
           for name in ("shape", "ndim", "size", "zeros_like", "ones_like")},
    }
    NUMPY_FUNCTIONS.update({getattr(np, name): function for name, function in own.items()})
    NUMPY_FUNCTIONS[np.linalg.norm] = lambda x, ord=None: _functions.norm(x, "fro" if ord is None else ord)
    for table, method in (_REARRANGING, _rearrange), (_LINEAR, _apply_linear):
        NUMPY_FUNCTIONS.update({getattr(np, name): functools.partial(method, getattr(np, name), positions)
                                for name, positions in table.items() if hasattr(np, name)})
