"""The words that start the command: a launcher script, or the machine's own Java with the pure wheel's jars."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from ._errors import WorkerError

_PACKAGE = Path(__file__).resolve().parent
_OLDEST_JAVA = 17
_HOW_TO_GET_JAVA = (
    f"copos needs Java {_OLDEST_JAVA} or newer. Install it with 'conda install -c conda-forge openjdk', with "
    "'winget install EclipseAdoptium.Temurin.21.JRE' on Windows, with 'brew install --cask temurin' on macOS, or "
    "from your Linux distribution. If it is not on the PATH, set JAVA_HOME to its folder.")

#: Keeps a child process from opening a window of its own, and from getting the console's Ctrl-C.
NO_CONSOLE: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)


def command() -> list[str]:
    if "COPOS_COMMAND" in os.environ:
        return [os.environ["COPOS_COMMAND"]]
    jars = sorted((_PACKAGE / "dist" / "jars").glob("*.jar"))
    if jars:
        return [*_java(), "-cp", os.pathsep.join(map(str, jars)), "org.copos.cli.Main"]
    linked = _PACKAGE / "dist" / "bin" / "copos"
    return [str(linked if linked.exists() else _PACKAGE.parents[2] / "copos")]


def _java() -> list[str]:
    """The first Java that is new enough and starts, with its options."""
    homes = [os.environ.get("COPOS_JAVA_HOME")]
    folders = [os.path.join(home, "bin") if home else None for home in
               (homes if homes[0] else [os.environ.get("JAVA_HOME"), None])]
    options, causes = _options(), []
    for java in filter(None, dict.fromkeys(shutil.which("java", path=folder) for folder in folders)):
        try:
            trial = subprocess.run([java, *options, "-version"], stdin=subprocess.DEVNULL, capture_output=True,
                                   text=True, errors="replace", creationflags=NO_CONSOLE)
        except OSError as error:
            causes.append(f"{java} could not start: {error}")
            continue
        version = re.search(r'version "((\d+)[^"]*)"', trial.stderr)
        if version and int(version[2]) >= _OLDEST_JAVA:
            return [java, *options]
        causes.append(f"{java} is version {version[1]}." if version else
                      f"{java} could not start: {trial.stderr.strip()}")
    raise WorkerError("\n".join([*(causes or ["No Java was found."]), _HOW_TO_GET_JAVA]))


def _options() -> list[str]:
    """Those of config/jvm.options that every Java knows, and then the user's."""
    given = " ".join(os.environ.get(name, "") for name in
                     ("COPOS_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"))
    # The JVM refuses two collectors. An old Windows console does not know the codes that redraw a line.
    collector = [] if re.search(r"\+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC", given) else ["-XX:+UseSerialGC"]
    live = sys.stderr is not None and sys.stderr.isatty() and (os.name == "posix" or "WT_SESSION" in os.environ)
    return [*collector, "-XX:MaxRAMPercentage=75", "-XX:-UsePerfData", "-XX:+DisplayVMOutputToStderr",
            f"-Dcopos.terminal={str(live).lower()}", *os.environ.get("COPOS_JAVA_OPTS", "").split()]
