"""The process ``copos serve``, which all threads share. docs/other-languages.md has its protocol."""

from __future__ import annotations

import atexit
import collections
import contextlib
import itertools
import json
import os
import subprocess
import sys
import threading
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Mapping, Optional, Sequence, Union

from ._errors import WorkerError

PROTOCOL = "copos-serve/1"

Chunk = Union[bytes, memoryview]
#: A call's replies, each a line. None means that the worker has ended.
Inbox = SimpleQueue[Optional[bytes]]


def command() -> str:
    package = Path(__file__).resolve().parent
    if "COPOS_COMMAND" in os.environ:
        return os.environ["COPOS_COMMAND"]
    linked = package / "dist" / "bin" / "copos"
    return str(linked if linked.exists() else package.parents[2] / "copos")


class Worker:
    """Threads of its own do all reading and writing, so Ctrl-C, which strikes the main thread, cannot tear a line."""

    def __init__(self) -> None:
        try:
            # In a session of its own the worker does not get the terminal's Ctrl-C, which must stop only one call.
            self.process = subprocess.Popen(
                [command(), "serve"], bufsize=0, start_new_session=True,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        except OSError as error:
            raise WorkerError(f"copos could not be started: {error}") from None
        assert self.process.stdin and self.process.stdout and self.process.stderr
        self._pipes = self.process.stdin, self.process.stdout, self.process.stderr
        self._ids = itertools.count()
        self._inboxes: dict[int, Inbox] = {}
        self._outbox: SimpleQueue[Sequence[Chunk] | None] = SimpleQueue()
        self._last_words: collections.deque[str] = collections.deque(maxlen=10)
        self.has_ended = False
        self._threads = [
            threading.Thread(target=task, args=(pipe,), name="copos" + task.__name__, daemon=True)
            for task, pipe in zip((self._write, self._read, self._relay), self._pipes)]
        for thread in self._threads:
            thread.start()

    def open(self) -> tuple[int, Inbox]:
        """A new id for a request, and where its replies will arrive."""
        call = next(self._ids)
        inbox = self._inboxes[call] = Inbox()
        if self.has_ended:
            inbox.put(None)
        return call, inbox

    def send(self, call: int, words: Sequence[str], files: Mapping[str, Sequence[Chunk]]) -> None:
        sizes = {name: sum(map(len, chunks)) for name, chunks in files.items()}
        line = json.dumps({"id": call, "words": words, "files": sizes}).encode() + b"\n"
        chunks = [line, *itertools.chain.from_iterable(files.values())]
        self._outbox.put([b"".join(chunks)] if sum(sizes.values()) < 1 << 16 else chunks)

    def cancel(self, call: int) -> None:
        self._outbox.put([b'{"id":%d,"cancel":true}\n' % call])

    def close(self, call: int) -> None:
        """Drops any further replies to a request."""
        self._inboxes.pop(call, None)

    def obituary(self) -> str:
        code = self.process.wait()
        # A plugin's own child process may keep the pipe open.
        self._threads[-1].join(timeout=1)
        how = f"was killed by signal {-code}" if code < 0 else f"ended with exit code {code}"
        return "\n".join([f"the worker {how}", *self._last_words])

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()

    def disown(self) -> None:
        """In a forked child, lets go of the parent's worker."""
        self.process.returncode = 0
        for pipe in self._pipes:
            pipe.close()

    def _write(self, pipe: IO[bytes]) -> None:
        with pipe, contextlib.suppress(OSError):
            for chunks in iter(self._outbox.get, None):
                _write_all(pipe, chunks or ())
                del chunks

    def _read(self, pipe: IO[bytes]) -> None:
        try:
            with pipe, open(pipe.fileno(), "rb", 1 << 16, closefd=False) as lines:
                self._deliver(lines)
        finally:
            self.has_ended = True
            self._outbox.put(None)
            for inbox in list(self._inboxes.values()):
                inbox.put(None)

    def _deliver(self, lines: IO[bytes]) -> None:
        for line in lines:
            if line.startswith(b'{"id":') and line.endswith(b"\n"):
                inbox = self._inboxes.get(int(line[6:line.index(b",")]))
                if inbox is not None:
                    inbox.put(line)
            elif not line.startswith(b'{"protocol":'):
                self._last_words.append(line.decode(errors="replace").rstrip())
            elif json.loads(line)["protocol"] != PROTOCOL:
                self._last_words.append(f"it speaks {json.loads(line)['protocol']}, and this package {PROTOCOL}")
                self.process.kill()

    def _relay(self, pipe: IO[bytes]) -> None:
        """Passes on what the launcher and plugins print, which a notebook would otherwise never show."""
        with pipe:
            while data := pipe.read(1 << 16):
                text = data.decode(errors="replace")
                self._last_words.extend(text.splitlines())
                with contextlib.suppress(AttributeError, OSError, ValueError):
                    sys.stderr.write(text)


def _write_all(pipe: IO[bytes], chunks: Sequence[Chunk]) -> None:
    for chunk in chunks:
        rest = memoryview(chunk)
        while rest:
            rest = rest[pipe.write(rest):]


_lock = threading.Lock()
_current: Worker | None = None


def current() -> Worker:
    """The running worker, which is started if there is none."""
    global _current
    with _lock:
        if _current is None or _current.has_ended or _current.process.poll() is not None:
            _current = Worker()
        return _current


@atexit.register
def shutdown() -> None:
    """Ends the worker, which frees its memory. The next call starts another."""
    global _current
    with _lock:
        worker, _current = _current, None
    if worker is not None:
        worker.stop()


def _after_fork() -> None:
    global _current, _lock
    _lock = threading.Lock()
    worker, _current = _current, None
    if worker is not None:
        worker.disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
