import pytest
from click.testing import CliRunner

from virtualwork.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a command in an empty folder that holds one problem, p.yaml."""
    monkeypatch.chdir(tmp_path)

    def invoke(line, status=0):
        result = CliRunner().invoke(main, line, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    (tmp_path / "p.yaml").write_text(invoke("example span-with-a-partial-udl").stdout)
    return invoke
