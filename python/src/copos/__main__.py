"""The command ``copos``, as the wheel installs it."""

import os
import sys

from ._worker import command


def main() -> None:
    os.execvp(command(), [command(), *sys.argv[1:]])


if __name__ == "__main__":
    main()
