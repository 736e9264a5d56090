"""Builds the module `rigs` around the core that `pip install` has left in its build directory."""

import os
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SOURCES = ROOT / "tests" / "rigs"
SUFFIX = EXTENSION_SUFFIXES[0]
ADVICE = 'run pip install ".[test]" here'


def changed(path):
    return path.stat().st_mtime_ns


def latest_core():
    """The module `_core` of the last install for this version of Python."""
    named = os.environ.get("SKBUILD_BUILD_DIR")
    builds = [ROOT / named] if named else ROOT.glob("build-cp3*")
    cores = [core for build in builds for core in build.glob(f"repstab/_core{SUFFIX}")]
    if not cores:
        raise pytest.UsageError(
            f"the tests need the build directory of an install: {ADVICE}, or set SKBUILD_BUILD_DIR"
        )
    return max(cores, key=changed)


def compile_rigs(wheel_build, folder):
    try:
        from ninja import BIN_DIR as NINJA_BIN_DIR

        from cmake import CMAKE_BIN_DIR
    except ImportError:
        raise pytest.UsageError(f"the tests need the packages cmake and ninja: {ADVICE}") from None
    print("Building the test rigs", file=sys.stderr, flush=True)
    (folder / "CMakeCache.txt").unlink(missing_ok=True)  # It may name another environment's tools.
    configure = [
        *("-S", SOURCES, "-B", folder, "-G", "Ninja"),
        f"-DCMAKE_MAKE_PROGRAM={Path(NINJA_BIN_DIR, 'ninja')}",
        f"-DPython_EXECUTABLE={sys.executable}",
        f"-DWHEEL_BUILD={wheel_build}",
    ]
    for arguments in configure, ["--build", folder]:
        command = [Path(CMAKE_BIN_DIR, "cmake"), *arguments]
        run = subprocess.run(command, capture_output=True, text=True)
        if run.returncode:
            cause = f"the test rigs did not build; if csrc has changed, {ADVICE}"
            raise pytest.UsageError(f"{run.stdout}{run.stderr}\n{cause}")


def build_rigs():
    """The folder that holds the module, which is built first if it is out of date.

    An edit in csrc counts only once it is installed, since the rigs must match the core's objects.
    """
    core = latest_core()
    wheel_build = core.parent.parent
    module = wheel_build / "rigs" / f"rigs{SUFFIX}"
    if not module.exists() or changed(module) < max(map(changed, [core, *SOURCES.iterdir()])):
        compile_rigs(wheel_build, module.parent)
        module.touch()  # Ninja leaves it alone if the change was none of its business.
    return module.parent
