"""The process ``copos serve``, which all threads share. docs/other-languages.md has its protocol."""

from __future__ import annotations

import atexit
import collections
import contextlib
import itertools
import json
import os
import select
import subprocess
import sys
import threading
import time
import weakref
from queue import SimpleQueue
from typing import IO, Mapping, Optional, Sequence, Union

from ._errors import WorkerError
from ._launcher import NO_CONSOLE, command

PROTOCOL = "copos-serve/1"
_CAN_FORK = hasattr(os, "register_at_fork")
#: The id of a request that asks nothing. Its refusal wakes the thread that reads, which then ends.
_PAUSE = 1 << 62

Chunk = Union[bytes, memoryview]
#: A call's replies, each a line. None means that the worker has ended.
Inbox = SimpleQueue[Optional[bytes]]


class Worker:
    """Threads of its own do all reading and writing, so Ctrl-C, which strikes the main thread, cannot tear a line."""

    def __init__(self) -> None:
        try:
            # In a session of its own the worker does not get the terminal's Ctrl-C, which must stop only one call.
            self.process = subprocess.Popen(
                [*command(), "serve"], bufsize=0, start_new_session=True, creationflags=NO_CONSOLE,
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
        self._threads: list[threading.Thread] = []
        #: A byte in this pipe ends the thread that relays standard error.
        self._alarm = os.pipe()
        for end in self._alarm:
            weakref.finalize(self, os.close, end).atexit = False

    def _resume(self) -> None:
        for task, pipe in zip((self._write, self._read, self._relay), self._pipes):
            self._threads.append(threading.Thread(target=task, args=(pipe,), name="copos" + task.__name__, daemon=True))
            self._threads[-1].start()

    def pause(self) -> None:
        """Ends the threads until the next call, unless one is open. Python warns of a fork while any thread runs."""
        if self._threads and not self._inboxes and not self.has_ended:
            self.send(_PAUSE, ["pause"], {})
            self._outbox.put(None)
            os.write(self._alarm[1], b"!")
            for thread in self._threads:
                thread.join()
                # Before Python 3.13, join returns a moment before the system's thread has gone.
                for _ in range(100):
                    if os.path.exists(f"/proc/self/task/{thread.native_id}"):
                        time.sleep(0.001)
            os.read(self._alarm[0], 1)
            self._threads = []

    def open(self) -> tuple[int, Inbox]:
        """A new id for a request, and where its replies will arrive."""
        if not self._threads:
            self._resume()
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
        if not self._threads:
            self.disown()

    def disown(self) -> None:
        """Lets go of a worker for which no thread runs here, as in a forked child."""
        self.process.returncode = self.process.returncode or 0
        for pipe in self._pipes:
            pipe.close()

    def _write(self, pipe: IO[bytes]) -> None:
        with contextlib.suppress(OSError):
            for chunks in iter(self._outbox.get, None):
                _write_all(pipe, chunks or ())
                del chunks
            if not self.has_ended:
                return
        pipe.close()

    def _read(self, pipe: IO[bytes]) -> None:
        paused = False
        try:
            with open(pipe.fileno(), "rb", 1 << 16, closefd=False) as lines:
                paused = self._deliver(lines)
        finally:
            if not paused:
                pipe.close()
                self.has_ended = True
                self._outbox.put(None)
                for inbox in list(self._inboxes.values()):
                    inbox.put(None)

    def _deliver(self, lines: IO[bytes]) -> bool:
        """True at a pause, and False at the end."""
        for line in lines:
            if line.startswith(b'{"id":') and line.endswith(b"\n"):
                inbox = self._inboxes.get(int(line[6:line.index(b",")]))
                if inbox is not None:
                    inbox.put(line)
                elif line.startswith(b'{"id":%d,"exit"' % _PAUSE):
                    return True
            elif not line.startswith(b'{"protocol":'):
                self._last_words.append(line.decode(errors="replace").rstrip())
            elif json.loads(line)["protocol"] != PROTOCOL:
                self._last_words.append(f"it speaks {json.loads(line)['protocol']}, and this package {PROTOCOL}")
                self.process.kill()
        return False

    def _relay(self, pipe: IO[bytes]) -> None:
        """Passes on what the launcher and plugins print, which a notebook would otherwise never show."""
        if _CAN_FORK:
            either = select.poll()
            for source in pipe.fileno(), self._alarm[0]:
                either.register(source, select.POLLIN)
        while not _CAN_FORK or self._alarm[0] not in dict(either.poll()):
            data = pipe.read(1 << 16)
            if not data:
                return pipe.close()
            text = data.decode(errors="replace")
            self._last_words.extend(text.splitlines())
            with contextlib.suppress(AttributeError, OSError, ValueError):
                sys.stderr.write(text)


def _write_all(pipe: IO[bytes], chunks: Sequence[Chunk]) -> None:
    for chunk in chunks:
        rest = memoryview(chunk)
        while rest:
            rest = rest[pipe.write(rest):]


_lock = threading.RLock()
_current: Worker | None = None


def current() -> Worker:
    """The running worker, which is started if there is none."""
    global _current
    with _lock:
        if _current is None or _current.has_ended or _current.process.poll() is not None:
            if _current is not None:
                _current.stop()
            _current = Worker()
        return _current


def open_call() -> tuple[Worker, int, Inbox]:
    """Under the lock, so that no pause comes between finding the worker and opening the call."""
    with _lock:
        worker = current()
        return (worker, *worker.open())


@atexit.register
def shutdown() -> None:
    """Ends the worker, which frees its memory. The next call starts another."""
    global _current
    with _lock:
        worker, _current = _current, None
    if worker is not None:
        worker.stop()


def _before_fork() -> None:
    if _lock.acquire(blocking=False):
        try:
            if _current is not None:
                _current.pause()
        finally:
            _lock.release()


def _after_fork() -> None:
    global _current, _lock
    _lock = threading.RLock()
    worker, _current = _current, None
    if worker is not None:
        worker.disown()


if _CAN_FORK:
    os.register_at_fork(before=_before_fork, after_in_child=_after_fork)
