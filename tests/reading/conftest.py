import pytest

from explorer import Triple
from explorer.reading.profiles import from_file
from tests.reading.stating import read_with


@pytest.fixture
def read(tmp_path):
    """A file's profiles, and its notes as one text."""

    def call(content, triple=(3, 6, 4)):
        (tmp_path / "file").write_text(content, encoding="utf-8")
        source = from_file(Triple(*triple), str(tmp_path / "file"))
        return [profile for _, profile in source.profiles], " | ".join(source.notes)

    return call


@pytest.fixture
def stated():
    return read_with
