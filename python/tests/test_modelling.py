"""Expressions against NumPy, and models against SciPy or a known answer."""

import json

import numpy as np
import pytest
from scipy import optimize, sparse

import copos
from copos import Maximize, Minimize, Problem, Variable, completely_positive, copositive, inner, semidefinite, trace

RANDOM = np.random.default_rng(0)
A, B, v = RANDOM.normal(size=(2, 3)), RANDOM.normal(size=(3, 3)), RANDOM.normal(size=3)
Q = np.array([[4, 1, 3, -1], [1, 3, 2, 0], [3, 2, 9, 2], [-1, 0, 2, 5]])


class NumPy:
    sum, trace, diag, bmat, inner = map(staticmethod, (np.sum, np.trace, np.diag, np.block, np.vdot))


@pytest.mark.parametrize("formula", [
    "A @ X @ B", "v @ X @ v", "X @ v - x", "A @ x + t", "x @ A.T", "v @ x", "B * X / 4 - X.T", "1 - x[:, None] * v",
    "X[1:, ::-1] + A", "X[[0, 2], [1, 1]]", "x[v > 0]", "-t * B + S", "S - S.T", "X.sum(0) + X.sum(axis=1)",
    "f.sum(S) + f.trace(B @ X)", "f.diag(x) + f.diag(f.diag(S))", "f.inner(B, S)", "sum(x)", "X.reshape(9)[4]",
    "f.bmat([[t, x], [x[:, None], S + B]])", "sparse.csr_matrix(A) @ X", "0 * X", "np.float64(2) * t",
])
def test_expressions_are_what_numpy_computes(formula):
    variables = {"t": Variable(), "x": Variable(3), "X": Variable((3, 3)), "S": Variable((3, 3), symmetric=True)}
    assert eval(formula, globals(), {"f": copos, **variables}).value is None
    for variable in variables.values():
        variable._solution = RANDOM.normal(size=len(variable._unknowns))
    values = {name: variable.value for name, variable in variables.items()}
    expected = eval(formula, globals(), {"f": NumPy, **values})
    expression = eval(formula, globals(), {"f": copos, **variables})
    assert expression.shape == np.shape(expected) and expression.value == pytest.approx(expected)


def test_values_and_multipliers_come_back_and_the_model_can_be_saved(tmp_path):
    t = Variable(name="t")
    block = copositive(Q - t)
    problem = Problem(Maximize(2 * t + 1), [block])
    solution = problem.solve()
    assert solution.objective == pytest.approx(11 / 3, rel=1e-5) and solution.bound >= 11 / 3 - 1e-9
    portfolio = np.array([1, 1, 0, 1]) / 3
    assert block.dual_value == pytest.approx(2 * np.outer(portfolio, portfolio), abs=1e-2)
    assert problem.verify(solution).confirmed
    problem.save(tmp_path / "model.json")
    assert copos.solve(tmp_path / "model.json").names == ["t"]


@pytest.mark.parametrize("sign, sense", [(1, Minimize), (-1, Maximize)])
@pytest.mark.parametrize("cone", [copositive, completely_positive, semidefinite])
def test_a_diagonal_block_gives_the_linear_program_and_its_multipliers(cone, sign, sense):
    cost, rows = np.array([1, 2, -1, 3]), np.array([[1, 1, 1, 1], [1, -1, 2, 0]])
    expected = optimize.linprog(cost, rows[1:], [1], rows[:1], [4])
    x = Variable(4)
    equality, inequality, block = rows[0] @ x == 4, rows[1] @ x <= 1, cone(copos.diag(x))
    solution = Problem(sense(sign * (cost @ x + 7)), [equality, block, inequality]).solve()
    assert sign * solution.objective == pytest.approx(expected.fun + 7) == sign * solution.bound
    assert x.value == pytest.approx(expected.x, abs=1e-5)
    assert equality.dual_value == pytest.approx(-expected.eqlin.marginals[0], abs=1e-5)
    assert inequality.dual_value == pytest.approx(-expected.ineqlin.marginals[0], abs=1e-5)
    assert np.diag(block.dual_value) == pytest.approx(expected.lower.marginals, abs=1e-5)


def test_a_completely_positive_variable_comes_with_its_factor():
    X = Variable((4, 4), symmetric=True)
    cone = completely_positive(X)
    assert Problem(Minimize(inner(Q, X)), [cone, X.sum() == 1]).solve().objective == pytest.approx(4 / 3, rel=1e-5)
    assert cone.factor.min() >= 0 and cone.factor @ cone.factor.T == pytest.approx(X.value)


def test_a_completely_positive_model_is_saved_and_answered_as_it_was_written(tmp_path):
    x, X = Variable(2, "x"), Variable((2, 2), "X", symmetric=True)
    cone = completely_positive(copos.bmat([[1, x], [x[:, None], X]]))
    problem = Problem(Minimize(trace(X) - [2, -2] @ x), [cone])
    solution = problem.solve()
    low, high = solution.optimum
    assert (low is None or low <= -1) and -1 - 1e-9 <= high <= -1 + 1e-4 and solution.violation < 1e-6
    assert "of block 0" in repr(solution.result)
    assert solution.result.names == ["x[0]", "x[1]", "X[0,0]", "X[0,1]", "X[1,1]"]
    assert solution.result.x[:2] == pytest.approx([1, 0], abs=1e-2) and problem.verify(solution).confirmed
    problem.save(tmp_path / "model.json")
    assert [block["kind"] for block in json.loads((tmp_path / "model.json").read_text())["blocks"]] == [cone.kind]


