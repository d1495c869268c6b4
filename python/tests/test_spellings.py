"""What users of CVXPY, SciPy and pandas type: it gives the right value, or an error that says what to write."""

import ast
import graphlib
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, sparse

import copos
from copos import Maximize, Minimize, Problem, Variable

Q = np.array([[4, 1, 3], [1, 3, -2], [3, -2, 9]])
LABELS, SHUFFLED = list("abc"), list("cab")
FRAME = pd.DataFrame(Q, LABELS, LABELS)
COST, ROWS, SIDES = np.array([-1, -2, 3]), np.array([[1, 1, 1], [1, -1, 2]]), np.array([4, -1])


def shuffled(values):
    return pd.Series(values, LABELS)[SHUFFLED]


def test_a_mean_is_a_mean():
    x = Variable(3, nonneg=True)
    problem = Problem(Maximize(x[0]), [np.mean(x) <= 1])
    assert problem.status is None and problem.value is None
    problem.solve()
    assert problem.status == "solved" and problem.value == pytest.approx(3)
    problem = Problem(Maximize(x[0]), x <= -1)
    assert problem.solve().status == problem.status == "infeasible" and problem.value == -np.inf


@pytest.mark.parametrize("constraint", ["Q - t * I >> 0", "Q >> t * I", "t * I << Q", "0 << Q - t * I", "X == Q - t*I"])
def test_semidefinite_constraints(constraint):
    t = Variable()
    stated = eval(constraint, globals(), {"t": t, "I": np.eye(3), "X": Variable((3, 3), PSD=True)})
    assert Problem(Maximize(t), [stated]).solve().objective == pytest.approx(np.linalg.eigvalsh(Q)[0], abs=1e-4)


@pytest.mark.parametrize("bound, dual", [
    ("copos.norm(x) <= 2", 2), ("np.linalg.norm(x) <= 2", 2), ("2 + 0 * x[0] >= copos.norm(x[:, None], 'fro')", 2),
    ("np.float64(2) >= copos.norm(x, 1)", np.inf), ("copos.norm(x, 'inf') <= 2", 1),
])
def test_a_bound_on_a_norm_gives_the_dual_norm(bound, dual):
    x = Variable(3)
    constraint = eval(bound, globals(), {"x": x})
    best = Problem(Maximize(COST @ x), [constraint]).solve().objective
    assert [best / 2, constraint.dual_value] == pytest.approx([np.linalg.norm(COST, dual)] * 2, rel=1e-4)


def test_the_norm_of_a_matrix_is_as_in_the_library_that_is_called():
    t, X = Variable(), Variable(ROWS.shape)
    for norm, order in (copos.norm, 2), (np.linalg.norm, "fro"):
        least = Problem(Minimize(t), [X == ROWS, t >= norm(X)]).solve().objective
        assert [least, norm(X).value] == pytest.approx([np.linalg.norm(ROWS, order)] * 2, rel=1e-4)


def test_a_list_of_lists_of_expressions_is_a_matrix():
    t = Variable()
    assert Problem(Minimize(t), [copos.copositive([[t, -2], [-2, 1]])]).solve().objective == pytest.approx(4, rel=1e-4)


@pytest.mark.parametrize("formula, expected", [
    ("copos.multiply(Q, X)", "Q * X"), ("copos.hstack([x, 1, x[0]])", "np.hstack([x, 1, x[0]])"),
    ("copos.vstack([X, x])", "np.vstack([X, x])"), ("copos.kron(ROWS, X)", "np.kron(ROWS, X)"),
    ("copos.outer(x, SIDES)", "np.outer(x, SIDES)"), ("copos.sum([x[0], 2, x[1]])", "x[0] + 2 + x[1]"),
    ("copos.sum(x[k] for k in (0, 1))", "x[0] + x[1]"), ("copos.sum([x, 2 * x], axis=0)", "3 * x"),
    ("FRAME @ x", "Q @ x"), ("FRAME @ X", "Q @ X"), ("x @ FRAME", "x @ Q"), ("FRAME['a'] @ x", "Q[0] @ x"),
    ("FRAME['a'] - x[0]", "Q[0] - x[0]"), ("x[0] * FRAME", "x[0] * Q"), ("x - FRAME['a']", "x - Q[0]"),
    ("FRAME['a'] * x", "Q[0] * x"), ("X * FRAME", "X * Q"), ("copos.sum(FRAME @ x)", "sum(Q @ x)"),
])
def test_functions_are_what_numpy_computes(formula, expected):
    x, X = Variable(3), Variable((3, 3))
    x._solution, X._solution = np.array([2.0, -3, 5]), np.arange(9.0)
    expression = 0 * x[0] + eval(formula, {**globals(), "x": x, "X": X})
    assert expression.value == pytest.approx(eval(expected, {**globals(), "x": x.value, "X": X.value}))


