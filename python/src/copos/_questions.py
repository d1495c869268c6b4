"""The commands of copos as functions."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, overload

from ._call import ask
from ._constraints import ConeConstraint
from ._expressions import Expression
from ._files import File, document, matrix_file
from ._results import Answer, CompletePositivity, Copositivity, Minimum, Optimum, R, Stack, Verification

_SHARED_KEYS = ("equalities", "inequalities", "sense", "constant", "names")
_PROGRAM_KEYS = (*_SHARED_KEYS, "blocks", "set", "start", "on", "kind", "form", "C", "b")
_QUADRATIC_KEYS = (*_SHARED_KEYS, "lower", "upper", "binary")


def _about_matrices(command: str, file: File, kind: type[R], options: dict[str, Any]) -> R | Stack[R]:
    results = ask(command, {"matrix": file}, kind, **options)
    return results if len(results) != 1 or "index" in results[0]._fields else results[0]


def _problem_file(first: Any, keys: dict[str, Any], allowed: tuple[str, ...], options: dict[str, Any]) -> File:
    """The first argument if that is a whole problem, or else the keys and those that it takes out of the options."""
    keys = {**keys, **{name: options.pop(name) for name in allowed if name in options}}
    if not isinstance(first, (str, os.PathLike, Mapping)):
        return document(keys)
    more = {name: value for name, value in keys.items() if value is not None and value is not first}
    return document({**first, **more}) if isinstance(first, Mapping) else matrix_file(first, **more)


@overload
def copositive(A: Expression, *, cone: str | None = ..., on: Any = ...) -> ConeConstraint: ...  # type: ignore[misc]


@overload
def copositive(A: object, **options: Any) -> Copositivity | Stack[Copositivity]: ...


def copositive(A: object, *, on: Any = None, **options: Any) -> Copositivity | Stack[Copositivity] | ConeConstraint:
    """Is xᵀAx ≥ 0 for all x ≥ 0? Of an expression in variables, this is the constraint that it is.

    >>> copositive([[1, -2], [-2, 1]]).witness
    array([1, 1])
    """
    if isinstance(A, Expression):
        return ConeConstraint("copositive", A, on=on, **options)
    return _about_matrices("copositive", matrix_file(A, on=on), Copositivity, options)


def stqp(Q: object, c: object = None, *, on: Any = None, **options: Any) -> Minimum | Stack[Minimum]:
    """The minimum of xᵀQx + cᵀx on the standard simplex, or with ``maximize=True`` the maximum.

    >>> stqp([[2, -1], [-1, 2]]).value
    0.5
    """
    return _about_matrices("stqp", matrix_file(Q, c=c, on=on), Minimum, options)


def cp(C: object, **options: Any) -> CompletePositivity | Stack[CompletePositivity]:
    """Is C = BBᵀ for some B with no negative entry?

    >>> cp([[2, 1], [1, 2]]).verdict
    'completely-positive'
    """
    return _about_matrices("cp", matrix_file(C), CompletePositivity, options)


def solve(c: object = None, A0: object = None, A: object = None, **options: Any) -> Optimum:
    """Minimises cᵀx subject to A0 + Σ x[i] A[i] copositive.

    Further keys of a problem file, such as ``equalities``, may be keywords. Or give one argument: a dictionary with
    those keys, the path of a file, or with ``graph=True`` an adjacency matrix.

    >>> round(solve([-1], [[2, -1], [-1, 2]], [[[-1, -1], [-1, -1]]]).objective, 5)
    -0.5
    """
    if options.get("graph"):
        file = matrix_file(c)
    else:
        file = _problem_file(c, {"c": c, "A0": A0, "A": A}, _PROGRAM_KEYS, options)
    return ask("solve", {"problem": file}, Optimum, **options)[0]


def qp(Q: object, c: object = None, **options: Any) -> Optimum:
    """The global minimum of xᵀQx + cᵀx over a bounded polyhedron, with no factor ½.

    The keywords ``lower`` (0 by default), ``upper``, ``equalities``, ``inequalities``, ``binary``, ``constant``,
    ``sense`` and ``names`` state the rest. Or give one argument: a dictionary with those keys, or the path of a file.

    >>> qp([[-1, 2], [2, -2]], lower=0, upper=1).x
    array([0., 1.])
    """
    file = _problem_file(Q, {"Q": Q, "c": c}, _QUADRATIC_KEYS, options)
    return ask("qp", {"problem": file}, Optimum, **options)[0]


def verify(
    problem: object, result: Answer | Stack[Any] | str | os.PathLike[str], **options: Any
) -> Verification | Stack[Verification]:
    """Checks a result against its input: a matrix, a dictionary with the keys of a problem file, or a path.

    The result may be the path of a saved one. With ``proof=PATH`` that proof is checked, and nothing is searched.

    >>> A = [[1, -2], [-2, 1]]
    >>> verify(A, copositive(A)).confirmed
    True
    """
    if isinstance(result, (str, os.PathLike)):
        saved: File = os.path.abspath(result)
    else:
        saved = [each.to_json().encode() + b"\n" for each in ([result] if isinstance(result, Answer) else result)]
    checks = ask("verify", {"input": matrix_file(problem), "result": saved}, Verification, **options)
    return checks if isinstance(result, list) or len(checks) != 1 else checks[0]
