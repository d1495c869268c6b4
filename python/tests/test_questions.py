"""Each function, and each kind of value that it takes."""

import itertools
import json
import pickle
import subprocess
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import copos
from copos._launcher import command

EXAMPLES = Path(__file__).parents[2] / "examples"
HORN = np.loadtxt(EXAMPLES / "horn.txt", dtype=int)
PROGRAM = {"c": [-1], "A0": [[2, -1], [-1, 2]], "A": [-np.ones((2, 2))]}


def symmetric(*shape, seed=0):
    entries = np.random.default_rng(seed).uniform(-1, 1, shape)
    return entries + entries.swapaxes(-1, -2)


def minimum_by_supports(Q):
    values = []
    for size in range(1, len(Q) + 1):
        for support in itertools.combinations(range(len(Q)), size):
            direction = np.linalg.solve(Q[np.ix_(support, support)], np.ones(size))
            if (direction / direction.sum() >= 0).all():
                values.append(1 / direction.sum())
    return min(values)


@pytest.mark.parametrize("matrix", [
    HORN, HORN.tolist(), tuple(map(tuple, HORN)), list(HORN), HORN.astype(np.int8), HORN.astype(np.float32),
    HORN.astype(">f8"), np.asfortranarray(HORN), np.kron(HORN, np.ones((2, 2)))[::2, ::2], HORN.astype(object),
    HORN.astype(str), np.ma.array(HORN), sparse.csr_matrix(HORN), sparse.coo_array(HORN * 1.0), sparse.lil_matrix(HORN),
    pd.DataFrame(HORN), pd.DataFrame(HORN, index=list("abcde"), columns=list("abcde")),
    pd.DataFrame(HORN, dtype="Int64"),
    [[Fraction(int(entry)) for entry in row] for row in HORN], EXAMPLES / "horn.txt", str(EXAMPLES / "horn.txt"),
], ids=lambda matrix: type(matrix).__name__)
def test_every_kind_of_matrix_is_the_same_matrix(matrix):
    result = copos.copositive(matrix)
    assert (result.verdict, result.strict, result.status, result.evidence) == ("copositive", False, "solved", "proved")
    assert result.zero @ HORN @ result.zero == 0 and result.witness is None
    assert result.fingerprint == "34bf3c266a9084c8"


@pytest.mark.parametrize("entry, step", [
    (10**30, 1), (2**53, 1), (2**63, 1), (Fraction(1, 3), Fraction(1, 10**40)), (Decimal("0.1"), Decimal("1e-25")),
    (0.1, 2.0**-56),
])
def test_no_entry_is_rounded(entry, step):
    assert copos.copositive([[entry, -entry], [-entry, entry]]).strict is False
    assert copos.copositive([[entry + step, -entry], [-entry, entry]]).strict is True
    A = [[entry, -entry - step], [-entry - step, entry]]
    witness = [int(number) for number in copos.copositive(A).witness]
    assert sum(Fraction(A[i][j]) * witness[i] * witness[j] for i in range(2) for j in range(2)) < 0


def test_entries_of_mixed_types_keep_their_values():
    large = 2**53 + 1
    assert copos.copositive([[2.0**53, -large], [-large, 2.0**53]]).verdict == "not-copositive"
    frame = pd.DataFrame({0: [large, -2**53], 1: [-2.0**53, 2.0**53]})
    assert copos.copositive(frame).strict is True
    # The double 0.1 is a little above a tenth.
    tenth = Fraction(1, 10)
    assert copos.copositive([[tenth, -0.1], [-0.1, tenth]]).verdict == "not-copositive"


def test_a_large_sparse_matrix_with_repeated_entries():
    order = 3000
    places = np.tile(np.arange(order), 2)
    matrix = sparse.coo_matrix((np.full(2 * order, 0.25), (places, places))).tolil()
    matrix[5, 7] = matrix[7, 5] = -1
    assert np.flatnonzero(copos.copositive(matrix.tocoo()).witness).tolist() == [5, 7]
    assert copos.stqp(sparse.coo_matrix(([1, 2], ([0, 0], [0, 0])))).value == 3


def test_stqp_agrees_with_brute_force_alone_and_in_a_stack():
    stack = symmetric(20, 6, 6)
    results = copos.stqp(stack)
    assert [result.index for result in results] == list(range(20))
    assert results.value == pytest.approx([minimum_by_supports(Q) for Q in stack], abs=1e-8)
    alone = copos.stqp(stack[3])
    assert alone.lower_bound <= alone.value == pytest.approx(alone.point @ stack[3] @ alone.point)
    assert copos.verify(stack[3], results[3]).confirmed and copos.verify(stack, results).confirmed.all()
    assert len(copos.stqp(stack[:1])) == 1 and "10 more" in repr(results)
    assert copos.stqp([sparse.csr_matrix(Q) for Q in stack[:2]]).value == pytest.approx(results.value[:2])


