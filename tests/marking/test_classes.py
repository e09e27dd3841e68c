"""A class, each marked against the numbers that the tutorial issued to them."""

import csv
import json
import random
import re
import unicodedata
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.output.test_pages import assert_within_margins, needs, text_of
from virtualwork.notation.latex import latex
from virtualwork.notation.mathml import mathml
from virtualwork.notation.plain import plain
from virtualwork.sheet.marked.typeset import typeset

TUTORIAL = """
problems:
  - marks: 6
    vary: {L: {from: 2, to: 9}, P: {from: 10, to: 90}}
    nodes: {A: 0, B: L}
    supports: {A: fixed}
    loads: [{at: B, down: P}]
    find: [deflection B]
"""


@pytest.fixture
def issued(run, tmp_path):
    """Each student's L and P."""
    (tmp_path / "t.yaml").write_text(TUTORIAL)
    (tmp_path / "class.csv").write_text("ID,Name\ns1,Ann\ns2,Bo\ns3,Cy\n")
    run("tutorial t.yaml --students class.csv --seed 7 -o out")
    rows = csv.DictReader((tmp_path / "out/answers.csv").read_text("utf-8-sig").splitlines())
    return {row["student"]: (int(row["L"]), int(row["P"])) for row in rows}


def working(student, length, load, over=3):
    return (
        f"student: {student}\nproblem: 1\ndeflection B:\n"
        f"  B to A: {{M: -{load}x, m: -x, integral: {load * length**3}/{over}EI}}\n"
        f"  answer: {load * length**3}/{over}EI\n"
    )


def test_each_is_marked_against_their_own_numbers(run, tmp_path, issued):
    scripts = {
        "a": working("s1", *issued["s1"]),
        "b": working("s2", *issued["s2"], over=2),
        "c": working("s1", *issued["s1"]),
        "d": working("s9", *issued["s3"]),
        "e": working("s3", *issued["s3"]),
    }
    for name, text in scripts.items():
        (tmp_path / f"{name}.yaml").write_text(text)
    files = " ".join(f"{name}.yaml" for name in scripts)
    options = "--seed 7 --students class.csv --format json -o m.csv -o m.xlsx -o m.pdf"
    result = run(f"check t.yaml {files} {options}", status=2)
    found = [(f["student"], f["score"], f["out of"]) for f in json.loads(result.stdout)["files"]]
    assert found == [
        ("s1", 6, 6),
        ("s2", 3, 6),
        ("s1", None, None),
        ("s9", None, None),
        ("s3", 6, 6),
    ]
    assert "'s1' is repeated" in result.stderr
    assert "'s9' is unknown" in result.stderr
    rows = list(csv.DictReader((tmp_path / "m.csv").read_text("utf-8-sig").splitlines()))
    assert (rows[1]["score"], rows[1]["slips"]) == ("3", "integrating a power")
    book = openpyxl.load_workbook(tmp_path / "m.xlsx")
    assert "integrating a power" in [cell.value for cell in book["Slips"][2]]
    assert "Bo" in text_of(tmp_path / "m.pdf")
    assert "3 out of 6" in text_of(tmp_path / "m.pdf")


def test_given_states_a_students_own_numbers(run, tmp_path):
    (tmp_path / "t.yaml").write_text(TUTORIAL)
    (tmp_path / "w.yaml").write_text("given: {L: 5, P: 33}\n" + working("s1", 5, 33))
    result = run("check t.yaml w.yaml")
    assert "6 out of 6" in result.stdout
    assert not result.stderr


def test_the_variant_is_named_when_nothing_says_which(run, tmp_path):
    (tmp_path / "t.yaml").write_text(TUTORIAL)
    (tmp_path / "w.yaml").write_text("deflection B: 80/3EI")
    assert "first variant: L = 2 and P = 10" in run("check t.yaml w.yaml").stderr


@pytest.mark.parametrize("engine", ["typst", "pdflatex"])
def test_a_students_text_stays_text_on_the_marked_sheet(run, tmp_path, engine):
    if engine != "typst":
        needs(engine)
    (tmp_path / "w.yaml").write_text(
        "name: '#panic() \\input{x} <b>'\ndeflection B:\n  A to C:\n"
        "    M: 28.8x - 12<x - 3>^2\n    m: '\\end{document} $ #x <i>'\n"
    )
    run(f"check p.yaml w.yaml -o m.pdf -o m.html --engine {engine}", status=2)
    text = text_of(tmp_path / "m.pdf")
    assert "#panic()" in text
    assert "from A" in text
    assert "<i>" not in (tmp_path / "m.html").read_text()
    assert_within_margins(tmp_path / "m.pdf")


def test_any_line_can_be_typeset_and_keeps_its_digits():
    rng = random.Random(1)
    for _ in range(500):
        text = "".join(rng.choices("0123456789.xIkN+-*/()[]<>{} =\\$#&%", k=rng.randint(1, 24)))
        node = typeset(text, ["EI"])
        digits = re.findall("[1-9]", text)
        assert re.findall("[1-9]", unicodedata.normalize("NFKC", plain(node))) == digits, text
        assert latex(node).count("$") == latex(node).count("\\$")
        ElementTree.fromstring(f"<math>{mathml(node)}</math>")


@pytest.mark.parametrize("options", ["", "--students class.csv"])
def test_an_id_in_other_capitals_has_the_numbers_that_were_set(run, tmp_path, issued, options):
    def report(length, load):
        given = f"given: {{L: {length}, P: {load}}}\n"
        (tmp_path / "a.yaml").write_text(working("S1", length, load) + given)
        return json.loads(run(f"check t.yaml a.yaml --seed 7 --format json {options}").stdout)

    honest = report(*issued["s1"])
    assert (honest["student"], honest["notes"]) == ("s1", [])
    (note,) = report(*issued["s2"])["notes"]
    assert "not what was set" in note


def test_an_id_in_other_capitals_is_not_a_second_student(run, tmp_path, issued):
    (tmp_path / "a.yaml").write_text(working("s1", *issued["s1"]))
    (tmp_path / "b.yaml").write_text(working("S1", *issued["s1"]))
    assert "'S1' is repeated" in run("check t.yaml a.yaml b.yaml --seed 7", status=2).stderr
