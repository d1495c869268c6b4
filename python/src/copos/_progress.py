"""A line on standard error that shows how long work is going."""

from __future__ import annotations

import shutil
import sys
import time
from typing import Any, Mapping

_SILENT_SECONDS = 1.0
_WIDTH = 20


def is_watched() -> bool:
    """Whether a person sees standard error, in a terminal or a notebook."""
    return "ipykernel" in sys.modules or sys.stderr is not None and sys.stderr.isatty()


class ProgressBar:
    def __init__(self) -> None:
        self._started = time.monotonic()
        self._shown = 0

    def __call__(self, progress: Mapping[str, Any]) -> None:
        seconds = time.monotonic() - self._started
        if seconds < _SILENT_SECONDS:
            return
        parts = [f"{seconds:.0f} s", f"{progress['count']:,} {progress['unit']}"]
        if "fraction" in progress:
            filled = int(_WIDTH * progress["fraction"])
            parts.insert(0, f"[{'#' * filled:-<{_WIDTH}}] {progress['fraction']:.0%}")
        parts += [f"{name} {progress[name]:.7g}" for name in ("value", "bound", "violation") if name in progress]
        self._show(("copos: " + "  ".join(parts))[:shutil.get_terminal_size((100, 0)).columns - 1], "")

    def close(self) -> None:
        if self._shown:
            self._show("", "\r")

    def _show(self, line: str, end: str) -> None:
        print("\r" + line.ljust(self._shown), end=end, file=sys.stderr, flush=True)
        self._shown = len(line)
