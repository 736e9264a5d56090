"""The subcommand that looks for cliffs."""

import inspect
import sys

import pytest

import repstab
from bench.cliffs.calls import CALLS
from bench.cliffs.graphs import easy_instance
from bench.commands import cliffs
from bench.outcome import Outcome
from bench.solvers.packages import Package

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")


def test_every_public_function_has_a_call():
    members = [*vars(repstab).items(), *inspect.getmembers(repstab.Graph)]
    public = {name for name, member in members if inspect.isfunction(member) and name[0] != "_"}
    assert public == {name.partition(",")[0] for name in CALLS}


def test_every_call_counts_its_output(session):
    caller, grid = Package("repstab", cliffs.measure), easy_instance("grid", 16)
    outputs = {name: session.prove(caller, grid, call=name).value for name in CALLS}
    assert [name for name in CALLS if not outputs[name]] == ["separate, x = 1/2"]  # No odd cycle.
    assert (outputs["read"], outputs["solve"], outputs["maximal_sets, all cliques"]) == (40, 8, 48)


def test_the_peak_is_that_of_the_call(session):
    caller = Package("repstab", cliffs.measure)
    large, small = (
        session.prove(caller, easy_instance("edgeless", n), call="complement") for n in (2000, 20)
    )
    assert small.peak_bytes < 2e6 < 15e6 < large.peak_bytes


@pytest.mark.parametrize(
    ("time", "memory", "output", "cell"),
    [(1, 1, 1, "1.0, 1.0"), (2, 1, 1, "10.0, 1.0"), (1, 2, 1, "1.0, 10.0"), (2, 2, 2, "1.0, 1.0")],
)
def test_growth_beyond_input_and_output_fails(
    bench, session, monkeypatch, time, memory, output, cell
):
    """The parameters are exponents of the number of vertices."""

    def run(_, graph, *rest, call):
        n = graph.n
        return Outcome("proved", value=n**output, cpu_seconds=n**time, peak_bytes=1000 * n**memory)

    monkeypatch.setattr(session, "run", run)
    is_cliff = cell != "1.0, 1.0"
    printed = bench("cliffs", "solve", "--families", "path", "random-6", code=is_cliff)
    assert f"{cell} |         - |" in printed
    assert ("CLIFF: solve on path" in printed) == is_cliff
