import pytest

from tamiz.core import notices


@pytest.fixture
def saved(tmp_path):
    """Writes a CSV file, in which `|` ends a line."""

    def save(text):
        (tmp_path / "table.csv").write_text(text.replace("|", "\n") + "\n", encoding="utf-8")
        return tmp_path / "table.csv"

    return save


@pytest.fixture
def said():
    with notices.listening() as heard:
        yield lambda: " ".join(heard.messages())