def test_a_field_of_a_stack_may_be_absent_for_some():
    results = copos.copositive([[[1, -2], [-2, 1]], np.eye(2)])
    assert results.verdict.tolist() == ["not-copositive", "copositive"] and results.witness[1] is None


def test_stqp_takes_a_linear_term_a_sense_and_a_polyhedron():
    result = copos.stqp(np.eye(2), [0, 2], maximize=True)
    assert (result.value, result.lower_bound) == (3, None) and result.upper_bound >= 3
    assert copos.stqp(np.eye(2), on={"equalities": [[1, -3]]}).point == pytest.approx([0.75, 0.25])


def test_an_option_may_be_any_kind_of_number():
    assert copos.stqp(HORN, eps=Fraction(1, 4), time_limit=np.inf, seed=np.int64(3), prove=False).eps == 0.25


def test_cp_gives_a_factor_or_a_separator():
    B = np.random.default_rng(1).uniform(size=(5, 9))
    factor = copos.cp(B @ B.T).factor
    assert factor.min() >= 0 and factor @ factor.T == pytest.approx(B @ B.T)
    result = copos.cp(HORN)
    assert result.factor is None and (result.exact("separator") * HORN).sum() < 0 and result.separator.dtype == float


def test_solve_takes_arrays_a_dictionary_or_a_file():
    assert copos.solve(*PROGRAM.values()).objective == pytest.approx(-0.5, abs=1e-5)
    assert copos.solve(PROGRAM, method="subgradient", radius=1, lazy=False).method == "subgradient"
    limited = copos.solve(**{**PROGRAM, "A": [sparse.csr_matrix(-np.ones((2, 2)))]},
                          inequalities={"A": sparse.csr_matrix([[4]]), "b": [1]}, set={"type": "box", "upper": np.inf})
    assert limited.x == pytest.approx([0.25]) and limited.multipliers == pytest.approx([0.25])
    assert copos.solve(EXAMPLES / "graph.clq").clique.tolist() == [2, 3, 4, 5]
    assert copos.solve(1 - np.eye(3), graph=True).objective == pytest.approx(3)


def test_a_large_program_is_the_same_in_either_format(tmp_path):
    keys = {"c": [-1], "A0": symmetric(100, 100), "A": -np.ones((1, 100, 100)), "names": ["é\"t"], "constant": 2}
    (tmp_path / "program.json").write_text(json.dumps(keys, default=np.ndarray.tolist))
    result = copos.solve(keys)
    assert result.names == ["é\"t"] and copos.verify(tmp_path / "program.json", result).confirmed


def test_qp_agrees_with_brute_force():
    Q, c = symmetric(7, 7), np.linspace(-1, 1, 7)
    corners = np.array(list(itertools.product([0, 1], repeat=7)))
    values = np.einsum("ki,ij,kj->k", corners, Q, corners) + corners @ c
    assert copos.qp(Q, c, binary=range(7)).objective == pytest.approx(values.min())
    keys = {"Q": Q, "c": c, "upper": 1, "binary": list(range(7)), "sense": "maximize",
            "equalities": {"A": np.ones((1, 7)), "b": [3]}}
    result = copos.qp(keys)
    assert result.objective == pytest.approx(values[corners.sum(1) == 3].max()) and result.x.sum() == 3
    assert copos.verify(keys, result).confirmed


@pytest.mark.parametrize("form", [np.asarray, np.ndarray.tolist, sparse.csr_matrix, pd.DataFrame])
@pytest.mark.parametrize("order", [3, 6])
def test_a_matrix_over_binaries_and_a_graph_to_cut(form, order, tmp_path):
    Q = np.round(5 * symmetric(order, order))
    W = Q - np.diag(Q.diagonal())
    corners = np.array(list(itertools.product([0, 1], repeat=order)))
    values, cuts = np.einsum("ki,ij,kj->k", corners, Q, corners), np.einsum("ki,ij,kj->k", corners, W, 1 - corners)
    result = copos.qp(form(Q), binary=True)
    assert result.objective == pytest.approx(values.min())
    assert copos.verify(form(Q), result).confirmed and copos.verify({"Q": form(Q), "binary": True}, result).confirmed
    assert copos.qp(form(Q), binary=True, constant=1).objective == pytest.approx(values.min() + 1)
    np.save(tmp_path / "Q.npy", Q)
    assert copos.qp(tmp_path / "Q.npy", binary=True, maximize=True).objective == pytest.approx(values.max())
    result = copos.qp(form(W), max_cut=True)
    assert result.objective == pytest.approx(cuts.max()) == result.x @ W @ (1 - result.x)
    assert copos.verify(form(W), result).confirmed