@pytest.mark.parametrize("formula, advice", [
    ("x @ Q @ x", "copos.qp"), ("x ** 2", "copos.qp"), ("copos.quad_form", "copos.qp"), ("np.inner(x, x)", "copos.qp"),
    ("Variable(3, boolean=True)", "copos.qp"), ("Variable(3, integer=True)", "copos.qp"), ("x < 1", "<="),
    ("Variable(2, nonneg=[True, False])", "mask"), ("X >> 1", "np.eye"), ("X >> 0", "symmetric=True"),
    ("Minimize(copos.norm(x))", "new variable"), ("copos.norm(x) >= 1", "<= t"), ("x[0] <= copos.norm(x)", "<= t"),
    ("copos.sum([x, x])", r"sum\(list\)"), ("FRAME @ x <= 1", "to_numpy"), ("copos.stqp(X)", "Problem"),
    ("Problem(Minimize(0), [FRAME @ x == 1])", "to_numpy"), ("copos.qp(Q, A_ub=ROWS)", "b_ub"),
    ("copos.qp(Q, bounds=(0, 1), upper=2)", "not both"), ("copos.qp(Q, bounds=(0, 1, 2))", "pair"),
    ("copos.qp(Q, maximize=True, sense='minimize')", "contradict"), ("copos.qp(Q, binary=[True])", "3 variables"),
    ("copos.qp(Q, binary=[0, 1, 1])", "True and False"),
    ("copos.qp(FRAME, pd.Series(COST, list('abd')))", "labels of c are not those of Q"),
    ("copos.qp(Q, shuffled(COST), upper=pd.Series(1, LABELS))", "labels of upper"),
    ("copos.qp(FRAME[SHUFFLED], upper=1)", "different orders"),
    ("copos.copositive([FRAME, FRAME[SHUFFLED]])", "different orders"),
])
def test_what_does_not_work_says_what_to_write(formula, advice):
    with pytest.raises((AttributeError, TypeError, ValueError), match=advice):
        eval(formula, globals(), {"x": Variable(3), "X": Variable((3, 3))})


@pytest.mark.parametrize("bounds", [None, (-1, 2), [(None, 1), (0, None), (-2, 2)], np.array([[0, 3]]), (-1, None)])
def test_qp_reads_the_arguments_of_linprog(bounds):
    keys = {"A_ub": ROWS, "b_ub": SIDES, "A_eq": sparse.csr_matrix([[1, 0, -1]]), "b_eq": [0.5], "bounds": bounds}
    expected = optimize.linprog(COST, **keys).fun
    result = copos.qp(np.zeros((3, 3)), COST, **keys)
    assert result.objective == pytest.approx(expected)
    assert copos.verify({"Q": np.zeros((3, 3)), "c": COST, **keys}, result).confirmed
    assert copos.qp(np.zeros((3, 3)), -COST, maximize=True, **keys).objective == pytest.approx(-expected)


@pytest.mark.parametrize("binary", [
    [False, True], np.array([False, True]), [1], {1}, ["q"], pd.Series([True, False], ["q", "p"]), pd.Series([1]),
    pd.array([False, True], dtype="boolean"),
])
def test_a_mask_is_no_list_of_indices(binary):
    frame = pd.DataFrame(np.eye(2), ["p", "q"], ["p", "q"])
    result = copos.qp(frame, [-0.8, -1.2], bounds=optimize.Bounds(0, 1), binary=binary)
    assert result.x == pytest.approx([0.4, 1], abs=1e-3) and result.names == ["p", "q"]


def test_series_and_frames_are_matched_by_their_labels():
    rows = pd.DataFrame(ROWS, ["first", "second"], LABELS)[SHUFFLED]
    sides = pd.Series(SIDES, rows.index)[::-1]
    plain = copos.qp(Q, COST, [0, 1, 0], [3, 4, 5], A_ub=ROWS, b_ub=SIDES)
    labelled = copos.qp(FRAME, shuffled(COST), shuffled([0, 1, 0]), shuffled([3, 4, 5]), A_ub=rows, b_ub=sides)
    assert labelled.fingerprint == plain.fingerprint and labelled.x == pytest.approx(plain.x)
    assert (copos.stqp(FRAME, shuffled(COST), on={"inequalities": rows[1:]}).fingerprint
            == copos.stqp(Q, COST, on={"inequalities": ROWS[1:]}).fingerprint)
    assert (copos.stqp(pd.DataFrame(Q), pd.Series(COST).sort_values()).fingerprint
            == copos.stqp(pd.DataFrame(Q), COST).fingerprint)
    assert (copos.solve([1], -FRAME, [(FRAME**2).loc[SHUFFLED, SHUFFLED]]).fingerprint
            == copos.solve([1], -Q, [Q**2]).fingerprint)
    result = copos.solve(pd.Series({"u": 1, "v": 2}), -Q, pd.Series({"v": Q**2, "u": Q}), max_iterations=1,
                         names=pd.Series({"v": "V", "u": "U"}))
    assert result.fingerprint == copos.solve([1, 2], -Q, [Q, Q**2], max_iterations=1).fingerprint
    assert result.names == ["U", "V"]