def test_copositive_and_completely_positive_constraints_mix():
    # The first block holds for t ≤ 4/3, and the second for 0 ≤ s ≤ t.
    t, s = Variable(), Variable()
    first, second = copositive(Q - t), completely_positive([[t, s], [s, t]])
    problem = Problem(Maximize(s), [first, second])
    solution = problem.solve()
    assert solution.objective == pytest.approx(4 / 3, rel=1e-4) and problem.verify(solution).confirmed
    assert second.factor @ second.factor.T == pytest.approx(second.expression.value, abs=1e-6)
    assert second.dual_value == pytest.approx(np.array([[1, -1], [-1, 1]]) / 2, abs=1e-2)
    assert first.dual_value.sum() == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("over, least", [
    ({"cone": "lorentz:2"}, 0), ({"on": {"equalities": [[1, -3]]}}, 0.8), ({}, -1),
])
def test_a_matrix_may_be_completely_positive_over_another_cone(over, least):
    X = Variable((2, 2), symmetric=True)
    problem = Problem(Minimize(X[0, 0] - X[1, 1]), [completely_positive(X, **over), trace(X) == 1])
    assert problem.solve().objective == pytest.approx(least, abs=1e-4)


def test_a_stopped_solve_gives_no_false_bound():
    X = Variable((4, 4), symmetric=True)
    problem = Problem(Minimize(inner(Q, X)), [completely_positive(X), X.sum() == 1])
    solution = problem.solve(max_iterations=1, without=["moderate-point"])
    assert solution.status == "iteration-limit" and (solution.bound is None or solution.bound <= 4 / 3)


def test_other_cones_and_signs():
    t, x = Variable(), Variable(2, nonneg=True)
    least = np.linalg.eigvalsh(Q)[0]
    assert Problem(Maximize(t), [semidefinite(Q - t * np.eye(4))]).solve().objective == pytest.approx(least, rel=1e-4)
    Problem(Maximize(t), [copositive(np.diag([3, -1]) - t * np.diag([1, 0]), cone="lorentz:2")]).solve()
    assert t.value == pytest.approx(2, rel=1e-4)
    Problem(Maximize(t), [copositive(np.eye(2) - t, on={"equalities": [[1, -3]]})]).solve()
    assert t.value == pytest.approx(10 / 16, rel=1e-4)
    assert Problem(Minimize(x.sum()), [x[0] - x[1] >= 2]).solve().objective == pytest.approx(2)


@pytest.mark.parametrize("cone", [copositive, completely_positive])
def test_statuses_speak_of_the_model(cone):
    X, t = Variable((2, 2), symmetric=True), Variable()
    assert Problem(Minimize(trace(X)), [cone(X), X[0, 0] == 1]).solve().status == "solved"
    assert Problem(Minimize(trace(X)), [cone(X), X[0, 0] == -1]).solve().status == "infeasible" and X.value is None
    assert Problem(Maximize(trace(X)), [cone(X)]).solve().status == "unbounded"
    assert Problem(Minimize(t), [cone(X), X[0, 0] == -1]).solve().status == "infeasible"


def test_the_search_for_a_feasible_point_leaves_the_users_files_alone(tmp_path):
    X = Variable((2, 2), symmetric=True)
    solution = Problem(Maximize(trace(X)), [completely_positive(X)]).solve(
        checkpoint=tmp_path / "search", checkpoint_interval=5, report=tmp_path / "report.html")
    assert solution.status == "unbounded" and solution.result.headline in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize("formula, message", [
    ("X @ X", "not affine"), ("copositive(X)", "not symmetric"), ("trace(X[0])", "square"), ("A @ X", "do not fit"),
    ("X + np.nan", "finite"), ("Minimize(X)", "one number"), ("Problem(Minimize(0), [True])", "no constraint"),
    ("Variable(3, symmetric=True)", "shape"), ("inner(v, X[0, 0])", "shapes"),
])
def test_what_cannot_be_stated_is_refused(formula, message):
    with pytest.raises(ValueError, match=message):
        eval(formula, globals(), {"X": Variable((2, 2))})


def test_a_chained_comparison_is_refused():
    with pytest.raises(TypeError):
        0 <= Variable() <= 1


def test_a_matrix_variable_takes_room_in_proportion_to_its_entries(tmp_path):
    P, F = Variable((200, 200), symmetric=True), sparse.eye(200, k=1)
    Problem(Minimize(trace(P)), [copositive(F.T @ P + P @ F + P)]).save(tmp_path / "model.json")
    assert (tmp_path / "model.json").stat().st_size < 100 * P.size
