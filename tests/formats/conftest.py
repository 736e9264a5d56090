import warnings

import pytest

import repstab


@pytest.fixture
def read(tmp_path):
    """Reads text or bytes from a file of the given name. A warning that is not expected fails."""

    def read(content, name="graph", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return repstab.read(path, **options)

    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        yield read
