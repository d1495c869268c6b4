"""Builds the wheels, as PEP 517 and PEP 660 ask. It needs only the standard library, so pip downloads nothing for it.

The usual wheel holds a Java runtime for the system that builds it. With the setting ``pure=true``, or where there is
no POSIX shell to link a runtime, the wheel holds only jars, and runs on any system with Java 17 or newer.
"""

from __future__ import annotations

import base64
import csv
import hashlib
import io
import os
import platform
import shutil
import subprocess
import sysconfig
import tarfile
import zipfile
from pathlib import Path
from typing import Mapping
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
VERSION = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
NAME = f"copos-{VERSION}"
NOT_BUILT = "copos: error: the wheel was not built; it needs Maven and a JDK 25 or newer"
METADATA = f"""\
Metadata-Version: 2.2
Name: copos
Version: {VERSION}
Summary: Copositive programming, nonconvex quadratic programs, and tests of copositivity and complete positivity
License: Apache-2.0; the libraries and any Java runtime in copos/dist have the licences that NOTICE lists
Requires-Python: >=3.9
Requires-Dist: numpy>=1.24
Description-Content-Type: text/markdown

""".encode() + (ROOT / "docs" / "python.md").read_bytes()


def build_wheel(
    wheel_directory: str, config_settings: Mapping[str, object] | None = None, metadata_directory: object = None
) -> str:
    pure = str((config_settings or {}).get("pure", os.name != "posix")).lower()
    if pure not in ("true", "false"):
        raise SystemExit(f"copos: error: the setting pure is true or false, not '{pure}'")
    files = _under("copos", ROOT / "python/src/copos")
    if pure == "false":
        return _wheel(wheel_directory, _platform_tag(), {**files, **_under("copos/dist", _link())})
    _package()
    for folder in "docs", "examples":
        files.update(_under(f"copos/dist/{folder}", ROOT / folder, leaving_out="target"))
    return _wheel(wheel_directory, "any", {**files, **{f"copos/dist/jars/{jar.name}": jar for jar in _jars()}})


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The package is used where it is, and runs the checkout's launcher."""
    return _wheel(wheel_directory, "any", {"copos.pth": os.fsencode(ROOT / "python/src") + b"\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    def without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
        return entry

    tracked = shutil.which("git") and subprocess.run(["git", "ls-files", "-z"], cwd=ROOT, capture_output=True).stdout
    if not tracked:
        raise SystemExit("copos: error: the source distribution holds the files that git tracks, so it needs a clone")
    with tarfile.open(Path(sdist_directory) / f"{NAME}.tar.gz", "w:gz", format=tarfile.PAX_FORMAT) as archive:
        for name in os.fsdecode(tracked).split("\0")[:-1]:
            if (ROOT / name).exists():
                archive.add(ROOT / name, f"{NAME}/{name}", recursive=False, filter=without_owner)
        info = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        info.size = len(METADATA)
        archive.addfile(info, io.BytesIO(METADATA))
    return f"{NAME}.tar.gz"


def _platform_tag() -> str:
    # Python's own tag may name a minor version of macOS, which pip refuses, or both processors. The runtime is for one
    # processor, and for macOS 11 or newer.
    if platform.system() == "Darwin":
        return f"macosx_11_0_{platform.machine()}"
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")


def _package() -> None:
    maven = shutil.which("mvn")
    words = "--batch-mode --quiet -Dquick -Dmaven.test.skip --projects copos-cli --also-make package".split()
    if maven is None or subprocess.run([maven, *words], cwd=ROOT, stdin=subprocess.DEVNULL).returncode != 0:
        raise SystemExit(NOT_BUILT)


def _jars() -> list[Path]:
    """The command's jars. That of HiGHS and SCIP is left out: it is for one system, and needs Java 25."""
    target = ROOT / "copos-cli" / "target"
    jars = map(Path, os.fsdecode((target / "dependencies.txt").read_bytes()).strip().split(os.pathsep))
    return [target / f"copos-cli-{VERSION}.jar", *(jar for jar in jars if not jar.name.startswith("copos-oracle-milp"))]


def _link() -> Path:
    """Builds the linked runtime. The script says what to install if Maven or a JDK is missing."""
    if shutil.which("sh") is None:
        raise SystemExit("copos: error: linking a runtime needs a POSIX shell; the setting pure=true needs none")
    script = 'root=$1; . "$root/config/find-jdk.sh"; build_module copos-dist'
    if subprocess.run(["sh", "-c", script, "sh", str(ROOT)]).returncode != 0:
        raise SystemExit(NOT_BUILT)
    return ROOT / "copos-dist" / "target" / NAME


def _under(prefix: str, folder: Path, leaving_out: str = "") -> dict[str, Path]:
    return {f"{prefix}/{file.relative_to(folder).as_posix()}": file
            for file in sorted(folder.rglob("*"))
            if file.is_file() and file.suffix != ".pyc" and leaving_out not in file.relative_to(folder).parts}


def _wheel(directory: str, system: str, files: Mapping[str, Path | bytes]) -> str:
    tag, info = f"py3-none-{system}", f"{NAME}.dist-info"
    pure = str(system == "any").lower()
    files = {
        **files,
        f"{info}/LICENSE": ROOT / "LICENSE",
        f"{info}/NOTICE": ROOT / "NOTICE",
        f"{info}/METADATA": METADATA,
        f"{info}/entry_points.txt": b"[console_scripts]\ncopos = copos.__main__:main\n",
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: copos\nRoot-Is-Purelib: {pure}\nTag: {tag}\n".encode(),
    }
    record = io.StringIO()
    with zipfile.ZipFile(Path(directory) / f"{NAME}-{tag}.whl", "w") as wheel:
        for name, source in files.items():
            content = source.read_bytes() if isinstance(source, Path) else source
            _add(wheel, name, content, executable=isinstance(source, Path) and bool(source.stat().st_mode & 0o100))
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            csv.writer(record).writerow([name, f"sha256={digest}", len(content)])
        csv.writer(record).writerow([f"{info}/RECORD", "", ""])
        _add(wheel, f"{info}/RECORD", record.getvalue().encode(), executable=False)
    return f"{NAME}-{tag}.whl"


def _add(wheel: zipfile.ZipFile, name: str, content: bytes, executable: bool) -> None:
    entry = zipfile.ZipInfo(name)
    entry.external_attr = (0o100755 if executable else 0o100644) << 16
    wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
