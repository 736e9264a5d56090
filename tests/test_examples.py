import doctest
import runpy
import sys
from pathlib import Path

import pytest
from oracle import is_stable

ROOT = Path(__file__).parent.parent


def run(name, monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", [name, *arguments])
    return runpy.run_path(str(ROOT / "examples" / name))


def test_scheduling(monkeypatch, capsys):
    run("scheduling.py", monkeypatch)
    assert capsys.readouterr().out.endswith("129 votes, optimal\n")


def test_exams(monkeypatch, capsys):
    names = run("exams.py", monkeypatch)
    assert capsys.readouterr().out.endswith("4 slots, and at least 4 are needed\n")
    slot_of = names["result"].assignment
    assert all(len({slot_of[e] for e in own}) == len(own) for own in names["exams_of"].values())


def test_point_clouds(monkeypatch, capsys):
    run("point_clouds.py", monkeypatch)
    assert capsys.readouterr().out.endswith("50 of them right\nrotation 40 degrees\n")


def test_map_labels(monkeypatch, tmp_path):
    names = run("map_labels.py", monkeypatch, str(tmp_path / "map.png"))
    assert names["result"].is_optimal
    assert is_stable(names["overlap"], names["result"].vertices)
    assert (tmp_path / "map.png").read_bytes().startswith(b"\x89PNG")


def test_cutting_planes(monkeypatch):
    bounds = run("cutting_planes.py", monkeypatch)["bounds"]
    assert bounds == sorted(bounds, reverse=True)
    assert bounds[-1] < 0.8 * bounds[0]


@pytest.mark.parametrize(
    "name", ["api.md", "best-sets.md", "colouring.md", "groups.md", "limits.md", "recipes.md"]
)
def test_the_pages_show_what_really_happens(name):
    page = (ROOT / "docs" / name).read_text().replace("```", "")
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(page, {}, "", "", 0))
    assert outcome.attempted and not outcome.failed


def test_the_readme_example_runs(capsys):
    source = (ROOT / "README.md").read_text().partition("```python")[2].partition("```")[0]
    names = {}
    exec(source, names)
    assert is_stable(names["adj"] | names["adj"].T, names["result"].vertices)
    assert capsys.readouterr().out.startswith("optimal")
