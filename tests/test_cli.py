import json
import subprocess
import sys
import threading

import pytest

from tests.tools.sheets import EXAMPLES


def test_answers_have_units_and_directions(run):
    lines = [" ".join(line.split()) for line in run("solve p.yaml").stdout.splitlines()]
    assert "deflection B 10.37 mm downwards" in lines
    assert "reaction D, vertical 43.2 kN upwards" in lines


def test_json(run):
    result = json.loads(run("solve p.yaml --format json").stdout)
    assert result["units"] == {"force": "kN", "length": "m"}
    assert (result["degree"], result["symbols"], result["notes"]) == (0, [], [])
    assert result["answers"]["deflection B"] == {
        "exact": "162/15625",
        "value": 0.010368,
        "unit": "m",
    }
    assert len(result["answers"]) == 4


def test_several_outputs(run, tmp_path):
    run("solve p.yaml -o s.pdf -o s.tex -o s.json")
    assert [(tmp_path / f"s.{e}").read_bytes()[:1] for e in ("pdf", "tex", "json")] == [
        b"%",
        b"\\",
        b"{",
    ]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve missing.yaml -o old.pdf", "missing.yaml: there is no such file"),
        ("solve . -o old.pdf", "cannot be read"),
        ("solve p.yaml -o old.pdf -o s.docx", "s.docx: the name must end in"),
        ("solve p.yaml -o old.pdf -o nowhere/s.tex", "folder does not exist"),
        ("solve p.yaml -o p.yaml", "is an input file"),
        ("example hinged-bem", "Did you mean 'hinged-beam'"),
    ],
)
def test_a_failure_loses_no_file_and_leaves_none(run, tmp_path, line, cause):
    (tmp_path / "old.pdf").write_text("kept")
    assert cause in run(line, status=2).stderr
    assert (tmp_path / "old.pdf").read_text() == "kept"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["old.pdf", "p.yaml"]


def test_a_missing_tex_is_named(run, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "xelatex is not installed" in run("solve p.yaml -o s.pdf --engine xelatex", 2).stderr
    assert "Wrote s.pdf" in run("solve p.yaml -o s.pdf").stdout


def test_every_example_is_listed(run):
    listed = [line.split()[0] for line in run("example").stdout.splitlines()]
    assert set(listed) >= {path.stem for path in EXAMPLES}


def test_help_does_not_import_sympy():
    command = [sys.executable, "-X", "importtime", "-m", "virtualwork", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "solve" in done.stdout
    assert "sympy" not in done.stderr


def test_watch_rewrites_the_sheet_on_each_save_and_survives_a_bad_one(run, tmp_path):
    good = (tmp_path / "p.yaml").read_text()
    command = [sys.executable, "-m", "virtualwork", "solve", "p.yaml", "-o", "s.txt", "--watch"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as process:
        guard = threading.Timer(60, process.kill)
        guard.start()
        try:
            for text, said, kept in (
                (None, "Wrote", "10.37 mm"),
                ("nodes: {", "p.yaml:1", "10.37 mm"),
                (good.replace("down: 24", "down: 48"), "Wrote", "20.74 mm"),
            ):
                if text:
                    (tmp_path / "p.yaml").write_text(text)
                assert any(said in line for line in process.stdout)
                assert kept in (tmp_path / "s.txt").read_text(encoding="utf-8")
        finally:
            guard.cancel()
            process.kill()
