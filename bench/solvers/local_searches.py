"""Peers that search for a good set until a time limit, and prove nothing."""

from __future__ import annotations

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from bench.instance import Instance
from bench.outcome import Outcome, with_checked_set
from bench.solvers.child import run_child
from bench.solvers.inputs import write_metis


@dataclass(frozen=True)
class LocalSearch:
    """A program that takes CHILS's arguments, and writes its set with vertices counted from 1.

    It may print a line `bound B`, in the weights of its input.
    """

    name: str
    unweighted: bool = True
    weighted: bool = True
    mode: tuple[str, ...] = ("-p", "1")
    path: str = ""

    def attempt(self, instance: Instance, cap: float, options: dict[str, Any]) -> Outcome:
        """Search once, and check the set. The time is the CPU time of the process."""
        takes = self.unweighted if instance.weights is None else self.weighted
        if not takes or "time_limit" not in options:
            return Outcome("unfit")
        with tempfile.TemporaryDirectory() as folder:
            source, out = (
                write_metis(instance.posed_as("stable"), Path(folder)),
                Path(folder, "set"),
            )
            flags = {"-g": source, "-o": out, "-t": options["time_limit"]}
            flags |= {"-r": options.get("seed", 0), "-c": 1}
            words = [str(word) for pair in flags.items() for word in pair]
            child = run_child([self.path, *words, *self.mode], cap)
            if not out.exists():
                return child.without_answer(cap)
            vertices = np.array(out.read_text().split(), dtype=np.int64) - 1
        printed = re.search(r"^bound (\S+)", child.output, re.MULTILINE)
        bound = float(printed[1]) / (1000 if instance.is_fractional else 1) if printed else None
        outcome = Outcome("open", child.cpu_seconds, bound=bound, peak_bytes=child.peak_bytes)
        return with_checked_set(outcome, instance, vertices)


LOCAL_SEARCHES = (
    LocalSearch("CHILS"),
    LocalSearch("CHILS-full", mode=("-p", "4", "-s", "0.2")),  # Four solutions, which take turns.
    LocalSearch("NuMVC", weighted=False),
    LocalSearch("libmpopt", unweighted=False),
)
