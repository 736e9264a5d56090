"""The format of all results, in JSON Lines: first the settings, then a line for each run."""

from __future__ import annotations

import json
import os
import platform
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from bench.outcome import Outcome


def _hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = (line.partition(": ")[2] for line in lines if line.startswith("model name"))
    return f"{next(models, platform.machine())}, {os.cpu_count()} CPUs, {platform.system()}"


@dataclass(frozen=True)
class Record:
    """A file of results, which is created with its first run."""

    path: Path
    settings: dict[str, Any]

    def add(self, row: str, solver: str, outcome: Outcome, **options: Any) -> None:
        """Add one run, which is on disk when this returns."""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self.path.open("a") as file:
            lines = [] if file.tell() else [{**self.settings, "hardware": _hardware()}]
            lines.append({"row": row, "solver": solver, "options": options, **asdict(outcome)})
            file.writelines(json.dumps(line, default=str) + "\n" for line in lines)


def load(path: Path, command: str) -> tuple[dict[str, Any], dict[str, dict[str, Outcome]]]:
    """The settings of a record of `command`, and its last outcome for each row and solver."""
    settings, *runs = map(json.loads, path.read_text().splitlines())
    if settings["command"] != command:
        raise SystemExit(f"{path} is a record of `{settings['command']}`, not of `{command}`")
    rows: dict[str, dict[str, Outcome]] = {}
    for run in runs:
        row, solver, _ = run.pop("row"), run.pop("solver"), run.pop("options")
        rows.setdefault(row, {})[solver] = Outcome(**run)
    return settings, rows