def test_the_frames_of_a_stack_need_not_share_their_labels():
    other = pd.DataFrame(Q + 1, list("bcd"), list("bcd"))
    assert copos.stqp([FRAME, other]).value == pytest.approx(copos.stqp([Q, Q + 1]).value)


@pytest.mark.parametrize("formula", ["FRAME * X", "FRAME - X[0, 0]", "FRAME['a'] * X"])
def test_a_frame_on_the_left_works_or_says_what_to_write(formula):
    X = Variable((3, 3))
    try:
        assert isinstance(eval(formula, globals(), {"X": X}), copos.Expression)
    except ValueError as error:
        assert "to_numpy" in str(error)


def test_a_model_warns_of_labels_in_two_orders():
    x = Variable(3)
    Problem(Minimize(FRAME["a"] @ x), [x @ FRAME <= 1])
    with pytest.warns(copos.CoposWarning, match="two orders"):
        Problem(Minimize(shuffled(COST) @ x), [x @ FRAME <= 1])


def test_a_printed_position_is_an_index():
    A = np.eye(20)
    A[0, 17] = A[17, 0] = -2
    assert "{0: 0.5, 17: 0.5}" in repr(copos.stqp(A)) and "{0: 1, 17: 1}" in repr(copos.copositive(A))
    assert "rows 0, 17:" in copos.cp(A)._repr_html_()
    assert "{1: 0.5, 18: 0.5}" in repr(copos.stqp(pd.DataFrame(A, range(1, 21), range(1, 21))))
    with pytest.raises(ValueError, match=r"entry \(1, 2\).*count from 1"):
        copos.stqp([[1, 2], [3, 4]])


@pytest.mark.parametrize("matrix, options, keyword", [
    ([[1, 2], [3, 4]], {}, "symmetrize='average'"), (Q, {"threads": "many"}, "threads= takes"),
    (Q, {"oracle": "none"}, "plugins="), (Q, {"nonsense": 1}, "'nonsense'; see help(copos.stqp)"),
    (Q, {"oracle": "grid", "eps": 1e-12}, "eps="),
])
def test_no_error_names_a_flag(matrix, options, keyword):
    with pytest.raises(ValueError, match=re.escape(keyword)) as caught:
        copos.stqp(matrix, **options)
    assert "--" not in str(caught.value)


def test_a_list_of_triplets_is_answered_with_the_keywords_for_it(tmp_path):
    (tmp_path / "graph.txt").write_text("4 3\n1 2 1\n2 3 5\n3 4 1\n")
    with pytest.raises(ValueError, match="binary=True or max_cut=True"):
        copos.qp(tmp_path / "graph.txt")
    assert copos.qp(tmp_path / "graph.txt", max_cut=True).objective == pytest.approx(7)


def test_a_name_that_looks_like_a_flag_stays_as_it_is():
    assert "--eps" in repr(copos.qp(Q, upper=1, names=["--eps", "b", "c"]))
    with pytest.raises(ValueError, match="a --eps.txt"):
        copos.stqp("a --eps.txt")


def test_stages_are_printed_and_can_be_left_out(capsys):
    X = Variable((3, 3), symmetric=True)
    model = Problem(Minimize(copos.inner(Q, X)), [copos.completely_positive(X), X.sum() == 1])
    result = model.solve(verbose=True).result
    assert result.stages and capsys.readouterr().out.splitlines() == result.stages
    for without in [], ["propagation", "linear-bound"]:
        stages = copos.qp(-Q, upper=1, verbose=True, without=without).stages
        ran = {stage.split()[0] for stage in stages if "left out" not in stage}
        assert ran & {"propagation", "linear-bound"} == {"propagation", "linear-bound"} - set(without)


def test_the_version_is_the_projects():
    assert copos.__version__ == ElementTree.parse(Path(__file__).parents[2] / "pom.xml").findtext("{*}version")


def test_no_modules_import_each_other():
    imports = {file.stem: [name for node in ast.walk(ast.parse(file.read_bytes()))
                           if isinstance(node, ast.ImportFrom) and node.level
                           for name in ([node.module] if node.module else [each.name for each in node.names])]
               for file in Path(copos.__file__).parent.glob("*.py")}
    assert "_expressions" in graphlib.TopologicalSorter(imports).static_order()
