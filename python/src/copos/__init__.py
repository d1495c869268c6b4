"""Copositive programs, nonconvex quadratic programs, and tests of copositivity and complete positivity.

Every function takes the options of its command as keywords in snake case, such as ``time_limit=10``, and two more:
``progress`` (True, False, or a function of a dictionary) and ``cancel`` (a ``threading.Event``). A matrix is an array,
nested lists, a SciPy sparse matrix, a pandas frame or the path of a file. A k×n×n array gives k results.
"""

from ._constraints import Constraint, completely_positive, semidefinite
from ._errors import Cancelled, CoposWarning, Interrupted, WorkerError
from ._expressions import Expression, Variable, bmat, diag, inner, sum, trace
from ._model import Maximize, Minimize, Problem, Solution
from ._questions import copositive, cp, qp, solve, stqp, verify
from ._results import Answer, CompletePositivity, Copositivity, Minimum, Optimum, Result, Stack, Verification
from ._worker import shutdown

__all__ = [
    "copositive", "cp", "qp", "solve", "stqp", "verify", "shutdown",
    "Answer", "CompletePositivity", "Copositivity", "Minimum", "Optimum", "Result", "Stack", "Verification",
    "Cancelled", "CoposWarning", "Interrupted", "WorkerError",
    "Constraint", "Expression", "Maximize", "Minimize", "Problem", "Solution", "Variable",
    "bmat", "completely_positive", "diag", "inner", "semidefinite", "sum", "trace",
]
