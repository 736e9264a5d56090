"""Prepares the process: Ctrl-C, and the test rigs on the import path."""

import signal
import sys

from build_rigs import build_rigs


def pytest_configure(config):
    # A shell ignores Ctrl-C in a background job, and the tests' own children would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.path.append(str(build_rigs()))
