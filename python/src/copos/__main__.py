"""The command ``copos``, as the wheel installs it."""

import os
import signal
import subprocess
import sys

from ._errors import WorkerError
from ._launcher import command


def main() -> None:
    try:
        words = [*command(), *sys.argv[1:]]
        if os.name == "posix":
            os.execvp(words[0], words)
        # Windows cannot replace a process. Ctrl-C reaches both, and it is for Java to print the best answer so far.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        sys.exit(subprocess.call(words))
    except (WorkerError, OSError) as error:
        print(f"copos: error: {error}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main()