def test_qp_takes_whole_numbers_and_unbounded_sets():
    result = copos.qp(np.eye(2), [-4.6, -4.6], upper=9, integer=[True, False])
    assert result.x == pytest.approx([2, 2.3], abs=1e-3) and result.optimum == pytest.approx([-10.49] * 2)
    assert copos.qp(np.eye(2), [2, -4], bounds=(None, None)).objective == pytest.approx(-5)
    result = copos.qp(np.diag([1, -1]))
    assert result.status == "unbounded" and result.ray[1] > abs(result.ray[0])


def test_exact_fields_are_fractions():
    result = copos.Optimum(b"""{"id":0,"result":{"exactX":["1/3","2"],"exactOptimum":[null,"-7/3"],
        "exactCuts":[{"block":0,"point":["1","1/2"],"weight":"2/3"}],"exactMultipliers":[]}}""")
    assert result.exact_x.tolist() == [Fraction(1, 3), 2] and result.exact_optimum == (None, Fraction(-7, 3))
    [cut] = result.exact_cuts
    assert cut["weight"] * cut["point"].sum() == 1 and result.exact_multipliers.size == 0


def test_proofs(tmp_path, monkeypatch):
    copos.stqp([[1]])
    monkeypatch.chdir(tmp_path)
    result = copos.copositive(HORN, proof="horn.proof")
    assert copos.verify(HORN, result, proof=tmp_path / "horn.proof").confirmed
    assert copos.stqp([[1, 0], [0, 2]], prove=True).exact_value == Fraction(2, 3)
    C = np.array([[2, 1], [1, 2]])
    factor = copos.cp(C, prove=True).exact_factor
    assert (sum(w * np.outer(v, v) for w, v in zip(factor["weights"], factor["vectors"])) == C).all()


def test_a_result_is_the_commands_and_verify_can_refuse_it(tmp_path):
    result = copos.stqp(HORN, report=tmp_path / "report.html")
    (tmp_path / "result.json").write_text(result.to_json())
    subprocess.run([*command(), "verify", EXAMPLES / "horn.txt", tmp_path / "result.json"], check=True)
    assert copos.verify(HORN, tmp_path / "result.json").confirmed and (tmp_path / "report.html").exists()
    refusal = copos.verify(HORN - 1, result)
    assert not refusal.confirmed and "failed" in [check["outcome"] for check in refusal.checks]
    assert pickle.loads(pickle.dumps(result)).to_dict().keys() == result.to_dict().keys()
    with pytest.raises(TypeError):
        bool(refusal)


def test_results_print_and_text_stays_text():
    result = copos.solve(PROGRAM, names=['<b>,"result":'])
    assert repr(result).startswith(result.headline) and "evidence" in repr(result)
    assert "&lt;b&gt;" in result._repr_html_() and "<b>" not in result._repr_html_()
    assert json.loads(result.to_json())["names"] == ['<b>,"result":']


@pytest.mark.parametrize("matrix, options, message", [
    ([[1, 2], [3, 4]], {}, "not symmetric"),
    (np.ones((2, 3)), {}, "square"),
    ([[1, 2], [3]], {}, "row"),
    ([[np.nan]], {}, "NaN|finite"),
    ([[Fraction(1), np.inf], [np.inf, 1]], {}, "inf"),
    ([[1j]], {}, "complex"),
    ([["one"]], {}, "one"),
    ([], {}, "matrix"),
    (None, {}, "matrix"),
    (np.ma.array([[1]], mask=True), {}, "masked"),
    (pd.DataFrame(np.eye(2), index=["a", "b"], columns=["b", "a"]), {}, "different orders"),
    ("absent.txt", {}, "absent.txt"),
    (HORN, {"time_limt": 1}, "did you mean 'time_limit'"),
    (HORN, {"threads": 0}, "thread"),
    (HORN, {"oracle": "none"}, "unknown oracle"),
])
def test_bad_input_is_a_value_error_that_names_the_cause(matrix, options, message):
    with pytest.raises(ValueError, match=message):
        copos.copositive(matrix, **options)


def test_data_that_is_passed_over_is_a_warning_at_the_callers_line(tmp_path):
    np.savez(tmp_path / "workspace.npz", Q=HORN, other=[1, 2])
    with pytest.warns(copos.CoposWarning, match="other") as caught:
        copos.stqp(tmp_path / "workspace.npz")
    assert [warning.filename for warning in caught] == [__file__]
