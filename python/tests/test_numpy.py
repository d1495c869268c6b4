"""Every public function of NumPy does with an expression what it does with numbers, or raises."""

import contextlib
import io
import warnings

import numpy as np
import pytest
from scipy import sparse

import copos
from copos import Variable
from copos._expressions import NUMPY_FUNCTIONS, affine

pytestmark = pytest.mark.filterwarnings("ignore:the matrix subclass")
RANDOM = np.random.default_rng(0)
VARIABLES = {"t": Variable(), "x": Variable(3), "y": Variable(3), "X": Variable((3, 3)), "W": Variable((2, 3))}
for variable in VARIABLES.values():
    variable._solution = RANDOM.normal(size=variable.size)
DATA = {"v": RANDOM.normal(size=3), "C": RANDOM.normal(size=(3, 3)), "np": np, "sparse": sparse}

ARGUMENTS = [compile(f"({text},)", text, "eval") for text in [
    "t", "x", "X + C", "W", "v, x", "x, v", "C, X", "X, C", "C, x", "W, C", "x, y", "t, v", "2, x", "x, 2", "X, 1",
    "W, 0, 1", "X, (9,)", "x, (2, 3)", "x, [2, 0]", "x, 1, t", "v > 0, x, y", "[x, y]", "[x, v], 0", "[t, x[0], 1]",
    "[[X, C], [C, X]]", "[x, y], v", "'ij,ji', C, X",
]]
#: These do no arithmetic. They act on the process or on files, tell types, or give text or unset memory.
NOT_ARITHMETIC = ("set_", "seterr", "setbufsize", "save", "load", "from", "gen", "recfrom", "empty", "test", "info",
                  "show_", "source", "lookfor", "who", "disp", "deprecate", "add_", "get", "printoptions", "array2",
                  "array_repr", "array_str", "isscalar", "issctype", "obj2sctype", "maximum_sctype", "min_scalar_type",
                  "sctype2char", "find_common_type", "issubsctype")


def scope(numbers):
    return {**{name: np.copy(data) if isinstance(data, np.ndarray) else data for name, data in DATA.items()},
            **{name: np.array(each.value)[()] if numbers else each for name, each in VARIABLES.items()}}


def agrees(result, expected):
    if isinstance(result, copos.Constraint):
        return True
    if isinstance(expected, (list, tuple)):
        return len(result) == len(expected) and all(map(agrees, result, expected))
    if not isinstance(expected, (np.ndarray, np.generic, int, float)):
        return result == expected
    value = result.value if hasattr(result, "value") else affine(result).value
    return np.shape(value) == np.shape(expected) and np.allclose(value, expected)


def public_functions():
    for module in np, np.linalg, np.fft, np.polynomial.polynomial:
        for name, function in vars(module).items():
            if callable(function) and not isinstance(function, type) and not name.startswith(("_", *NOT_ARITHMETIC)):
                yield name, function


def test_every_public_function_is_right_or_raises():
    wrong, answered = [], set()
    with warnings.catch_warnings(), contextlib.redirect_stdout(io.StringIO()):
        warnings.simplefilter("ignore")
        for name, function in public_functions():
            for arguments in ARGUMENTS:
                try:
                    result = function(*eval(arguments, scope(numbers=False)))
                    expected = function(*eval(arguments, scope(numbers=True)))
                except Exception:
                    continue
                if result is None and expected is not None:
                    continue
                answered.add(function)
                with contextlib.suppress(TypeError, ValueError):
                    if agrees(result, expected):
                        continue
                wrong.append(f"{name}({arguments.co_filename})")
    assert not wrong, "; ".join(wrong)
    refusing = {np.power, np.absolute, np.less, np.greater, np.not_equal, np.left_shift, np.right_shift}
    assert set(NUMPY_FUNCTIONS) - answered <= refusing


@pytest.mark.parametrize("formula", [
    "np.mean(x)", "np.dot(C, X)", "C.dot(X)", "C.dot(x)", "np.kron(C, W)", "np.kron(x, C)", "np.hstack([x, 1, t])",
    "np.block([[t, x], [x[:, None], X]])", "np.sum([x, y])", "np.mean([x, y], axis=0)", "np.array([[t, 1], [1, t]])",
    "np.sum(W, axis=1, keepdims=True)", "np.trace(X, 1)", "np.triu(X, k=1)", "np.reshape(W, 6, order='F')",
    "np.einsum('ij,j->i', C, x + 1)", "np.average(W, axis=1, weights=v)", "np.diff(W + 2, axis=0)",
    "np.multiply(np.matrix(C), X)", "W.flatten('F')", "sparse.csr_array(C) @ x", "X @ sparse.csr_matrix(C)",
    "sparse.csr_matrix(C) * t", "np.ma.array(C) * X", "np.asarray(X).T",
])
def test_what_people_type_works(formula):
    expected = eval(formula, scope(numbers=True))
    assert agrees(eval(formula, scope(numbers=False)), expected.toarray() if sparse.issparse(expected) else expected)


@pytest.mark.parametrize("formula", [
    "np.max(x)", "np.fill_diagonal(X, 0)", "np.add.reduce(x)", "np.add(C, X, out=C)", "np.cumsum(x, 0, int)",
    "np.diff(x, prepend=1)", "np.average(v, weights=x)", "np.append(x, values=[1, 2])", "np.take(v, x)",
    "np.dot(C, x, v)", "np.array(x, dtype=float)", "np.count_nonzero([t, t])", "sparse.csr_matrix(C) * X",
    "np.matrix(C) * X", "np.array([t, t]) <= 1",
])
def test_what_would_be_misread_raises(formula):
    with pytest.raises(TypeError):
        eval(formula, scope(numbers=False))


@pytest.mark.parametrize("formula, excess", [("v <= x", "v - x"), ("v >= x", "x - v"), ("v == x", "x - v"),
                                             ("2 * x == y", "2 * x - y"), ("np.less_equal(x, 1)", "x - 1")])
def test_a_comparison_keeps_its_sides(formula, excess):
    assert agrees(eval(formula, scope(numbers=False)).expression, eval(excess, scope(numbers=True)))
