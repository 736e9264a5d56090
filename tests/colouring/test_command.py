"""`repstab colour`, and `check` and `--plot` for its answers."""

import json
from pathlib import Path

import pytest

from repstab._cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("ring.csv").write_text('source,target\na,b\nb,"c, d"\n"c, d",#e\n"#e",=f\n=f,a\n')
    return lambda line: (main(line.split()), *capsys.readouterr())


@pytest.mark.parametrize("name", ["out.txt", "out.json"])
@pytest.mark.parametrize(
    ("flag", "words"), [("", "colouring: 3 colours"), ("--complement", "clique cover: 3 cliques")]
)
def test_what_it_writes_is_checked_and_taken_up_again(run, name, flag, words):
    code, out, _ = run(f"colour ring.csv {flag} -o {name}")
    assert code == 0
    assert f"Minimum {words}, proven optimal." in out
    assert run(f"check ring.csv {name}")[:2] == (
        0,
        f"Valid {words}. Whether it is optimal was not checked.\n",
    )
    assert run(f"color ring.csv {flag} --initial {name}")[0] == 0


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('a b\n"c, d" =f\n"#e"', "'a' and 'b' in one class, although they are adjacent"),
        ('a "c, d"\nb "#e"', "gives vertex '=f' 0 colours"),
        ("a z", "'z', which is not a vertex"),
        ('{"value": 2, "classes": [["a", "c, d"], ["b", "#e"], ["=f"]]}', "claims the value 2"),
    ],
)
def test_a_wrong_colouring_is_named(run, text, reason):
    Path("given").write_text(text)
    code, out, _ = run("check ring.csv given --problem colouring")
    assert code == 1
    assert reason in out


def test_a_target_sets_the_exit_code(run):
    assert run("colour ring.csv --target 3")[0] == 0
    code, out, _ = run("colour ring.csv --target 2 --json")
    assert (code, json.loads(out)["bound"]) == (1, 3)


@pytest.mark.parametrize("n", [5, 40])  # The second is drawn as a matrix.
def test_a_colouring_is_drawn(run, n):
    pairs = [(u, v) for u in range(n) for v in range(u) if (u + v) % 3]
    Path("pairs.txt").write_text("".join(f"{u} {v}\n" for u, v in pairs))
    assert run("colour pairs.txt --plot picture.png")[0] == 0
    assert Path("picture.png").read_bytes().startswith(b"\x89PNG")
