"""A title's mathematics is set wherever it can be, and is plain text elsewhere."""

import json
import re
from xml.etree import ElementTree

import pypdf
import pytest

from tests.tools.sheets import solved

PROBLEM = {"nodes": {"A": 0, "B": 4}, "supports": {"A": "fixed"}, "loads": {"at": "B", "down": 3}}
PROBLEM |= {"find": ["deflection B"]}
TITLE = r"Finding $\delta_B$ & <more>"


def built(run, tmp_path, title, options=""):
    (tmp_path / "t.yaml").write_text(json.dumps({"title": title, "problems": [PROBLEM]}))
    (tmp_path / "c.csv").write_text("ID\n1\n")
    run(f"tutorial t.yaml -o out {options}")
    return tmp_path / "out"


@pytest.mark.parametrize("options", ["--moodle", "--moodle --students c.csv --seed 1"])
def test_a_tutorials_title(options, run, tmp_path):
    out = built(run, tmp_path, TITLE, options)
    for sheet, end in (("questions", ""), ("key", ": key")):
        pdf = pypdf.PdfReader(out / f"{sheet}.pdf")
        assert pdf.metadata.title == f"Finding δ_B & <more>{end}"
        assert not re.search(r"[$\\]|δ_", "".join(page.extract_text() for page in pdf.pages))
        latex = (out / f"{sheet}.tex").read_text(encoding="utf-8")
        assert r"\small Finding $\delta_{\text{B}}$ \&" in latex
        assert r"\bfseries Finding $\delta_{\text{B}}$ \&" in latex
        assert r"\$" not in latex
    category = ElementTree.parse(out / "moodle.xml").findtext(".//category/text")
    assert category == "top/Finding δ_B & ‹more›/Problem 1"


def test_a_long_header_is_cut_between_its_formulas(run, tmp_path):
    out = built(run, tmp_path, r"Find $\delta_B$ and " * 9)
    header = re.search(r"\\fancyhead\[L\].*", (out / "questions.tex").read_text("utf-8"))[0]
    assert "…" in header
    assert 2 <= header.count(r"$\delta_{\text{B}}$") == header.count("delta") < 9


def test_a_browsers_tab_has_no_markup(tmp_path):
    solved(**PROBLEM, title=TITLE).save(tmp_path / "s.html")
    page = (tmp_path / "s.html").read_text(encoding="utf-8")
    assert "<title>Finding δ_B &amp; &lt;more&gt;</title>" in page
    assert "<h1>Finding <math>" in page


def test_marked_working_sets_its_problems_title(run, tmp_path):
    (tmp_path / "q.yaml").write_text(json.dumps(PROBLEM | {"title": TITLE}))
    (tmp_path / "w.yaml").write_text("deflection B: 64/EI")
    run("check q.yaml w.yaml -o m.html")
    assert "Finding <math>" in (tmp_path / "m.html").read_text(encoding="utf-8")


def test_the_site_is_given_its_title_set(run, tmp_path):
    index = json.loads((built(run, tmp_path, TITLE, "--web") / "web/tutorial.json").read_bytes())
    assert (index["title"], index["name"]) == (TITLE, "Finding δ_B & <more>")
    assert re.fullmatch("Finding <math>.*δ.*</math> &amp; &lt;more&gt;", index["heading"])
