"""Each question, with the keywords that it takes and the fields that it gives."""

import json
import tempfile
import threading
import warnings
from fractions import Fraction
from pathlib import Path

import numpy as np
from pytest import approx, raises

import copos

M = np.array([[2, -1], [-1, 2]])
E = np.ones((2, 2))
horn = np.array([np.roll([1, -1, 1, 1, -1], k) for k in range(5)])

no = copos.copositive(A=[[1, -2], [-2, 1]], time_limit=600, threads=1, seed=1, progress=False)
assert isinstance(no, copos.Copositivity) and isinstance(no, copos.Answer) and isinstance(no, copos.Result)
assert (no.status, no.verdict, no.evidence, no.index) == ("solved", "not-copositive", "proved", None)
assert no.witness.dtype == np.int64 and no.witness @ [[1, -2], [-2, 1]] @ no.witness < 0
assert isinstance(no.seconds, float) and isinstance(no.notes, list) and isinstance(no.headline, str)
assert no.to_dict()["verdict"] == json.loads(no.to_json())["verdict"] == no.verdict
boundary = copos.copositive(horn)
assert boundary.strict is False and boundary.zero @ horn @ boundary.zero == 0
assert copos.copositive([[1, 0], [0, -1]], on={"inequalities": [[-1, 1]]}).verdict == "copositive"

least = copos.stqp(Q=M, c=[0, 0], progress=lambda progress: progress["count"])
assert isinstance(least, copos.Minimum) and least.oracle == "bnb" and least.upper_bound is None
assert (least.value, least.lower_bound) == approx((0.5, 0.5)) and least.point == approx([0.5, 0.5], abs=1e-4)
assert copos.stqp(M, maximize=True).upper_bound == approx(2)
assert copos.stqp([[Fraction(1, 3), 0], [0, 1]], prove=True).exact_value == Fraction(1, 4)
stack = copos.stqp(np.array([M, 2 * M, 4 * M]))
assert isinstance(stack, copos.Stack) and stack.value == approx([0.5, 1, 2]) and stack[2].index == 2

yes = copos.cp(C=[[2, 1], [1, 2]], prove=True)
assert isinstance(yes, copos.CompletePositivity) and yes.verdict == "completely-positive" and yes.exact_factor
assert yes.factor.min() >= 0 and yes.factor @ yes.factor.T == approx(E + np.eye(2)) and yes.residual < 1e-6
far = copos.cp(M, distance=True)
assert (far.exact("separator") * M).sum() < 0 and far.separator.dtype == float
nearest = far.nearest_factor @ far.nearest_factor.T
assert far.distance == approx(np.linalg.norm(M / np.linalg.norm(M) - nearest), abs=1e-4)

best = copos.solve(c=[-1], A0=M, A=[-E], eps=1e-7, names=["t"], inequalities={"A": [[1]], "b": [3]})
assert isinstance(best, copos.Optimum) and best.x == approx([0.5], abs=1e-5) and best.names == ["t"]
assert (best.objective, best.lower_bound, best.violation) == approx((-0.5, -0.5, 0), abs=1e-5)
assert best.multipliers == approx([0], abs=1e-5) and best.ray is None and best.iterations >= 0
assert sum(cut["weight"] * cut["point"].sum() ** 2 for cut in best.cuts if cut["block"] == 0) == approx(1, abs=1e-4)
program = {"c": [1], "A0": M, "A": [-E], "sense": "maximize", "constant": 1}
assert copos.solve(program).upper_bound == approx(1.5, abs=1e-5)
assert copos.solve([-1], M, [E]).ray[0] > 0
assert copos.solve(1 - np.eye(3), graph=True).objective == approx(3, abs=1e-5)
assert copos.solve([-1], M, [-E], method="subgradient", radius=1, lazy=False, max_iterations=2).iterations == 2
primal = copos.solve(form="completely-positive", C=M, A=[E], b=[1])
assert primal.factor @ primal.factor.T == approx(E / 4, abs=1e-3) and primal.dual["x"] == approx([0.5], abs=1e-5)

mixed = copos.qp(Q=[[-1, 2], [2, -2]], c=[0, 1], lower=0, upper=[3, 1], binary=[1], constant=1,
                 equalities={"A": [[1, 1]], "b": [2]})
assert (mixed.objective, mixed.lower_bound) == approx((-3, -3), abs=1e-5) and mixed.x == approx([2, 0])

check = copos.verify(problem=program, result=copos.solve(program))
assert isinstance(check, copos.Verification) and check.confirmed is True and isinstance(check.assumes, list)
assert check.checks and all({"name", "outcome", "detail"} <= set(each) for each in check.checks)
with tempfile.TemporaryDirectory() as name:
    proof, saved = Path(name, "proof"), Path(name, "result")
    saved.write_text(copos.copositive(horn, proof=proof).to_json())
    assert copos.verify(horn, saved, proof=proof).confirmed

with raises(ValueError):
    copos.stqp([[1, 2], [3, 4]])
with raises(TypeError):
    bool(no)
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    copos.stqp(E, graph=True)
assert caught[0].category is copos.CoposWarning
stop = threading.Event()
stop.set()
with raises(copos.Cancelled) as cancelled:
    copos.solve([-1], M, [-E], method="subgradient", radius=1, eps=1e-9, cancel=stop)
assert all(result.status == "interrupted" for result in cancelled.value.results)
