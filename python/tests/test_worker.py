"""The life of the worker: threads, forks, stops and deaths."""

import multiprocessing
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import copos
from copos import _progress, _worker

ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(copos.__file__).parents[1])}
#: A graph's matrix, on which the search takes hours.
HARD = np.triu(np.random.default_rng(0).uniform(size=(500, 500)) > 0.9, 1)
HARD = np.eye(500) + HARD + HARD.T


def minimum(k):
    return copos.stqp(k * np.eye(2)).value


def minimum_and_worker(k):
    return minimum(k), _worker.current().process.pid


def has_ended(pid):
    """Waits for it. An orphan may stay a zombie where nothing reaps it."""
    for _ in range(600):
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
        if not state.strip() or state.strip().startswith("Z"):
            return True
        time.sleep(0.05)
    return False


def test_threads_share_one_worker_and_get_their_own_answers():
    with ThreadPoolExecutor(16) as pool:
        values, workers = zip(*pool.map(minimum_and_worker, range(200)))
    assert values == pytest.approx(np.arange(200) / 2) and len(set(workers)) == 1


def test_forked_children_get_workers_of_their_own_which_end_with_them():
    _, own = minimum_and_worker(1)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        values, workers = zip(*pool.map(minimum_and_worker, range(6)))
        assert pool.apply(copos.stqp, ([[3]],)).value == 3
    assert values == pytest.approx(np.arange(6) / 2) and own not in workers
    assert all(map(has_ended, set(workers))) and minimum_and_worker(4) == (2, own)


def test_no_thread_runs_at_a_fork_which_python_would_warn_of():
    script = """if True:
        import copos, os, threading
        for k in range(20):
            assert copos.stqp([[k]]).value == k and threading.active_count() > 1
            if os.fork() == 0:
                os._exit(0)
            assert threading.active_count() == 1 and os.wait()[1] == 0"""
    run = subprocess.run([sys.executable, "-X", "dev", "-c", script], env=ENVIRONMENT, capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")


def test_a_short_call_passes_a_long_one_which_can_be_cancelled():
    cancel, searching = threading.Event(), threading.Event()
    with ThreadPoolExecutor() as pool:
        long = pool.submit(copos.stqp, HARD, cancel=cancel, progress=lambda progress: searching.set())
        try:
            assert searching.wait(60) and minimum(2) == 1
        finally:
            cancel.set()
    assert isinstance(long.exception(), copos.Cancelled)
    [best] = long.exception().results
    assert best.status == "interrupted" and best.value == pytest.approx(best.point @ HARD @ best.point)


def test_a_cancelled_stack_is_never_returned_as_if_it_were_whole():
    cancel = threading.Event()
    with pytest.raises(copos.Cancelled):
        copos.stqp([np.ones((500, 500)), HARD, HARD], cancel=cancel, progress=lambda progress: cancel.set())


def test_control_c_stops_the_call_and_spares_the_worker():
    _, before = minimum_and_worker(1)
    signals = [signal.SIGINT]

    def press_once(progress):
        if signals:
            signal.raise_signal(signals.pop())

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            copos.stqp(HARD, progress=press_once)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert caught.value.results[0].status == "interrupted" and minimum_and_worker(2) == (1, before)


def test_a_time_limit_is_a_status_and_long_work_shows_a_bar(capsys, monkeypatch):
    monkeypatch.setattr(_progress, "_SILENT_SECONDS", 0)
    assert copos.stqp(HARD, time_limit=1.5, progress=True).status == "time-limit"
    assert "\rcopos: " in capsys.readouterr().err


def test_if_the_worker_dies_the_call_raises_and_the_next_one_works():
    process = _worker.current().process
    with pytest.raises(copos.WorkerError, match="signal 9"):
        copos.stqp(HARD, progress=lambda progress: process.kill())
    assert minimum(2) == 1


def test_a_worker_that_cannot_start_says_why(monkeypatch):
    copos.shutdown()
    with monkeypatch.context() as patch:
        patch.setenv("COPOS_JAVA_OPTS", "-XX:+NoSuchOption")
        patch.setenv("JAVA_TOOL_OPTIONS", "-XX:+NoSuchOption")
        with pytest.raises(copos.WorkerError, match="NoSuchOption"):
            copos.stqp(np.eye(1000))
    assert minimum(2) == 1


def test_a_busy_worker_ends_when_its_parent_is_killed(tmp_path):
    np.save(tmp_path / "hard.npy", HARD)
    script = """if True:
        import copos, os
        def die(progress):
            print(copos._worker.current().process.pid, flush=True)
            os.kill(os.getpid(), 9)
        copos.stqp("hard.npy", progress=die)"""
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=ENVIRONMENT, capture_output=True)
    assert has_ended(int(run.stdout))


def test_the_protocol_works_over_a_socket_pair_which_some_languages_use_for_a_pipe():
    ours, theirs = socket.socketpair()
    with ours, ours.makefile("rb") as replies:
        with theirs:
            subprocess.run([*_worker.command(), "serve"], stdout=theirs, check=True,
                           input=b'{"id": 0, "words": ["stqp", "q"], "files": {"q": 1}}\n3')
        assert replies.readlines()[-1] == b'{"id":0,"exit":0}\n'


def test_a_script_leaves_quietly():
    run = subprocess.run([sys.executable, "-X", "dev", "-c", "import copos; print(copos.stqp([[2]]).value)"],
                         env=ENVIRONMENT, capture_output=True, text=True)
    assert (run.returncode, run.stdout, run.stderr) == (0, "2.0\n", "")
