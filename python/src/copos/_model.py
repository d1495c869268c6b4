"""An objective and its constraints."""

from __future__ import annotations

import dataclasses
import math
import os
import warnings
from fractions import Fraction
from pathlib import Path
from typing import Any, Iterable, cast

from . import _wording
from ._errors import CoposWarning
from ._expressions import WITH_PANDAS, Constraint, affine
from ._files import to_json
from ._labels import axes_of, in_two_orders
from ._program import Program, variables_of
from ._questions import solve, verify
from ._results import Optimum, Verification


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
    #: The most by which the values break a constraint.
    violation: float | None
    #: The result for the problem file that ``save`` writes.
    result: Optimum

    @property
    def optimum(self) -> tuple[float | None, float | None]:
        """The optimum lies between these two, whatever the status. An end that nothing backs is None."""
        return self.result.optimum or (None, None)

    @property
    def exact_optimum(self) -> tuple[Fraction | None, ...]:
        """The same in fractions, with the ends that ``prove=True`` proved."""
        return self.result.exact_optimum or (None, None)

    def __repr__(self) -> str:
        numbers = [("objective", self.objective), ("bound", self.bound), ("violation", self.violation)]
        lines = [(label, f"{number:.10g}") for label, number in numbers if number is not None]
        lines += [("evidence", self.evidence), ("status", self.status)]
        lines += [("note", _wording.sentence(note)) for note in self.result.notes]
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
                advice = WITH_PANDAS if axes_of(constraint) else "give one flat list, each with a variable"
                raise ValueError(f"a {type(constraint).__name__} is no constraint; {advice}")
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
        self._program = Program(objective.sense, objective.expression, self.constraints)

    def save(self, path: str | os.PathLike[str], exact: bool = True) -> None:
        """Writes the problem file, which the command solves too.

        Each float is written with all its digits, so that a proof about the model holds for the file. With
        ``exact=False`` the file is shorter, but its 0.1 is 1/10, which the float 0.1 is not.
        """
        Path(path).write_text(to_json(self._program.keys(), exact) + "\n")

    def solve(self, **options: Any) -> Solution:
        """The options are those of ``copos.solve``."""
        self.status = self.value = None
        self._program.assign(None)
        result = solve(self._program.keys(), **options)
        self.status = result.status
        if result.status in ("infeasible", "unbounded"):
            worst = math.inf if self.objective.sense == "minimize" else -math.inf
            self.value = worst if result.status == "infeasible" else -worst
            return Solution(result.status, result.evidence, None, None, None, result)
        self._program.assign(result)
        self.value = self.objective.expression.value
        bound = result.upper_bound if result.lower_bound is None else result.lower_bound
        return Solution(result.status, result.evidence, self.value, bound, result.violation, result)

    def verify(self, solution: Solution, **options: Any) -> Verification:
        return cast(Verification, verify(self._program.keys(), solution.result, **options))
