"""Copositive programs, nonconvex quadratic programs, and tests of copositivity and complete positivity.

Every function takes the options of its command as keywords in snake case, such as ``time_limit=10``, and two more:
``progress`` (True, False, or a function of a dictionary) and ``cancel`` (a ``threading.Event``). A matrix is an array,
nested lists, a SciPy sparse matrix, a pandas frame or the path of a file. A k×n×n array gives k results.
"""

from typing import TYPE_CHECKING

from . import _numpy
from ._errors import Cancelled, CoposWarning, Interrupted, WorkerError
from ._expressions import Constraint, Expression, Variable
from ._functions import (bmat, completely_positive, diag, hstack, inner, kron, multiply, norm, outer, semidefinite, sum,
                         trace, vstack)
from ._model import Maximize, Minimize, Problem, Solution
from ._questions import copositive, cp, qp, solve, stqp, verify
from ._results import Answer, CompletePositivity, Copositivity, Minimum, Optimum, Result, Stack, Verification
from ._worker import shutdown

__version__ = "0.1.0"

__all__ = [
    "copositive", "cp", "qp", "solve", "stqp", "verify", "shutdown",
    "Answer", "CompletePositivity", "Copositivity", "Minimum", "Optimum", "Result", "Stack", "Verification",
    "Cancelled", "CoposWarning", "Interrupted", "WorkerError",
    "Constraint", "Expression", "Maximize", "Minimize", "Problem", "Solution", "Variable",
    "bmat", "completely_positive", "diag", "hstack", "inner", "kron", "multiply", "norm", "outer", "semidefinite",
    "sum", "trace", "vstack",
]

#: What to write in place of some of CVXPY's names.
_INSTEAD = {
    **dict.fromkeys(["quad_form", "sum_squares", "square", "power"], "for a quadratic objective, call copos.qp(Q, c)"),
    **dict.fromkeys(["norm1", "norm2", "norm_inf", "pnorm", "SOC"], "write copos.norm(x, p) <= t"),
    **dict.fromkeys(["abs", "max", "maximum", "min", "minimum", "pos"], "bound each piece by a new variable"),
    **dict.fromkeys(["reshape", "transpose", "cumsum", "diff", "mean", "matmul"], "NumPy's own takes an expression"),
    **dict.fromkeys(["Parameter", "Constant"], "use a NumPy array, and make a new Problem when it changes"),
    **dict.fromkeys(["OPTIMAL", "INFEASIBLE", "UNBOUNDED"], "a status is 'solved', 'infeasible', 'unbounded', ..."),
}

_numpy.register()

if not TYPE_CHECKING:
    def __getattr__(name: str) -> object:
        advice = f"; {_INSTEAD[name]}" if name in _INSTEAD else ""
        raise AttributeError(f"module 'copos' has no attribute {name!r}{advice}")
