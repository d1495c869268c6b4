"""A model with completely positive constraints, by way of its dual, which has copositive ones.

The model is brought to the form: minimise ⟨c, v⟩ subject to Gv + h = 0 or ≤ 0, where some symmetric variables X in v
lie in cones. Its Lagrangian is ⟨c + Gᵀy, v⟩ + hᵀy. So the dual maximises hᵀy, with y ≥ 0 for the inequalities, subject
to c + Gᵀy lying in the dual cone at each X, and being zero at the other variables. The dual's own multipliers are v.
"""

from __future__ import annotations

from typing import Any, Sequence

import numpy as np

from ._expressions import ConeConstraint, Constraint, Expression, LinearConstraint, Variable, concatenated
from ._program import Program, signs_of, variables_of
from ._results import Optimum
from ._terms import Terms

_DUAL_KIND = {"completely-positive": "copositive", "semidefinite": "semidefinite"}


class DualProgram:
    def __init__(self, sense: str, objective: Expression, constraints: Sequence[Constraint]) -> None:
        self._linear = [each for each in constraints if isinstance(each, LinearConstraint)]
        self._linear += signs_of(variables_of(objective, constraints))
        self._cones: dict[Variable, ConeConstraint] = {}
        for constraint in constraints:
            if isinstance(constraint, ConeConstraint):
                self._cones[self._variable_for(constraint)] = constraint
        self._variables = variables_of(objective, [*constraints, *self._linear])

        rows = concatenated([constraint.expression for constraint in self._linear])
        # With no row, y is one number that nothing depends on, since a problem file needs a variable.
        self._y = Variable(max(1, rows.size), "multiplier")
        self._scale = np.abs(objective._terms.weights).max(initial=0) or 1.0
        sign = 1 if sense == "minimize" else -1
        slopes = self._slopes(sign * objective, rows)
        self._blocks = {variable: ConeConstraint(_DUAL_KIND[cone.kind], (slopes[variable] + slopes[variable].T) / 2,
                                                 cone.cone, cone.on)
                        for variable, cone in self._cones.items()}
        self._free = {variable: slopes[variable].reshape(-1)[variable._own_places()] == 0
                      for variable in self._variables if variable not in self._cones}
        unequal = np.repeat([not each.equal for each in self._linear], [each.expression.size for each in self._linear])
        bound = sign * (self._y[:rows.size] * rows._constant).sum() + objective._constant
        self._dual = Program("maximize" if sign > 0 else "minimize", bound,
                             [*self._blocks.values(), *self._free.values(), self._y[np.flatnonzero(unequal)] >= 0])

    def _variable_for(self, cone: ConeConstraint) -> Variable:
        """The symmetric variable that the constraint is on. For any other matrix, a new one that must equal it."""
        if cone.kind not in _DUAL_KIND:
            raise ValueError("a problem cannot have both copositive and completely positive constraints")
        matrix = cone.expression
        for variable in matrix._variables.values():
            if variable.symmetric and variable.shape == matrix.shape and variable not in self._cones:
                difference = matrix - variable
                if not difference._terms.weights.size and not difference._constant.any():
                    return variable
        copy = Variable(matrix.shape, symmetric=True)
        self._linear.append((copy - matrix).reshape(-1)[copy._own_places()] == 0)
        return copy

    def _slopes(self, objective: Expression, rows: Expression) -> dict[Variable, Expression]:
        """c + Gᵀy at each variable, in its shape. For a symmetric one, all of it is in the upper triangle."""
        unknowns = np.concatenate([variable._unknowns for variable in self._variables])
        place = unknowns.searchsorted
        c, G = objective._terms, rows._terms
        slope = Expression(np.bincount(place(c.unknowns), c.weights, len(unknowns)),
                           Terms.collected(place(G.unknowns), self._y._unknowns[G.entries], G.weights),
                           self._y._variables)
        return {variable: slope._map(variable.shape, variable._own_places(), place(variable._unknowns))
                for variable in self._variables}

    def keys(self) -> dict[str, Any]:
        return self._dual.keys()

    def assign(self, result: Optimum | None) -> None:
        self._dual.assign(result)
        if result is not None and (result.violation is None or result.violation > np.sqrt(result.eps) * self._scale):
            # The dual's optimum is not attained, or not reached. Its cuts are still a point of the model.
            self._y._solution = None
        for variable, block in self._blocks.items():
            known = block.dual_value is not None
            variable._solution = block.dual_value.ravel()[variable._own_places()] if known else None
            self._cones[variable].factor = block.factor
            self._cones[variable]._assign(block.expression.value)
        for variable, equality in self._free.items():
            variable._solution = None if equality.dual_value is None else -equality.dual_value
        y, start = self._y.value, 0
        for row in self._linear:
            shape, end = row.expression.shape, start + row.expression.size
            row._assign(None if y is None else y[start:end].reshape(shape)[()])
            start = end
