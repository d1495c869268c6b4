"""Brackets in fractions, against optima that follow from a 2 × 2 determinant."""

import json
from fractions import Fraction

import numpy as np
import pytest

import copos


def test_a_proof_about_a_model_holds_for_its_saved_file(tmp_path):
    t = copos.Variable()
    problem = copos.Problem(copos.Minimize(t + 0.3), [copos.copositive(t * np.eye(2) - 0.1 * (1 - np.eye(2)))])
    proof, exact, short = (tmp_path / name for name in ("proof", "exact.json", "short.json"))
    problem.save(exact)
    problem.save(short, exact=False)
    solution = problem.solve(proof=proof)
    low, high = solution.exact_optimum
    assert solution.evidence == "proved" and low <= Fraction(0.1) + Fraction(0.3) <= high < low + 1e-6
    assert high == solution.result.exact_x[0] + Fraction(0.3)
    assert json.loads(exact.read_text()) == json.loads(short.read_text())
    assert copos.verify(exact, solution.result, proof=proof).confirmed
    assert problem.verify(solution).confirmed
    assert not copos.verify(short, solution.result, proof=proof).confirmed
    assert copos.solve(short, prove=True).exact_optimum == (Fraction(2, 5), Fraction(2, 5))


def test_fractions_are_kept_and_the_dual_is_exact():
    third = Fraction(1, 3)
    result = copos.solve([1], [[0, -third], [-third, 0]], [np.eye(2)], prove=True)
    assert result.exact_optimum == (third, third)
    assert sum(cut["weight"] * (cut["point"] @ cut["point"]) for cut in result.exact_cuts) == 1


def test_a_completely_positive_block_is_refused():
    X = copos.Variable((2, 2), symmetric=True)
    with pytest.raises(ValueError, match="completely positive"):
        copos.Problem(copos.Minimize(X[0, 0]), [copos.completely_positive(X)]).solve(prove=True)
