"""What the students' site holds, and what it must not."""

import json
import re
import zipfile

import pytest
from click.testing import CliRunner

import virtualwork as vw
from tests.tools.sheets import EXAMPLES
from virtualwork.cli import main
from virtualwork.practice.form import form
from virtualwork.practice.marker import Marker

TUTORIAL = """problems:
  - vary: {P: [12 kN, 18 kN]}  # the answer is 9P/EI, says a comment
    require: [abs(reaction A up) < 777]
    notation: {moment: B}
    nodes: {A: 0, C: 3}
    supports: {A: fixed}
    loads: [{at: C, down: P}]
    find: [deflection C]
"""


def run(folder, *options):
    (folder / "t.yaml").write_text(TUTORIAL)
    words = ["tutorial", folder / "t.yaml", "-o", folder / "out", *options]
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    (folder / "class.csv").write_text("ID,Name\nzq48151,Ada Lovelace\n")
    result = run(folder, "--web", "--students", folder / "class.csv", "--seed", "hidden-seed")
    return folder / "out" / "web", result


def test_it_holds_no_name_id_seed_comment_or_path(built):
    web, _ = built
    files = [path for path in web.rglob("*") if path.is_file()]
    everything = b"".join(bytes(path.relative_to(web)) + path.read_bytes() for path in files)
    for secret in (
        "zq48151",
        "Lovelace",
        "hidden-seed",
        "says a comment",
        "< 777",
        str(web.parents[1]),
    ):
        assert secret.encode() not in everything


def test_without_a_runtime_it_says_where_one_will_come_from(built):
    web, result = built
    assert "will load Pyodide 314.0.8 from https://" in result.stdout
    assert not (web / "pyodide").exists()


def test_the_engine_is_there_with_its_licences(built):
    web, _ = built
    names = zipfile.ZipFile(web / "engine" / "engine.zip").namelist()
    assert {"virtualwork/practice/marker.py", "sympy/__init__.py", "yaml/parser.py"} <= set(names)
    licences = (web / "LICENCES.txt").read_text(encoding="utf-8")
    for holder in ("SymPy Development Team", "Fredrik Johansson", "Kirill Simonov", "Open Font"):
        assert holder in licences


def test_the_form_uses_the_course_s_letters(built):
    (question,) = (built[0] / "questions").iterdir()
    assert '"key":"M","label":"B"' in question.read_text()


def test_scripts_and_styles_are_named_with_a_version_so_that_none_is_stale(built):
    web, _ = built
    pages = [web / "index.html", *web.glob("practice/*.js")]
    text = "".join(path.read_text(encoding="utf-8") for path in pages)
    addresses = re.findall(r'(?:from |src=|stylesheet" href=|new URL\()"(\S*\w)"', text)
    assert {address.partition("?")[0] for address in addresses} > {"sheet.css", "worker.js"}
    (version,) = {address.partition("?")[2] for address in addresses}
    assert version


def test_an_entry_is_shown_as_it_was_understood_and_no_right_value_is(built):
    problems = json.loads((built[0] / "tutorial.json").read_text())["problems"]
    working = "given: {P: 18 kN}\ndeflection C:\n  C to A:\n    M: -2(3x + 1)\n  answer: 100/EI"
    reply = Marker(json.dumps(problems)).mark(working)
    moment, answer = json.loads(reply)["lines"]
    assert "<mn>6</mn>" in moment["maths"]
    assert (answer["line"], answer["verdict"]) == (5, "wrong")
    assert "162" not in reply  # PL³/3


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--pyodide", "."], "Give --web too"),
        (["--web", "--pyodide", "docs"], "npm install pyodide@"),
    ],
)
def test_a_wrong_runtime_is_refused_before_anything_is_written(tmp_path, options, cause):
    result = run(tmp_path, *options)
    assert result.exit_code == 2
    assert cause in result.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("versions", [("314.0.7", "314.0.7"), ("314.0.8", "314.0.80")])
def test_another_version_of_pyodide_is_refused(tmp_path, versions):
    for name in ("pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"):
        (tmp_path / name).touch()
    for name, version in zip(("pyodide.mjs", "pyodide.asm.mjs"), versions, strict=True):
        (tmp_path / name).write_text(f'var version="{version}";')
    result = run(tmp_path, "--web", "--pyodide", tmp_path)
    assert result.exit_code == 2
    assert "another version of Pyodide, and the site needs 314.0.8" in result.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_has_a_field_for_each_thing_that_is_asked(path):
    analysis = vw.load(path)._analysis
    keys = {field["key"] for field in form(analysis)["fields"]}
    assert keys
    assert keys >= {question.name for question in analysis.problem.find}
