"""Times the Python package for PythonSuite, and prints one figure on each line. A wrong answer is an AssertionError."""

import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable

import numpy as np

import copos
from copos import _worker

FIRST_ANSWER = "import copos; assert copos.copositive([[1, -2], [-2, 1]]).verdict == 'not-copositive'"


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def matrices(count: int) -> np.ndarray:
    """With a unit diagonal and the other entries uniform on [−0.6, 1], about half are copositive."""
    upper = np.triu(np.random.default_rng(count).uniform(-0.6, 1, (count, 6, 6)), 1)
    return upper + upper.swapaxes(1, 2) + np.eye(6)


def verdicts_one_by_one(stack: np.ndarray) -> list:
    return [copos.copositive(matrix).verdict for matrix in stack]


def worker_megabytes() -> float:
    status = Path(f"/proc/{_worker.current().process.pid}/status").read_text()
    return int(status.split("VmRSS:")[1].split()[0]) * 1024 / 1e6


def main(calls: int) -> None:
    runs = [seconds(lambda: subprocess.run([sys.executable, "-c", FIRST_ANSWER], check=True)) for _ in range(5)]
    print("first", statistics.median(runs))

    copos.copositive([[1]])
    stack = matrices(1000)
    print("early", seconds(lambda: verdicts_one_by_one(stack)) / len(stack))
    rounds = []
    for _ in range(calls // len(stack)):
        rounds.append((seconds(lambda: verdicts_one_by_one(stack)) / len(stack), worker_megabytes()))
    print("later", statistics.median(each for each, _ in rounds))
    print("before", rounds[len(rounds) // 2 - 1][1])
    print("after", rounds[-1][1])

    assert copos.copositive(stack).verdict.tolist() == verdicts_one_by_one(stack)
    stack = matrices(10_000)
    print("stack", statistics.median(seconds(lambda: copos.copositive(stack).verdict) for _ in range(3)) / len(stack))

    # One diagonal entry is the least of all, so next to nothing is left to search.
    large = np.random.default_rng(0).uniform(size=(5000, 5000))
    large += large.T
    large[0, 0] = -1
    overheads = []
    for _ in range(3):
        start = time.perf_counter()
        result = copos.stqp(large)
        overheads.append(time.perf_counter() - start - result.seconds)
        assert result.value == -1
    print("large", statistics.median(overheads))


if __name__ == "__main__":
    main(int(sys.argv[1]))
