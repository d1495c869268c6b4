"""Models of each kind, and all that can be read from their solutions."""

import json
import tempfile
from pathlib import Path

import numpy as np
from pytest import approx

import copos

M = np.array([[2, -1], [-1, 2]])
QUARTERS = np.full((2, 2), 0.25)


def solved(problem, optimum):
    solution = problem.solve(time_limit=600)
    assert isinstance(solution, copos.Solution) and (solution.status, solution.evidence) == ("solved", "numerical")
    assert (solution.objective, solution.bound) == approx((optimum, optimum), abs=1e-4)
    assert problem.objective.expression.value == approx(optimum, abs=1e-4)
    assert problem.verify(solution).confirmed

    # The result is that of the file that save writes.
    result = solution.result
    assert isinstance(result, copos.Optimum) and result.status == "solved" and isinstance(result.notes, list)
    assert result.objective == approx(optimum, abs=1e-4) and result.iterations >= 0 and result.eps > 0
    assert result.violation >= 0 and isinstance(result.cuts, list)
    with tempfile.TemporaryDirectory() as name:
        file = Path(name, "model.json")
        problem.save(path=file)
        assert len(result.x) == len(json.loads(file.read_text())["c"])
        assert copos.solve(file).objective == approx(optimum, abs=1e-4) and copos.verify(file, result).confirmed
    return solution


t = copos.Variable(shape=(), name="t", nonneg=True)
cone, slack = copos.copositive(M - t), t <= 3
assert isinstance(cone, copos.Constraint) and isinstance(M - t, copos.Expression) and cone.dual_value is None
problem = copos.Problem(objective=copos.Maximize(t + 1), constraints=[cone, slack])
solution = solved(problem, 1.5)
assert (t.name, t.shape, t.size, t.symmetric, t.nonneg) == ("t", (), 1, False, True)
assert problem.objective.sense == "maximize" and len(problem.constraints) == 2
assert (t.value, solution.violation, slack.dual_value) == approx((0.5, 0, 0), abs=1e-4)
assert solution.result.x == approx([0.5], abs=1e-4) and cone.expression.value == approx(M - 0.5, abs=1e-4)
assert cone.dual_value == approx(QUARTERS, abs=1e-2) and cone.factor @ cone.factor.T == approx(cone.dual_value)

x = copos.Variable(2, "x")
solved(copos.Problem(copos.Minimize(copos.sum(x)), [copos.semidefinite(copos.bmat([[x[0], 1], [1, x[1]]]))]), 2)
solved(copos.Problem(copos.Minimize(t), [copos.copositive(copos.diag(t * np.ones(2) - [0, 4]), cone="lorentz:2")]), 2)

X = copos.Variable((2, 2), symmetric=True)
cone, total, slack = copos.completely_positive(X), X.sum() == 1, copos.trace(X) <= 3
solved(copos.Problem(copos.Minimize(copos.inner(M, X)), [cone, total, slack]), 0.5)
assert X.value == approx(QUARTERS, abs=1e-2) and (X.T @ [1, 1]).reshape(2, 1).value.shape == (2, 1)
assert cone.factor.min() >= 0 and cone.factor @ cone.factor.T == approx(X.value, abs=1e-6)
assert (total.dual_value, slack.dual_value) == approx((-0.5, 0), abs=1e-4)
assert cone.dual_value == approx(M - 0.5, abs=1e-4)
solved(copos.Problem(copos.Maximize(t), [copos.completely_positive(np.eye(2) + t * (1 - np.eye(2)))]), 1)

# Burer's form of the minimum of x - 3x² on [0, 1], with z = (1, x, 1 - x).
Z, row = copos.Variable((3, 3), symmetric=True), np.array([-1, 1, 1])
burer = [copos.completely_positive(Z), Z[0, 0] == 1, row @ Z @ row == 0]
solved(copos.Problem(copos.Minimize(Z[0, 1] - 3 * Z[1, 1]), burer), -2)
assert Z[0].value == approx([1, 1, 0], abs=1e-3)

for status, objective, constraints in [
    ("infeasible", t, [copos.copositive(-M - t)]),
    ("unbounded", -t, [copos.copositive(M + t)]),
    ("infeasible", X[0, 0], [cone, X[0, 1] == -1]),
    ("unbounded", -X[0, 0], [cone, X[1, 1] == 1]),
]:
    solution = copos.Problem(copos.Minimize(objective), constraints).solve()
    assert (solution.status, solution.objective, solution.bound, objective.value) == (status, None, None, None)
