"""Puts the test rigs, which `pip install` leaves in its build directory, on the import path."""

import os
import signal
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import pytest


def pytest_configure(config):
    # A shell ignores Ctrl-C in a background job, and the tests' own children would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    root = Path(__file__).parent.parent
    folders = os.environ.get("SKBUILD_BUILD_DIR", "build-cp3*")
    built = list(root.glob(f"{folders}/repstab/tests/rigs/rigs{EXTENSION_SUFFIXES[0]}"))
    if not built:
        raise pytest.UsageError('the test rigs are not built: run pip install ".[test]" here')
    sys.path.append(str(max(built, key=lambda module: module.stat().st_mtime).parent))
