"""The pure wheel, from the jars of the last build, and the source distribution."""

import importlib.util
import os
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest
from pip._vendor.packaging import tags

ROOT = Path(__file__).parents[2]
_spec = importlib.util.spec_from_file_location("copos_backend", ROOT / "python/backend/copos_backend.py")
backend = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(backend)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    if not (ROOT / "copos-cli/target/dependencies.txt").exists() or not shutil.which("java"):
        pytest.skip("it needs the jars of mvn package, and Java on the PATH")
    folder = tmp_path_factory.mktemp("a site")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(backend, "_package", lambda: None)
        name = backend.build_wheel(folder, {"pure": "true"})
    assert name.endswith("-py3-none-any.whl")
    zipfile.ZipFile(folder / name).extractall(folder)
    return folder


def run(site, *words, **environment):
    return subprocess.run([sys.executable, *words], cwd=site, text=True, capture_output=True,
                          env={"PATH": os.devnull, **environment})


def test_the_pure_wheel_needs_only_java(site):
    home = str(Path(shutil.which("java")).resolve().parents[1])
    for jar in (site / "copos/dist/jars").iterdir():
        assert not [name for name in zipfile.ZipFile(jar).namelist() if name.endswith((".so", ".dll", ".dylib"))]
    # Python for Windows lacks these.
    script = ("import os, select, numpy, subprocess; del os.register_at_fork, os.fork, select.poll\n"
              "import copos; print(copos.stqp([[2, -1], [-1, 2]]).value)")
    finished = run(site, "-c", script, JAVA_HOME=home)
    assert (finished.stderr, finished.stdout) == ("", "0.5\n")
    finished = run(site, "-m", "copos", "qp", "copos/dist/examples/box-qp.json", PATH=os.path.join(home, "bin"))
    assert finished.returncode == 0 and "solved" in finished.stdout


def test_without_a_new_enough_java_it_says_how_to_get_one(site, tmp_path):
    finished = run(site, "-m", "copos", "--version")
    assert finished.returncode == 2 and "No Java was found" in finished.stderr and "winget" in finished.stderr
    (tmp_path / "java").write_text("#!/bin/sh\necho 'java version \"1.8.0_402\"' >&2\n")
    (tmp_path / "java").chmod(0o755)
    finished = run(site, "-c", "import copos; copos.stqp([[1]])", PATH=str(tmp_path))
    assert "is version 1.8.0_402" in finished.stderr and "needs Java 17 or newer" in finished.stderr


def test_the_source_distribution_holds_only_tracked_files(tmp_path, monkeypatch):
    for name in "tracked é.txt", "private.txt":
        (tmp_path / name).touch()
    monkeypatch.setattr(backend, "ROOT", tmp_path)
    subprocess.run(["git", "init", "-q"], cwd=tmp_path, check=True)
    subprocess.run(["git", "add", "tracked é.txt"], cwd=tmp_path, check=True)
    with tarfile.open(tmp_path / backend.build_sdist(tmp_path)) as archive:
        assert archive.getnames() == [f"{backend.NAME}/tracked é.txt", f"{backend.NAME}/PKG-INFO"]
        assert archive.extractfile(f"{backend.NAME}/PKG-INFO").readline() == b"Metadata-Version: 2.2\n"


@pytest.mark.parametrize("machine", ["arm64", "x86_64"])
def test_pip_accepts_the_tag_for_macos(machine, monkeypatch):
    monkeypatch.setattr(backend.platform, "system", lambda: "Darwin")
    monkeypatch.setattr(backend.platform, "machine", lambda: machine)
    assert backend._platform_tag() in tags.mac_platforms((14, 2), machine)
