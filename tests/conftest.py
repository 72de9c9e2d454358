import pytest


@pytest.fixture
def progress_file(tmp_path, monkeypatch):
    """Save progress, in a folder of the test's own."""
    monkeypatch.delenv("CHARPOLY_EDU_PROGRESS")
    monkeypatch.chdir(tmp_path)
    return tmp_path / "charpoly-progress.json"
