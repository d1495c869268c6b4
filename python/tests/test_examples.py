"""The worked examples, each against an answer that is found another way, and the manual's snippets."""

import doctest
import itertools
import runpy
import shutil
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import optimize

import copos

ROOT = Path(__file__).parents[2]


def run(name):
    example = SimpleNamespace(**runpy.run_path(str(ROOT / "examples" / "python" / name)))
    assert example.solution.status == "solved"
    return example


def test_box_qp():
    e = run("box_qp.py")
    minima = [optimize.minimize(lambda x: x @ e.Q @ x + e.c @ x, start, bounds=[(0, 1)] * 3)
              for start in itertools.product([0, 0.5, 1], repeat=3)]
    best = min(minima, key=lambda found: found.fun)
    assert e.solution.objective == pytest.approx(best.fun, abs=1e-4) and e.x.value == pytest.approx(best.x, abs=1e-2)


def test_a_multiplier_is_given_only_if_it_is_one():
    e = run("box_qp.py")
    multiplier = e.constraints[0].dual_value
    assert multiplier is None or copos.stqp(multiplier).value > -1e-2


def test_stability_number():
    e = run("stability_number.py")
    assert e.solution.objective == pytest.approx(4, abs=1e-5)
    assert len(e.stable_set) == 4 and not e.A[np.ix_(e.stable_set, e.stable_set)].any()


def test_lyapunov():
    e = run("lyapunov.py")
    assert e.solution.objective == pytest.approx(3.00108, abs=1e-4)
    for M in [e.P.value] + [-(F.T @ e.P.value + e.P.value @ F) for F in e.modes]:
        assert M.diagonal().min() > 0 and M[0, 1] > -np.sqrt(M[0, 0] * M[1, 1])


def test_two_stage_robust():
    e = run("two_stage_robust.py")
    corners = [np.array(u) for u in itertools.product([0, 1], repeat=3)]
    cases = [(u, e.penalty * short) for u in corners if u.sum() <= e.budget for short in corners]
    expected = optimize.linprog(
        [*e.price, 1], [[*-w, -1] for _, w in cases], [-w @ (e.usual + e.surge * u) for u, w in cases])
    assert e.solution.objective == pytest.approx(expected.fun, rel=1e-5)


def test_unit_commitment():
    e = run("unit_commitment.py")
    outputs = np.array(list(itertools.product(*(range(most + 1) for most in e.capacity))))
    costs, totals = (outputs > 0) @ e.start_cost + outputs @ e.unit_cost, outputs.sum(1)
    assert e.solution.objective == pytest.approx(costs[totals == e.demand].min(), rel=1e-5)
    assert (np.polyval(e.tariff.value[::-1], totals) <= costs + 1e-2).all()


@pytest.mark.parametrize("page", sorted(p.name for p in ROOT.glob("docs/*.md") if b">>> " in p.read_bytes()))
def test_the_manual(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples", ignore=shutil.ignore_patterns("target"))
    monkeypatch.chdir(tmp_path)
    text = (ROOT / "docs" / page).read_text(encoding="utf-8").replace("```", "")
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    failed, attempted = runner.run(doctest.DocTestParser().get_doctest(text, {}, page, None, 0))
    assert attempted and not failed
