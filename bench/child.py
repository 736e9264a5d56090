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

from bench.outcome import Outcome

_HERE = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Child:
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


def run_child(command: Sequence[str], seconds: float, stdin: Path | None = None) -> Child:
    """Run `command`, whose first word is a path, and kill it after `seconds` of wall time."""
    environment = dict(os.environ, OPENBLAS_NUM_THREADS="1")
    with tempfile.NamedTemporaryFile("r") as report, open(stdin or os.devnull, "rb") as source:
        launcher = [sys.executable, "-I", "-S", str(_HERE / "launcher.py")]
        with subprocess.Popen(
            [*launcher, report.name, str(seconds), *command],
            stdin=source,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=_HERE.parent,
            env=environment,
            errors="replace",
        ) as process:
            try:
                output, _ = process.communicate()
            except KeyboardInterrupt:
                process.send_signal(signal.SIGINT)
                raise
        code, capped, cpu_seconds, peak_bytes = report.read().split()
    return Child(int(code), capped == "1", float(cpu_seconds), int(peak_bytes), output)
