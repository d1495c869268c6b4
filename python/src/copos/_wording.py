"""The command's sentences in Python's terms: keywords in place of flags, and positions that count from 0."""

from __future__ import annotations

import re

#: A flag, perhaps in quotes, and perhaps with a value that the command suggests.
_FLAG = re.compile(r"(?<![^\s(])('?)--([a-z]+(?:-[a-z]+)*)\1(?![\w/\\-]|\.\w)"
                   r"(?: (average|upper|lower|point|comma|subgradient|cutting-plane)\b)?")
_SWITCHES = {"graph", "prove", "maximize", "distance", "binary", "max-cut", "verbose"}
_SPELLINGS = {"json": "to_dict()", "no-lazy": "lazy=False"}
#: A position in a message, as in "row 3" or "entry (1, 2)".
_POSITION = re.compile(r"\b(?:row|column|entry|variable|block|constraint|cut|direction) \(?\d")


def sentence(text: str) -> str:
    """An error, a warning or a note."""
    text = text.replace("say qp --binary or qp --max-cut", "call qp with --binary or --max-cut")
    text = re.sub(r"see 'copos (\w+) --help'", r"see help(copos.\1)", text)
    text = _FLAG.sub(_keyword, text)
    counts_from_1 = _POSITION.search(text) and not re.search(r"from [01]\b", text)
    return text + " (positions count from 1 here)" if counts_from_1 else text


def _keyword(flag: re.Match[str]) -> str:
    quote, name, value = flag.groups()
    given = f"={value!r}" if value else "=True" if name in _SWITCHES and not quote else "" if quote else "="
    return quote + _SPELLINGS.get(name, name.replace("-", "_") + given) + quote


def line(label: str, text: str, has_names: bool) -> str:
    """A line of a printed result, whose positions then index the result's arrays."""
    if label in ("note", "passed", "failed", "unconfirmed"):
        return sentence(text)
    if label in ("witness", "zero") or label in ("x", "point", "ray") and not has_names:
        text = re.sub(r"\d+(?=: )", _one_less, text)
    elif label == "separator":
        text = re.sub(r"(?<=on row)s? [\d, ]*\d", lambda rows: re.sub(r"\d+", _one_less, rows[0]), text)
    elif label == "factor":
        text = re.sub(r"(?<=of block )\d+", _one_less, text)
    elif label == "clique" and not has_names:
        text += " (counted from 1, as in the field clique)"
    return re.sub(r"--json( has all)?\)$", r"to_dict()\1)", text.replace("(see --json)", "(see to_dict())"))


def _one_less(position: re.Match[str]) -> str:
    return str(int(position[0]) - 1)
