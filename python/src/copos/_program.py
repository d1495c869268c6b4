"""A model, just as it was written, as a problem file, and a result as values and multipliers."""

from __future__ import annotations

from typing import Any, Sequence

import numpy as np

from ._arrays import Array
from ._expressions import ConeConstraint, Constraint, Expression, LinearConstraint, Variable, concatenated
from ._results import Optimum
from ._terms import Terms


def variables_of(objective: Expression, constraints: Sequence[Constraint]) -> list[Variable]:
    """In the order in which they were made."""
    found = dict(objective._variables)
    for constraint in constraints:
        found.update(constraint.expression._variables)
    return [found[serial] for serial in sorted(found)]


class Program:
    def __init__(self, sense: str, objective: Expression, constraints: Sequence[Constraint]) -> None:
        self._sense = sense
        self._objective = objective
        self._variables = variables_of(objective, constraints)
        if not self._variables:
            raise ValueError("the problem has no variable")
        self._unknowns = np.concatenate([variable._unknowns for variable in self._variables])
        self._blocks = [each for each in constraints if isinstance(each, ConeConstraint)]
        self._blocks += [ConeConstraint("semidefinite", variable) for variable in self._variables if variable.PSD]
        linear = [each for each in constraints if isinstance(each, LinearConstraint)]
        linear += [-each.reshape(-1)[each._own_places()] <= 0 for each in self._variables if each.nonneg]
        self._equalities = [each for each in linear if each.equal]
        self._inequalities = [each for each in linear if not each.equal]

    def _columns(self, terms: Terms) -> Array:
        return np.searchsorted(self._unknowns, terms.unknowns)

    def keys(self) -> dict[str, Any]:
        """The keys of the problem file."""
        cost = self._objective._terms
        return {
            "format": "copos-problem/1",
            "sense": self._sense,
            "names": [name for variable in self._variables for name in variable._names()],
            "c": np.bincount(self._columns(cost), cost.weights, len(self._unknowns)),
            "constant": float(self._objective._constant),
            "blocks": [self._block(block) for block in self._blocks],
            "equalities": self._rows(self._equalities),
            "inequalities": self._rows(self._inequalities),
        }

    def _rows(self, constraints: Sequence[LinearConstraint]) -> dict[str, Any] | None:
        rows = concatenated([constraint.expression for constraint in constraints])
        matrix = {"base": 0, "rows": rows._terms.entries, "columns": self._columns(rows._terms),
                  "values": rows._terms.weights}
        return {"A": matrix, "b": 0 - rows._constant} if rows.size else None

    def _block(self, block: ConeConstraint) -> dict[str, Any]:
        order, terms = block.expression.shape[0], block.expression._terms
        terms = terms.where(terms.entries // order <= terms.entries % order)
        terms = terms.where(np.argsort(terms.unknowns, kind="stable"))
        rows, columns = np.divmod(terms.entries, order)
        variables, starts = np.unique(self._columns(terms), return_index=True)
        coefficients = {
            variable: {"order": order, "base": 0, "symmetric": True, "rows": rows[start:end],
                       "columns": columns[start:end], "values": terms.weights[start:end]}
            for variable, start, end in zip(variables.tolist(), starts, [*starts[1:], len(rows)])}
        return {"kind": block.kind, "cone": block.cone, "on": block.on, "A0": block.expression._constant,
                "A": coefficients}

    def assign(self, result: Optimum | None) -> None:
        """Gives the variables their values and the constraints their multipliers, or None where there are none."""
        x = result.x if result is not None else None
        for variable in self._variables:
            variable._solution = None if x is None else x[np.searchsorted(self._unknowns, variable._unknowns)]
        fields = {} if result is None else result._fields
        has_dual = _has_dual(fields)
        linear = self._equalities + self._inequalities
        ends = np.cumsum([constraint.expression.size for constraint in linear], dtype=int)
        for row, multipliers in zip(linear, np.split(np.array(fields.get("multipliers") or [], float), ends)):
            row._assign(multipliers.reshape(row.expression.shape)[()] if has_dual else None)
        factors = {each["block"]: np.array(each["factor"], float) for each in fields.get("factors") or ()}
        matrices = {each["block"]: np.array(each["matrix"], float) for each in fields.get("dual_matrices") or ()}
        for place, block in enumerate(self._blocks):
            block.factor = factors.get(place)
            if has_dual and place not in matrices:
                columns = [np.sqrt(cut["weight"]) * np.array(cut["point"]) for cut in fields["cuts"]
                           if cut["block"] == place]
                block.factor = np.reshape(columns, (len(columns), block.expression.shape[0])).T
                matrices[place] = block.factor @ block.factor.T
            block._assign(matrices.get(place))


def _has_dual(fields: dict[str, Any]) -> bool:
    """The multipliers are a dual solution only where they back a bound that assumes no radius."""
    if "dual_matrices" in fields:
        return fields["dual_matrices"] is not None
    return fields.get("radius") is None and any(fields.get(end) is not None for end in ("lower_bound", "upper_bound"))
