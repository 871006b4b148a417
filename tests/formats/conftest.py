import pytest

from satlevel.formats import read


@pytest.fixture
def write(tmp_path):
    """Write text or bytes to a file, and give its path."""

    def write(name, content):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def load(write):
    """Read a graph from a file with the given name and content."""
    return lambda name, content, **options: read(write(name, content), **options)
