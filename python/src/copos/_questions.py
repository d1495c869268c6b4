"""The commands of copos as functions."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Mapping
from typing import Any, overload

from ._call import ask
from ._expressions import ConeConstraint, Expression
from ._files import File, HasVariables, document, matrix_file
from ._results import Answer, CompletePositivity, Copositivity, Minimum, Optimum, R, Stack, Verification

_PROGRAM_KEYS = ("equalities", "inequalities", "A_ub", "b_ub", "A_eq", "b_eq", "sense", "maximize", "constant", "names",
                 "blocks", "set", "start", "on", "kind", "form", "C", "b")


def _about_matrices(command: str, file: File, kind: type[R], options: dict[str, Any]) -> R | Stack[R]:
    results = ask(command, {"matrix": file}, kind, **options)
    return results if len(results) != 1 or "index" in results[0]._fields else results[0]


def _problem_file(first: Any, keys: dict[str, Any], exact: bool = False) -> File:
    """The first argument if that is a whole problem, or else the keys."""
    if not isinstance(first, (str, os.PathLike, Mapping)):
        return document(keys, exact)
    more = {name: value for name, value in keys.items() if value is not None and value is not first}
    return document({**first, **more}, exact) if isinstance(first, Mapping) else matrix_file(first, **more)


def _is_matrix_alone(keys: Mapping[str, Any]) -> bool:
    """Whether a quadratic program is a graph to cut, or a matrix over binaries, which the command reads by a flag."""
    given = {name for name, value in keys.items() if value is not None}
    if keys.get("max_cut") and given != {"Q", "max_cut"}:
        raise ValueError(f"max_cut takes only a graph's weights, and not {', '.join(sorted(given - {'Q', 'max_cut'}))}")
    return bool(keys.get("max_cut")) or (
        keys.get("binary") is True and given - {"maximize"} == {"Q", "binary"} and not isinstance(keys["Q"], Mapping))


@overload
def copositive(A: Expression, *, cone: str | None = ..., on: Any = ...) -> ConeConstraint: ...  # type: ignore[misc]


@overload
def copositive(A: object, **options: Any) -> Copositivity | Stack[Copositivity]: ...


def copositive(A: object, *, on: Any = None, **options: Any) -> Copositivity | Stack[Copositivity] | ConeConstraint:
    """Is xᵀAx ≥ 0 for all x ≥ 0? Of an expression in variables, this is the constraint that it is.

    >>> copositive([[1, -2], [-2, 1]]).witness
    array([1, 1])
    """
    if not isinstance(A, Expression):
        with contextlib.suppress(HasVariables):
            return _about_matrices("copositive", matrix_file(A, on=on), Copositivity, options)
    return ConeConstraint("copositive", A, on=on, **options)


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
        keys = {name: options.pop(name) for name in _PROGRAM_KEYS if name in options}
        # A proof is about the numbers as written, so a float is then written with all its digits.
        file = _problem_file(c, {"c": c, "A0": A0, "A": A, **keys}, bool(options.get("prove") or options.get("proof")))
    return ask("solve", {"problem": file}, Optimum, **options)[0]


def qp(
    Q: object, c: object = None, lower: object = None, upper: object = None, *, bounds: object = None,
    A_ub: object = None, b_ub: object = None, A_eq: object = None, b_eq: object = None,
    inequalities: Mapping[str, object] | None = None, equalities: Mapping[str, object] | None = None,
    binary: object = None, integer: object = None, maximize: bool | None = None, sense: str | None = None,
    constant: float | None = None, names: object = None, max_cut: bool = False, **options: Any,
) -> Optimum:
    """The global minimum of xᵀQx + cᵀx + constant, with no factor ½, or with ``maximize=True`` the maximum.

    The constraints are ``A_ub @ x <= b_ub``, ``A_eq @ x == b_eq`` and ``bounds``, as in ``scipy.optimize.linprog``.
    So x ≥ 0 unless the bounds say otherwise, and ``bounds=(None, None)`` leaves x free. ``lower``, ``upper``,
    ``inequalities``, ``equalities`` and ``sense`` say the same as a problem file does; ``lower=None`` means 0.
    ``binary`` and ``integer`` choose variables by their indices, by their names, by a mask, or with True all of them.

    Or give one argument: a dictionary with those keys, or the path of a file. With ``max_cut=True``, Q is the weights
    of a graph or the path of its file, the objective is its largest cut, and x gives the sides as 0 and 1.

    >>> qp([[-1, 2], [2, -2]], bounds=(0, 1)).x
    array([0., 1.])
    """
    keys = dict(Q=Q, c=c, lower=lower, upper=upper, bounds=bounds, A_ub=A_ub, b_ub=b_ub, A_eq=A_eq, b_eq=b_eq,
                inequalities=inequalities, equalities=equalities, binary=binary, integer=integer, maximize=maximize,
                sense=sense, constant=constant, names=names, max_cut=max_cut or None)
    if not _is_matrix_alone(keys):
        return ask("qp", {"problem": _problem_file(Q, keys)}, Optimum, **options)[0]
    options.update(binary=binary, maximize=maximize, max_cut=max_cut or None)
    return ask("qp", {"matrix": matrix_file(Q)}, Optimum, **options)[0]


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
    if isinstance(problem, Mapping) and _is_matrix_alone(problem):
        problem = problem["Q"]
    checks = ask("verify", {"input": matrix_file(problem), "result": saved}, Verification, **options)
    return checks if isinstance(result, list) or len(checks) != 1 else checks[0]
