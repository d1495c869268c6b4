"""The command's results, with their fields in snake case and their arrays as NumPy's."""

from __future__ import annotations

import functools
import html
import json
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any, Callable, Generic, Iterable, List, Optional, TypeVar, cast

import numpy as np

from . import _wording
from ._arrays import Array

T = TypeVar("T")
R = TypeVar("R", bound="Result")


@functools.lru_cache(maxsize=None)
def _snake(name: str) -> str:
    return re.sub("([A-Z])", r"_\1", name).lower()


def _plain(value: Any) -> Any:
    """Any value of a result. Lists of numbers become arrays."""
    if isinstance(value, dict):
        return {_snake(name): _plain(item) for name, item in value.items()}
    if isinstance(value, list):
        items = [_plain(item) for item in value]
        if items and all(isinstance(item, (int, float, np.ndarray)) for item in items):
            return np.array(items) if len({np.shape(item) for item in items}) == 1 else items
        return items
    return value


def _fraction(text: str) -> Fraction:
    """By way of Decimal, which has no limit on the number of digits."""
    numerator, _, denominator = text.partition("/")
    return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or 1))


def _exact(value: Any) -> Any:
    if isinstance(value, dict):
        return {_snake(name): _exact(item) for name, item in value.items()}
    if isinstance(value, list):
        items = [_exact(item) for item in value]
        return items if items and isinstance(items[0], dict) else np.array(items, dtype=object)
    if isinstance(value, str) and re.fullmatch(r"-?\d+(/\d+)?", value):
        value = _fraction(value)
    return int(value) if isinstance(value, Fraction) and value.denominator == 1 else value


def _floats(value: Any) -> Array:
    return np.array(value, dtype=float)


def _bracket(ends: list[Any]) -> tuple[float | None, float | None]:
    low, high = (None if end is None else float(end) for end in ends)
    return low, high


def _objects(value: Array) -> Array:
    return value


def _rounded(value: Array) -> Array:
    return value.astype(float)


def _integers(value: Array) -> Array:
    """Machine integers if they are small, and otherwise Python's own, which cannot overflow."""
    return value.astype(np.int64) if all(type(item) is int and abs(item) < 2**15 for item in value.flat) else value


class Field(Generic[T]):
    """A typed field, which is converted when it is first read. It is None where it is not known."""

    def __init__(self, convert: Callable[[Any], T], exact: bool = False) -> None:
        self._convert = convert
        self._exact = exact

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, result: Result, owner: type | None = None) -> T:
        if result is None:
            return self
        value = result._fields.get(self._name)
        if value is not None:
            value = self._convert(result.exact(self._name) if self._exact else value)
        result.__dict__[self._name] = value
        return cast(T, value)


def _optional(convert: Callable[[Any], T], exact: bool = False) -> Field[Optional[T]]:
    return Field(convert, exact)


