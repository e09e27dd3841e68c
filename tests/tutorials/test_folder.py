"""The tutorial command, from its file to its folder."""

import base64
import csv
import re
import signal
import subprocess
import sys
import time
import unicodedata
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from tests.output.test_pages import assert_within_margins, needs, pages, text_of
from tests.tools import stiffness
from tests.tools.sheets import ROOT

TUTORIAL = ROOT / "worked_examples/tutorials/own-numbers.yaml"
STUDENTS = {"00417": "Élève Un", "=1+1": r"#read(x) \input{y} & 50%", "../out": "Three"}


def command(folder, students, *more):
    folder.parent.joinpath("class.csv").write_text(
        "ID;Name\n" + "".join(f"{id_};{name}\n" for id_, name in students), encoding="utf-8"
    )
    words = ["tutorial", TUTORIAL, "-o", folder, "--students", folder.parent / "class.csv", *more]
    return [sys.executable, "-m", "virtualwork", *map(str, words)]


def contents(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class") / "out"
    done = subprocess.run(
        command(folder, STUDENTS.items(), "--moodle"), capture_output=True, check=True
    )
    return folder, done.stdout.decode()


def expected(text):
    """The three answers, from the numbers that are printed in the questions."""
    n = Fraction(re.search(r"([\d.]+) ?E ?I ?to", text)[1])
    assert not re.search(r"\bn ?=", text)
    L, a, w, P, b, h, Q, span, q = (
        Fraction(number) for number in re.findall(r"(?<![A-Za-z])[LawPbh] ?= ?([\d.]+)", text)
    )
    overhang = stiffness.solve({
        "nodes": {"A": [0, 0], "B": [L, 0], "C": [L + a, 0]},
        "beams": {"AB": {"EI": 30_000}, "BC": {"EI": 30_000}},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"on": "AB", "down": w}, {"at": "C", "down": P}],
    })  # fmt: skip
    prop = stiffness.solve({
        "nodes": {"A": [0, 0], "B": [span, 0]},
        "beams": {"AB": {"EI": [n, 1]}},
        "supports": {"A": "fixed", "B": "roller"},
        "loads": [{"on": "AB", "down": q}],
    })  # fmt: skip
    return overhang["deflection C"], Q * abs(complex(b, h)) / h, prop["reaction B up"]


def test_each_students_printed_numbers_give_their_key(made, tmp_path):
    folder, _ = made
    rows = list(csv.DictReader((folder / "answers.csv").read_text().splitlines()))
    for name, cell in {"00417": "00417", "=1+1": "'=1+1", "%2E.%2Fout": "../out"}.items():
        questions = unicodedata.normalize("NFKC", text_of(folder / name / "questions.pdf"))
        answers = expected(questions)
        listed = [float(row["value"]) for row in rows if row["student"] == cell and row["value"]]
        assert listed == pytest.approx(answers)
        opening = pages(folder / name / "key.pdf")[0].get_textpage().get_text_range()
        opening = opening.partition("Problem 1.")[0]
        printed = [float(n) for n in re.findall(r"([\d.]+) (?:mm|kN)", opening)]
        assert printed == pytest.approx([abs(answers[0]) * 1000, *answers[1:]], rel=6e-4)
        assert not any(f"{n:g} " in questions for n in printed if n % 1 not in (0, 0.5))


def test_names_stay_text_and_nothing_is_written_outside(made):
    folder, said = made
    assert sorted(p.name for p in folder.parent.iterdir()) == ["class.csv", "out"]
    assert all(name in text_of(folder / "questions.pdf") for name in STUDENTS.values())
    assert "Problem 2: 135 distinct variants" in said
    assert_within_margins(folder / "key.pdf")


@pytest.mark.parametrize("name", ["questions", "key"])
def test_the_latex_compiles(made, name, tmp_path):
    needs("pdflatex")
    words = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", made[0] / f"{name}.tex"]
    assert (
        b"Overfull"
        not in subprocess.run(words, cwd=tmp_path, capture_output=True, check=True).stdout
    )
    assert all(id_ in text_of(tmp_path / f"{name}.pdf") for id_ in STUDENTS)


