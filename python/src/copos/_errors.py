"""What copos raises beside ``ValueError``, which is for bad input."""

from __future__ import annotations

from typing import TYPE_CHECKING, Sequence

if TYPE_CHECKING:
    from ._results import Result


class WorkerError(RuntimeError):
    """A fault in copos or a plugin, or the worker process has died. The next call starts afresh."""


class Cancelled(Exception):
    """A call's ``cancel`` event was set. ``results`` has what was found until then, with valid bounds."""

    results: Sequence[Result] = ()


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a call. ``results`` has what was found until then, with valid bounds."""

    results: Sequence[Result] = ()


class CoposWarning(UserWarning):
    """Some of the input was passed over, or a plugin was skipped."""