class Result:
    """One reply of the command. A field that is not declared here is an attribute all the same."""

    seconds = Field(float)

    def __init__(self, reply: bytes) -> None:
        self._reply = reply

    @functools.cached_property
    def _message(self) -> dict[str, Any]:
        message: dict[str, Any] = json.loads(self._reply)
        return message

    @functools.cached_property
    def _fields(self) -> dict[str, Any]:
        return {_snake(name): value for name, value in self._message["result"].items()}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._fields:
            raise AttributeError(f"{type(self).__name__} has no field {name!r}")
        return _plain(self._fields[name])

    def __dir__(self) -> Iterable[str]:
        return {*super().__dir__(), *self._fields}

    def __bool__(self) -> bool:
        raise TypeError("a result is neither true nor false; look at its verdict, its status or at confirmed")

    @property
    def headline(self) -> str:
        """The answer in one sentence."""
        return str(self._message["headline"])

    def exact(self, field: str) -> Any:
        """A field as it was written, in ``int`` and ``Fraction``. A certificate may have more digits than a float."""
        fields = json.loads(self.to_json(), parse_float=_fraction, parse_int=_fraction)
        return _exact({_snake(name): value for name, value in fields.items()}[field])

    def to_dict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._fields}

    def to_json(self) -> str:
        """The line that the command prints with ``--json``, and that ``copos verify`` reads."""
        return self._reply.partition(b',"result":')[2].rstrip()[:-1].decode()

    def _lines(self) -> list[tuple[str, str]]:
        def has_names(label: str) -> bool:
            names = self._fields.get("names") or ()
            return bool(names) and (label == "clique" or len(names) == np.size(self._fields.get(label, ())))

        return [(label, _wording.line(label, text, has_names(label))) for label, text in self._message["lines"]]

    def __repr__(self) -> str:
        return "\n".join([self.headline, *(f"  {label:<14} {text}" for label, text in self._lines())])

    def _repr_html_(self) -> str:
        rows = "".join(
            f'<tr><th style="text-align: left">{html.escape(label)}</th>'
            f'<td style="text-align: left; white-space: pre-wrap{"" if label else "; font-family: monospace"}">'
            f"{html.escape(text)}</td></tr>" for label, text in self._lines())
        return f"<p><strong>{html.escape(self.headline)}</strong></p><table>{rows}</table>"


class Verification(Result):
    """Whether a result holds. Each check has a ``name``, an ``outcome`` and a ``detail``."""

    confirmed = Field(bool)
    checks: Field[list[dict[str, str]]] = Field(list)
    assumes: Field[list[str]] = Field(list)


class Answer(Result):
    """What the answers to all questions share."""

    status = Field(str)
    evidence = Field(str)
    oracle = _optional(str)
    notes: Field[list[str]] = Field(list)
    #: The place of the matrix in a stack.
    index = _optional(int)


class Copositivity(Answer):
    verdict = Field(str)
    strict = _optional(bool)
    witness = _optional(_integers, exact=True)
    zero = _optional(_integers, exact=True)
    tolerance = _optional(float)


class CompletePositivity(Answer):
    verdict = Field(str)
    factor = _optional(_floats)
    residual = _optional(float)
    separator = _optional(_rounded, exact=True)
    distance = _optional(float)
    nearest_factor = _optional(_floats)
    exact_factor: Field[Optional[dict[str, Array]]] = Field(dict, exact=True)


class _Bounded(Answer):
    lower_bound = _optional(float)
    upper_bound = _optional(float)


class Minimum(_Bounded):
    value = Field(float)
    point = Field(_floats)
    exact_value = _optional(Fraction, exact=True)


class Optimum(_Bounded):
    """The result of ``solve`` and of ``qp``."""

    objective = _optional(float)
    x = _optional(_floats)
    #: The optimum lies between these two, whatever the status. An end that nothing backs is None.
    optimum: Field[Optional[tuple[Optional[float], Optional[float]]]] = Field(_bracket)
    violation = _optional(float)
    ray = _optional(_floats)
    multipliers = _optional(_floats)
    factor = _optional(_floats)
    #: With ``prove=True``, the point, the bracket and the dual solution in ``int`` and ``Fraction``.
    exact_x = _optional(_objects, exact=True)
    exact_ray = _optional(_objects, exact=True)
    exact_optimum: Field[Optional[tuple[Optional[Fraction], ...]]] = Field(tuple, exact=True)
    exact_cuts: Field[Optional[list[dict[str, Any]]]] = Field(list, exact=True)
    exact_multipliers = _optional(_objects, exact=True)


class Stack(List[R]):
    """The results for a stack of matrices. A field, such as ``verdict``, gives an array with a value for each."""

    _SHOWN = 10

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        values = [getattr(result, name) for result in self]
        if len({np.shape(value) for value in values}) > 1:
            return np.fromiter(values, dtype=object)
        return np.array(values)

    def __repr__(self) -> str:
        lines = [f"{k}: {result.headline}" for k, result in enumerate(self[:self._SHOWN])]
        return "\n".join(lines + ([f"and {len(self) - self._SHOWN} more"] if len(self) > self._SHOWN else []))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))
