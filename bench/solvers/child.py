"""Running a command in a child process, under a cap, with its own peak memory measured."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from bench.outcome import Outcome

NO_CAP = 1e8  # Seconds. A timer takes no infinity.

_HERE = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Ended:
    """A child that has ended; `output` is its standard output and error together."""

    code: int
    capped: bool
    cpu_seconds: float
    peak_bytes: int
    output: str

    def without_answer(self, cap: float) -> Outcome:
        """The outcome of a solver that left no answer: a time-out at `cap`, or an error."""
        if self.capped:
            return Outcome("timeout", cap, peak_bytes=self.peak_bytes)
        last_line = self.output.strip().rpartition("\n")[2]
        return Outcome("error", note=f"exit code {self.code}: {last_line}")


class Child:
    """A running `command`, whose first word is a path. It is killed after `seconds`."""

    def __init__(self, command: Sequence[str], seconds: float, stdin: IO[bytes] | int) -> None:
        self._folder = tempfile.TemporaryDirectory()
        self.folder = Path(self._folder.name)  # For its files, until it has ended.
        launcher = [sys.executable, "-I", "-S", str(_HERE / "launcher.py")]
        self.process = subprocess.Popen(
            [*launcher, str(self.folder / "usage"), str(seconds), *command],
            stdin=stdin,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=_HERE.parents[1],
            env=dict(os.environ, OPENBLAS_NUM_THREADS="1"),
            errors="replace",
        )

    def kill(self) -> None:
        """Have the launcher kill the command."""
        self.process.send_signal(signal.SIGINT)

    def wait(self) -> Ended:
        """Close its input, and wait for its end."""
        with self._folder, self.process:
            try:
                output, _ = self.process.communicate()
            except KeyboardInterrupt:
                self.kill()
                raise
            code, capped, cpu_seconds, peak_bytes = (self.folder / "usage").read_text().split()
        return Ended(int(code), capped == "1", float(cpu_seconds), int(peak_bytes), output)


def run_child(command: Sequence[str], seconds: float, stdin: Path | None = None) -> Ended:
    """Run a child to its end, with the file `stdin` as its input."""
    with open(stdin or os.devnull, "rb") as source:
        return Child(command, seconds, source).wait()
