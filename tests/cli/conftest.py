import pytest

from repstab._cli import main

FILES = {
    "paw.clq": "p edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 2 4\n",
    "path.csv": 'source,target\nann,"bob, jr"\n"bob, jr",#3\n',
    "pay.csv": 'ann,1\n"bob, jr",2.5\n"#3",1\n',
    "broken.clq": "p edge 4 1\ne 1 9\n",
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command line among the sample files; gives its exit code, output and errors."""
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    return lambda line: (main(line.split()), *capsys.readouterr())
