"""The command under a batch system: signals, and writes that fail."""

import json
import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from long_cases import gnp
from oracle import is_stable
from stored import split_file

import repstab

COMMAND = [sys.executable, "-m", "repstab"]
HARD = gnp(500, 0.1)


@pytest.fixture(autouse=True)
def hard_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    np.savetxt("hard.txt", np.argwhere(np.triu(HARD)), "%d")


def saved():
    return split_file(Path("search").read_bytes())[0]


def test_sigterm_prints_writes_and_saves_the_best_set():
    line = "solve hard.txt --json -o best.json --checkpoint search --threads 1 --time-limit 60"
    with subprocess.Popen(COMMAND + line.split(), stdout=subprocess.PIPE) as child:
        while not Path("search").exists():
            assert child.poll() is None
            time.sleep(0.01)
        time.sleep(0.2)
        child.terminate()
        child.terminate()  # As to the process, and then to its group.
        out = child.communicate()[0]
    assert child.returncode == 143
    record = json.loads(out)
    assert record == json.loads(Path("best.json").read_text())
    assert record["status"] == "stopped" and is_stable(HARD, record["vertices"])
    assert (saved()["score"], saved()["nodes"]) == (record["value"], record["stats"]["nodes"])


@pytest.mark.parametrize(
    ("module", "function", "has_answer"),
    [
        ("repstab._cli.solve", "load_graph", False),
        ("repstab._run", "Run._save", True),
        ("repstab._formats.solutions", "written", True),
    ],
)
def test_sigterm_while_reading_saving_or_writing(module, function, has_answer):
    script = f"""if True:
        import importlib, signal, sys
        from repstab._cli import main
        module = importlib.import_module("{module}")
        real = module.{function}
        module.{function} = lambda *given: signal.raise_signal(signal.SIGTERM) or real(*given)
        sys.exit(main("solve hard.txt --json --checkpoint search --time-limit 0".split()))
    """
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.returncode == 143
    if has_answer:
        assert json.loads(run.stdout)["value"] == saved()["score"]
    else:
        assert (run.stdout, run.stderr) == ("", "repstab: terminated\n")


def test_sigterm_within_an_exec_keeps_the_exit_code():
    script = """if True:
        import signal, repstab._cli.solve, sys
        sys.modules["repstab._cli.solve"].load_graph = lambda _: exec("signal.raise_signal(15)")
        sys.exit(repstab._cli.main())
    """
    Path("wrapper.py").write_text(script)
    assert subprocess.run([sys.executable, "-m", "wrapper", "solve", "hard.txt"]).returncode == 143


def test_the_library_installs_no_handler_and_the_command_leaves_none(run):
    def handlers(*_):
        return signal.getsignal(signal.SIGINT), signal.getsignal(signal.SIGTERM)

    before, during = handlers(), []
    repstab.solve(gnp(30, 0.3), checkpoint="search", callback=lambda _: during.append(handlers()))
    assert run("clique paw.clq")[0] == 0
    assert {*during, handlers()} == {before}


@pytest.mark.parametrize("linked", [False, True])
def test_a_failed_write_keeps_the_earlier_file_and_prints_the_set(linked):
    Path("best").write_text("earlier\n")
    if linked:
        os.link("best", "other name")
    before = set(os.listdir())
    run = subprocess.run(
        [*COMMAND, "cover", "hard.txt", "--time-limit", "0", "-o", "best"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        capture_output=True,
        text=True,
    )
    assert (run.returncode, run.stderr) == (2, "repstab: error: best: File too large\n")
    assert "Vertices:" in run.stdout
    assert Path("best").read_text() == "earlier\n"
    assert set(os.listdir()) == before


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_writing_keeps_links_and_permissions(run, link):
    target = Path("target")
    target.write_text("a longer, earlier content\n")
    target.chmod(0o640)
    link("target", "best")
    assert run("clique paw.clq -o best")[0] == 0
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("2\n3\n4\n", 0o640)


def test_writing_to_standard_output_by_its_name_keeps_a_redirection():
    with open("log", "a") as log:
        line = [*COMMAND, "solve", "-", "-o", "/dev/stdout"]
        subprocess.run(line, input=b"1 2\n2 3\n", stdout=log, check=True)
    assert Path("log").read_text().startswith("1\n3\nMaximum stable set")