def test_a_late_enrolment_changes_no_one_elses_sheet(made, tmp_path):
    students = [("new", "Late"), *reversed(STUDENTS.items())]
    subprocess.run(command(tmp_path / "out", students), capture_output=True, check=True)
    before = {name: data for name, data in contents(made[0]).items() if "/" in name}
    assert len(before) == 6
    assert before.items() <= contents(tmp_path / "out").items()


def test_the_moodle_bank(made):
    """The pattern of a gap is the importer's: weight, type, then answers with absolute margins."""
    quiz = ElementTree.parse(made[0] / "moodle.xml").getroot()
    assert [q.get("type") for q in quiz] == ["category", "cloze", "cloze", "cloze"] * 3
    assert quiz[0].findtext("category/text").startswith("top/Beams")
    number = r"-?[0-9]+\.?[0-9]*"
    gap = (
        rf"\{{([0-9]+):NUMERICAL:=({number}):({number})~%50%{number}:{number}#[^~}}]*~%0%[^~}}]*\}}"
    )
    text = quiz[5].findtext("questiontext/text")
    b, h, P = (float(n) for n in re.findall(r"\{\}= ?([\d.]+)|$", text.replace("{} =", "{}="))[:3])
    length = abs(complex(b, h))
    (w1, force, margin), (w2, coefficient, _) = re.findall(gap, text)
    assert (int(w1) + int(w2), float(force)) == (6, pytest.approx(P * length / h, rel=1e-5))
    assert float(margin) == pytest.approx(0.02 * float(force), rel=0.05)
    assert float(coefficient) == pytest.approx(P * (length**3 + b**3 / 2) / h**2, rel=1e-5)
    assert r"(positive downwards): the coefficient of \(1/EA\)" in text
    for field in (f for q in quiz for f in q if f.get("format") == "html"):
        files = {file.get("name"): base64.b64decode(file.text) for file in field.findall("file")}
        assert (
            set(re.findall(r'@@PLUGINFILE@@/([^"]+)', field.findtext("text")))
            == set(files)
            != set()
        )
        assert all(data.startswith(b"\x89PNG") for data in files.values())


@pytest.mark.skipif(sys.platform == "win32", reason="it sends POSIX signals")
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_an_interrupted_run_loses_nothing_and_can_be_run_again(how, tmp_path):
    (folder := tmp_path / "out").mkdir()
    earlier = {"key.pdf": b"last week's", "notes.txt": b"mine"}
    for name, data in earlier.items():
        (folder / name).write_bytes(data)
    with subprocess.Popen(
        command(folder, [(i, "") for i in range(200)]), stderr=subprocess.PIPE
    ) as process:
        while not list(folder.glob(".*/*")) and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(getattr(signal, how))
        assert b"Traceback" not in process.stderr.read()
    assert {
        n: data for n, data in contents(folder).items() if how == "SIGINT" or n[0] != "."
    } == earlier
    subprocess.run(command(folder, [(1, "")]), capture_output=True, check=True)
    found = contents(folder)
    assert found["notes.txt"] == b"mine"
    assert found["key.pdf"].startswith(b"%PDF")
    assert not [name for name in found if name.startswith(".")]


def test_variants_differ_and_the_same_inputs_give_the_same_bytes(run, tmp_path):
    (tmp_path / "t.yaml").write_text(
        "Title: Week 3: beams\nproblems:\n- vary: {L: [4, 5]}\n  nodes: {A: 0, B: L}\n"
        "  supports: {A: fixed}\n  loads: {at: B, down: 3}\n  find: deflection B\n"
    )
    for name in "ab":
        assert (
            "No two sheets share one"
            in run(f"tutorial t.yaml -o {name} --variants 2 --method area").stdout
        )
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    rows = list(csv.reader((tmp_path / "a/answers.csv").read_text().splitlines()))
    assert rows[0] == ["student", "problem", "quantity", "value", "unit", "exact", "L"]
    assert {(row[5], row[6]) for row in rows[1:]} == {("64/EI", "4"), ("125/EI", "5")}
    assert text_of(tmp_path / "a/key.pdf").count("into pieces") == 2
