"""A program that was written against a release keeps working. ``python test_released.py`` prints today's api.txt."""

import inspect
import runpy
from pathlib import Path

import pytest

import copos

RELEASES = Path(__file__).parents[2] / "copos-dist" / "src" / "test" / "releases"
OPERATORS = "getitem iter add radd neg sub rsub mul rmul truediv matmul rmatmul le ge eq".split()
# A user gets these from copos, and never makes one.
NOT_CONSTRUCTED = (copos.Result, copos.Solution, copos.Constraint, BaseException, list)


def arguments(name, function):
    """How each argument may be given. One that starts with "must" binds the caller, so none may be added."""
    for place, argument in enumerate(inspect.signature(function).parameters.values()):
        if argument.kind in (argument.VAR_POSITIONAL, argument.VAR_KEYWORD):
            yield f"{name} takes any {argument.kind.description} argument"
            continue
        if argument.kind != argument.POSITIONAL_ONLY:
            yield f"{name} takes {argument.name} by name"
        if argument.kind != argument.KEYWORD_ONLY:
            yield f"{name} takes {argument.name} in place {place}"
        if argument.default is argument.empty:
            yield f"must give {name} {argument.name}"


def members(name, kind):
    yield from (f"{name} is a {base.__name__}" for base in kind.__mro__[1:-1]
                if base.__name__ in copos.__all__ or base.__module__ == "builtins")
    if not issubclass(kind, NOT_CONSTRUCTED) and kind is not copos.Expression:
        yield from arguments(name, kind)
    own = {member for base in kind.__mro__ if base.__module__.startswith("copos")
           for member in [*vars(base), *vars(base).get("__annotations__", ())]}
    for member in own:
        if not member.startswith("_") or issubclass(kind, copos.Expression) and member.strip("_") in OPERATORS:
            yield f"{name}.{member} exists"
            if not member.startswith("_") and inspect.isfunction(getattr(kind, member, None)):
                yield from arguments(f"{name}.{member}", getattr(kind, member))


def facts():
    for name in copos.__all__:
        thing = getattr(copos, name)
        yield f"{name} exists"
        yield from members(name, thing) if inspect.isclass(thing) else arguments(name, thing)


def release_and_name(file):
    return f"{file.parents[1].name}/{file.name}"


@pytest.mark.parametrize("file", sorted(RELEASES.glob("*/python/api.txt")), ids=release_and_name)
def test_no_name_or_argument_is_lost(file):
    promised, today = set(file.read_text().splitlines()), set(facts())
    assert [fact for fact in sorted(promised - today) if not fact.startswith("must ")] == []
    demands = [fact for fact in sorted(today - promised) if fact.startswith("must ")]
    assert [fact for fact in demands if f"{fact.split()[2]} exists" in promised] == []


@pytest.mark.parametrize("file", sorted(RELEASES.glob("*/python/*.py")), ids=release_and_name)
def test_a_released_program_runs(file):
    runpy.run_path(str(file))


if __name__ == "__main__":
    print("\n".join(sorted(set(facts()))))
