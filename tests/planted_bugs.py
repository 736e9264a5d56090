"""Shows that the audit catches bugs where they happen: `python tests/planted_bugs.py`.

It copies the sources, plants every bug behind a switch, and builds the fuzzer once. Then it turns
on one bug at a time, and expects the audit's message for that very step. It needs what
`scripts/check-cpp` needs.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent


class Bug(NamedTuple):
    file: str  # In csrc.
    right: str  # An expression that occurs once.
    wrong: str
    message: str
    cases: str = ""  # The fuzzer's kind of case.


# fmt: off
BUGS = [
    Bug("lanes/bitset/explore/cover.hpp", "size <= room", "size <= room + 1",
        "a bitset node that holds a better set is pruned"),
    Bug("lanes/bitset/explore/cover.hpp", "failures > 0", "failures > 1",
        "a bitset node that holds a better set is pruned"),
    Bug("lanes/bitset/explore/simplicial.hpp", "weights && weights[u] > weights[v]", "false",
        "taking simplicial vertices loses weight"),
    Bug("lanes/reduce/neighbourhood.hpp", "(spare -= graph.weight(u)) < 0",
        "(spare -= graph.weight(u)) < -1", "loses weight of the witness"),
    Bug("lanes/reduce/neighbourhood.hpp", "!graph.adjacent(around[i], around[j])",
        "i < 2 && !graph.adjacent(around[i], around[j])", "rule loses weight of the witness"),
    Bug("lanes/cut/presolve.cpp", "weights[v] <= weights[u]", "true",
        "a node's presolve loses weight"),
    Bug("polytope/separate/lifting.cpp", "cut.rhs - static_cast<int>(most)",
        "cut.rhs - static_cast<int>(most) + 1", "a cut is violated"),
    Bug("polytope/separate/zero_half.cpp", "rhs / 2", "rhs / 2 - 1", "a cut is violated"),
    Bug("lanes/cut/worker.cpp", "lp_.bound().tighten(node_.bound)",
        "lp_.bound().tighten(node_.bound) - 1", "an LP's bound is below"),
    Bug("polytope/separate/local_cuts.cpp", "diagram_.heaviest(prices.data()).first",
        "diagram_.heaviest(prices.data()).first - 1", "a cut is violated"),
    Bug("lanes/dual/dual_lane.cpp", "best.weight + 1", "best.weight + 3",
        "rules out a vertex of a better set"),
    Bug("groups/reduce.cpp", "std::ranges::all_of(now.plain_edges().neighbours(by), sees)",
        "true", "drops a vertex that is not dominated"),
    Bug("groups/relaxation.cpp", "best.weight + 1", "best.weight + 3",
        "prices on groups rule out a vertex"),
    Bug("lanes/theta/theta_lane.cpp", "certificate_->bound()", "certificate_->bound() - 1",
        "theta's bound is below"),
    Bug("lanes/cores/core_engine.hpp", "bound_ -= price", "bound_ -= 2 * price",
        "a core takes the bound below"),
    Bug("lanes/sparse_clique/neighbourhoods.cpp", "bound += price", "bound += price - 1",
        "a neighbourhood's cover is below"),
    Bug("lanes/polynomial/chordal.cpp", "seen_by[u] != v", "false",
        "a chordal relaxation rules out"),
    Bug("lanes/folding/folded_graph.hpp", "weights_[u] <= weights_[v]", "true",
        "a rule of the folding search loses weight"),
    Bug("lanes/folding/expander.hpp", "floor - relaxed.gain()", "floor - relaxed.gain() + 1",
        "a folding node that holds a better set is pruned"),
    Bug("lanes/treewidth/tables.cpp", "std::max(values[j], taking[j])", "taking[j]", "table"),
    Bug("portfolio/race.cpp", "instance_.has_lists() && !has_limits()", "instance_.has_lists()",
        "an incumbent breaks a limit", "limits"),
    Bug("lanes/cut/presolve.cpp", "whole.limits ? 0 : kMostPresolvePasses", "kMostPresolvePasses",
        "an incumbent breaks a limit", "limits"),
    Bug("lanes/knapsack/node_bound.cpp", "((gap + 1) << problem_.shift) - 1",
        "((gap + 2) << problem_.shift) - 1", "a knapsack over cliques covers", "limits"),
    Bug("polytope/limit_rows.cpp", "static_cast<int>(outweighed)",
        "static_cast<int>(outweighed) + 1", "a cut is violated", "limits"),
]
# fmt: on

SWITCH = """
#include <cstdlib>
inline const int kPlanted = std::atoi(std::getenv("PLANTED"));
"""


def build(folder):
    sources = folder / "sources"
    shutil.rmtree(sources, ignore_errors=True)
    for name in "csrc", "cmake", "tests/cpp":
        shutil.copytree(ROOT / name, sources / name)
    for name in "CMakeLists.txt", "pyproject.toml":
        shutil.copy(ROOT / name, sources)
    for number, bug in enumerate(BUGS, 1):
        path = sources / "csrc" / bug.file
        both = f"(kPlanted == {number} ? ({bug.wrong}) : ({bug.right}))"
        path.write_text(path.read_text().replace(bug.right, both))
    (folder / "switch.hpp").write_text(SWITCH)
    options = ["-DREPSTAB_TESTS=ON", "-DREPSTAB_CLP=ON", "-DCMAKE_BUILD_TYPE=Planted"]
    flags = f"-DCMAKE_CXX_FLAGS=-O1 -w -include {folder / 'switch.hpp'}"
    subprocess.run(["cmake", "-S", sources, "-B", folder, *options, flags], check=True)
    jobs = f"-j{os.cpu_count()}"
    subprocess.run(["cmake", "--build", folder, jobs, "-t", "repstab_fuzz"], check=True)
    return folder / "tests" / "cpp" / "repstab_fuzz"


def first_failure(fuzzer, number, count, kind=""):
    switches = dict(PLANTED=str(number), REPSTAB_NO_SHRINKING="1", REPSTAB_AUDIT_ALL="1")
    run = subprocess.run(
        [fuzzer, "0", str(count), kind], env=os.environ | switches, capture_output=True, text=True
    )
    return (run.stdout + run.stderr).partition("\n")[0] if run.returncode else None


def main():
    fuzzer = build(ROOT / "build-planted")
    if failure := first_failure(fuzzer, 0, 2000):
        return f"with no bug: {failure}"
    missed = 0
    for number, bug in enumerate(BUGS, 1):
        failure = first_failure(fuzzer, number, 50_000, bug.cases) or "no case failed"
        caught = "audit: " in failure and bug.message in failure
        print("caught" if caught else "MISSED", f"{bug.file}, `{bug.wrong}`: {failure}", flush=True)
        missed += not caught
    return missed


if __name__ == "__main__":
    sys.exit(main())
