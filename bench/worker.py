"""`python -m bench.worker FOLDER` times one package on the job saved in FOLDER.

It may run in another environment, with another NumPy, so jobs are JSON and `.npy` files.
"""

from __future__ import annotations

import json
import signal
import sys
import time
from dataclasses import asdict
from pathlib import Path

import numpy as np

from bench import adapters
from bench.instance import Instance
from bench.outcome import Outcome, fastest


def main(folder: Path) -> None:
    """Leave `outcome.json` and `vertices.npy`, or die of SIGALRM at the cap."""
    job = json.loads((folder / "job.json").read_text())
    weights = np.load(folder / "weights.npy") if job["weighted"] else None
    instance = Instance(job["problem"], job["n"], np.load(folder / "edges.npy"), weights)
    task = adapters.Task(instance, job["time_limit"], job["options"], job["cliques"])

    def attempt() -> Outcome:
        search = getattr(adapters, job["adapter"])(task)
        # With no handler, the signal ends the process even inside native code.
        signal.setitimer(signal.ITIMER_REAL, job["cap"])
        start = time.perf_counter()
        answer = search()
        seconds = time.perf_counter() - start
        signal.setitimer(signal.ITIMER_REAL, 0)
        np.save(folder / "vertices.npy", np.asarray(answer.vertices, dtype=np.int64))
        outcome = Outcome(
            "proved" if answer.is_optimal else "open",
            seconds,
            answer.value,
            answer.bound,
            answer.nodes,
            engines=answer.engines,
        )
        # Saved at once, so that a repeat that runs into the cap does not undo a proof.
        save(outcome)
        return outcome

    def save(outcome: Outcome) -> None:
        (folder / "outcome.json").write_text(json.dumps(asdict(outcome)))

    save(fastest(attempt, job["repeats"]))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
