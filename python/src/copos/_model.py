"""An objective and its constraints."""

from __future__ import annotations

import dataclasses
import math
import os
import warnings
from pathlib import Path
from typing import Any, Iterable, cast

from ._dual import DualProgram
from ._errors import CoposWarning
from ._expressions import WITH_PANDAS, ConeConstraint, Constraint, affine
from ._files import to_json
from ._functions import semidefinite
from ._labels import in_two_orders
from ._program import Program, variables_of
from ._questions import solve, verify
from ._results import Optimum, Verification

_OUTPUTS = ("checkpoint", "report", "trace")


class Objective:
    sense: str

    def __init__(self, expression: object) -> None:
        if affine(expression).size != 1:
            raise ValueError(f"an objective must be one number, not of the shape {affine(expression).shape}")
        self.expression = affine(expression).reshape(())


class Minimize(Objective):
    sense = "minimize"


class Maximize(Objective):
    sense = "maximize"


@dataclasses.dataclass(frozen=True, repr=False)
class Solution:
    """How a model's solve ended. The variables hold their values, and the constraints their multipliers."""

    status: str
    evidence: str
    #: At the variables' values, if they have any.
    objective: float | None
    #: No feasible point is better than this, to the tolerance of the solve.
    bound: float | None
    #: The most by which the values break a constraint. Not measured with a completely positive constraint.
    violation: float | None
    #: The result for the problem file. With a completely positive constraint, that is the model's dual.
    result: Optimum

    def __repr__(self) -> str:
        numbers = [("objective", self.objective), ("bound", self.bound), ("violation", self.violation)]
        lines = [(label, f"{number:.10g}") for label, number in numbers if number is not None]
        lines += [("evidence", self.evidence), ("status", self.status), *(("note", note) for note in self.result.notes)]
        return "\n".join(f"{label:<10} {text}" for label, text in lines)


class Problem:
    """
    >>> from copos import Variable, copositive
    >>> t = Variable()
    >>> round(Problem(Maximize(t), [copositive([[2, -1], [-1, 2]] - t)]).solve().objective, 5)
    0.5
    """

    def __init__(self, objective: Objective, constraints: Iterable[Constraint] | Constraint = ()) -> None:
        given = [constraints] if isinstance(constraints, Constraint) else list(constraints)
        if not isinstance(objective, Objective):
            raise ValueError("the objective must be Minimize(...) or Maximize(...)")
        for constraint in given:
            if not isinstance(constraint, Constraint):
                raise ValueError(f"a {type(constraint).__name__} is no constraint; each must involve a variable, "
                                 f"and {WITH_PANDAS}")
        self.objective = objective
        self.constraints = tuple(dict.fromkeys(given))
        #: The status of the last solve, such as "solved", or None before one.
        self.status: str | None = None
        #: The objective of the last solve. As in CVXPY, it is infinite for an infeasible or unbounded problem.
        self.value: float | None = None
        variables = variables_of(objective.expression, self.constraints)
        labels = in_two_orders(each for variable in variables for each in variable._labels_met)
        if labels:
            warnings.warn(f"pandas data count by position in a model, but the labels {list(labels[:5])} come in two "
                          "orders; use .reindex to match them, or .to_numpy() if that is meant", CoposWarning, 2)
        self._is_dual = any(
            isinstance(each, ConeConstraint) and each.kind == "completely-positive" for each in self.constraints)
        model = objective.sense, objective.expression, [
            *self.constraints, *(semidefinite(variable) for variable in variables if variable.PSD)]
        self._program: Program | DualProgram = DualProgram(*model) if self._is_dual else Program(*model)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the problem file, which the command solves too."""
        Path(path).write_text(to_json(self._program.keys()) + "\n")

    def solve(self, **options: Any) -> Solution:
        """The options are those of ``copos.solve``."""
        self.status = self.value = None
        solution = self._solve(options)
        worst = math.inf if self.objective.sense == "minimize" else -math.inf
        self.status = solution.status
        self.value = {"infeasible": worst, "unbounded": -worst}.get(solution.status, solution.objective)
        return solution

    def _solve(self, options: dict[str, Any]) -> Solution:
        self._program.assign(None)
        result = solve(self._program.keys(), **options)
        status, bound = result.status, result.upper_bound if result.lower_bound is None else result.lower_bound
        if self._is_dual:
            status = self._status_from_dual(result, options)
            # The dual's objective is a bound only at a feasible point.
            bound = result.objective if status == "solved" or result.violation == 0 else None
        if status in ("infeasible", "unbounded") or result.status == "infeasible":
            self._program.assign(None)
            return Solution(status, result.evidence, None, None, None, result)
        self._program.assign(result)
        violation = None if self._is_dual else result.violation
        return Solution(status, result.evidence, self.objective.expression.value, bound, violation, result)

    def _status_from_dual(self, result: Optimum, options: dict[str, Any]) -> str:
        if result.status != "infeasible":
            return "infeasible" if result.status == "unbounded" else result.status
        # An infeasible dual shows a direction of descent, but not that there is a point to start from.
        # The user's files are about the problem itself, and not about this one.
        limits = {name: value for name, value in options.items() if not name.startswith(_OUTPUTS)}
        feasible = Problem(Minimize(0), self.constraints).solve(**limits).status
        return "unbounded" if feasible == "solved" else feasible

    def verify(self, solution: Solution, **options: Any) -> Verification:
        return cast(Verification, verify(self._program.keys(), solution.result, **options))
