"""An index and graphs that the tests write, and a way to run a subcommand on them."""

from contextlib import closing

import pytest

from bench.__main__ import parse
from bench.record import Record
from bench.session import Session


@pytest.fixture(autouse=True)
def index(tmp_path, monkeypatch):
    edges = "".join(f"e {v} {v % 5 + 1}\n" for v in range(1, 6))
    (tmp_path / "c5.clq").write_text(f"p edge 5 5\n{edges}")
    (tmp_path / "index.tsv").write_text(
        "name\tfile\tproblem\tn\tm\toptimum\tknown\tsuites\tbest_peer\n"
        "right\tc5.clq\tstable\t5\t5\t2\tpublished\ttiny\t\n"
        "misprint\tc5.clq\tclique\t5\t5\t3\tpublished\ttiny\t\n"
    )
    monkeypatch.setenv("REPSTAB_INSTANCES", str(tmp_path))


@pytest.fixture(scope="session")
def session(tmp_path_factory):
    """The tests share it, since a worker takes longer to start than to serve a test."""
    with closing(Session(Record(tmp_path_factory.mktemp("bench") / "runs.jsonl", {}))) as session:
        yield session


@pytest.fixture
def bench(session, capsys):
    """Runs a subcommand, expects an exit code, and returns what was printed."""

    def run(*words, code=0):
        command, args = parse(list(map(str, words)))
        assert (command.main(args, session) or 0) == code
        return capsys.readouterr().out

    return run
