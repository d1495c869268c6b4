"""One request to the worker: its words, the wait for its replies, and how it may be stopped."""

from __future__ import annotations

import json
import math
import numbers
import os
import queue
import sys
import threading
import time
import warnings
from typing import Any, Callable, Generic, Mapping

from . import _wording, _worker
from ._errors import Cancelled, CoposWarning, Interrupted, WorkerError
from ._files import File
from ._progress import ProgressBar, is_watched
from ._results import R, Stack

_BAD_INPUT = 2
_SECONDS_BETWEEN_LOOKS = 0.05
#: How long a stopped call waits for the best answer so far.
_SECONDS_OF_PATIENCE = 10.0
#: The worker keeps the directory that it started in, so these are made absolute.
_PATHS = {"plugins", "proof", "checkpoint", "report", "trace"}


def words_for(options: Mapping[str, Any]) -> list[str]:
    """The command's flags for keyword arguments. None stands for the default, and a list repeats the flag."""
    words = []
    for name, values in options.items():
        if name == "lazy" and values is not None:
            name, values = "no_lazy", not values
        elif name == "without" and isinstance(values, (list, tuple, set)):
            values = ",".join(values) or None
        for value in values if isinstance(values, (list, tuple)) else [values]:
            if value is not None:
                words.append(f"--{name.replace('_', '-')}={os.path.abspath(value) if name in _PATHS else _word(value)}")
    return words


def _word(value: object) -> str:
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return repr(float(value)).replace("inf", "Infinity")
    return str(value)


def ask(
    command: str,
    files: Mapping[str, File],
    kind: type[R],
    *,
    progress: bool | Callable[[Mapping[str, Any]], object] | None = None,
    cancel: threading.Event | None = None,
    **options: Any,
) -> Stack[R]:
    """Runs a command on files. Those that are not paths are sent along, and messages call them by their keys."""
    bar = ProgressBar() if progress is True or progress is None and is_watched() else None
    call = _Call(kind, progress if callable(progress) else bar)
    operands = [file if isinstance(file, str) else name for name, file in files.items()]
    try:
        call.worker.send(call.id, [command, *words_for(options), *operands],
                         {name: file for name, file in files.items() if not isinstance(file, str)})
        if not call.wait(cancel, math.inf) and not call.stop():
            raise call.stopped(Cancelled())
    except KeyboardInterrupt:
        call.stop()
        raise call.stopped(Interrupted()) from None
    finally:
        call.close()
        if bar is not None:
            bar.close()
    results = call.outcome()
    if options.get("verbose"):
        for stage in results[0]._fields.get("stages", ()):
            print(stage)
    return results


class _Call(Generic[R]):
    def __init__(self, kind: type[R], listener: Callable[[Mapping[str, Any]], object] | None) -> None:
        self.worker, self.id, self._inbox = _worker.open_call()
        self._kind = kind
        self._listener = listener
        self._results: Stack[R] = Stack()
        self._warnings: dict[str, None] = {}
        self._errors: list[str] = []
        self._exit: int | None = None
        self._last_report = time.monotonic()

    def wait(self, cancel: threading.Event | None, deadline: float) -> bool:
        """Takes replies. False if the event or the deadline came before the last one."""
        while self._exit is None:
            if cancel is not None and cancel.is_set() or time.monotonic() > deadline:
                return False
            try:
                self._take(self._inbox.get(timeout=_SECONDS_BETWEEN_LOOKS))
            except queue.Empty:
                continue
        return True

    def _take(self, line: bytes | None) -> None:
        if line is None:
            raise WorkerError(self.worker.obituary())
        # A result is parsed only when it is looked at.
        if line.startswith(b'"headline"', line.index(b",") + 1):
            self._results.append(self._kind(line))
            if self._listener is not None and time.monotonic() > self._last_report + 2 * _SECONDS_BETWEEN_LOOKS:
                self._report({"count": len(self._results), "unit": "answered"})
            return
        reply = json.loads(line)
        if "exit" in reply:
            self._exit = reply["exit"]
        elif "error" in reply:
            self._errors.append(_wording.sentence(reply["error"]))
        elif "warning" in reply:
            self._warnings[_wording.sentence(reply["warning"])] = None
        elif "progress" in reply:
            self._report(reply["progress"])

    def _report(self, progress: Mapping[str, Any]) -> None:
        self._last_report = time.monotonic()
        if self._listener is not None:
            self._listener(progress)

    def stop(self) -> bool:
        """Asks for the best answer so far. True if the call had been answered in full anyway."""
        self.worker.cancel(self.id)
        return self.wait(None, time.monotonic() + _SECONDS_OF_PATIENCE) and self._exit == 0

    def stopped(self, error: Cancelled | Interrupted) -> BaseException:
        error.results = self._results
        error.args = ("The best so far: " + self._results[-1].headline if self._results else "No answer yet.",)
        return error

    def close(self) -> None:
        if self._exit is None:
            self.worker.cancel(self.id)
        self.worker.close(self.id)

    def outcome(self) -> Stack[R]:
        for warning in self._warnings:
            warnings.warn(warning, CoposWarning, stacklevel=_depth_in_package())
        if self._errors:
            raise (ValueError if self._exit == _BAD_INPUT else WorkerError)(self._errors[0])
        return self._results


def _depth_in_package() -> int:
    """The stack level of the user's call, as seen from this function's caller."""
    depth = 1
    while sys._getframe(depth).f_globals.get("__package__") == __package__:
        depth += 1
    return depth
