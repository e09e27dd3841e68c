"""`notation` takes any Greek letter, and every format prints it."""

import re
from itertools import cycle

import pypdfium2
import pytest

from tests.tools.programs import needs
from tests.tools.sheets import flowing, solved
from virtualwork.model.house_style import LETTERS

NAMED = {"ι": "iota", "υ": "upsilon", "Λ": "Lambda", "Ξ": "Xi", "Π": "Pi", "Σ": "Sigma"}
NAMED |= {"Υ": "Upsilon", "Ψ": "Psi"}
QUANTITIES = "moment", "unit moment", "shear", "reaction", "deflection", "rotation"
QUANTITIES += "redundant", "flexibility"
PROPPED = {
    "given": {"EI": 1000},
    "nodes": {"A": 0, "B": 2, "C": 5, "D": 8},
    "supports": {"A": "fixed", "C": "roller", "D": "roller"},
    "loads": [{"at": "B", "down": 10}],
    "find": ["deflection B", "rotation C", "diagrams"],
}
CANTILEVER = PROPPED | {"supports": {"A": "fixed"}, "find": ["deflection B"]}
ALL_EIGHT = PROPPED | {"notation": dict(zip(QUANTITIES, NAMED, strict=True))}


def text_of(path):
    pages = pypdfium2.PdfDocument(path.read_bytes())
    return "".join(page.get_textpage().get_text_range() for page in pages)


@pytest.mark.parametrize("letter", "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ")
def test_each_letter_is_taken(letter):
    assert f"{letter}_B" in flowing(solved(**CANTILEVER, notation={"deflection": letter}))


@pytest.mark.parametrize(
    ("typed", "letter"),
    [("lambda", "λ"), (r"$\Psi$", "Ψ"), ("Pi", "Π"), ("ϕ", "φ"), ("\u039a", "K"), ("iota", "ι")],
)
def test_other_ways_to_type_one(typed, letter):
    assert f"{letter}_B" in flowing(solved(**CANTILEVER, notation={"deflection": typed}))


@pytest.mark.parametrize(
    ("quantity", "method"), list(zip(LETTERS, cycle(["integration", "castigliano", "macaulay"])))
)
def test_it_stands_wherever_another_greek_letter_would(quantity, method):
    sheets = [
        flowing(solved(**PROPPED, notation={quantity: letter}), method=method) for letter in "ΨΩ"
    ]
    assert sheets[0] == sheets[1].replace("Ω", "Ψ")


@pytest.mark.filterwarnings("error")
def test_every_format_prints_them(tmp_path):
    solution = solved(**ALL_EIGHT)
    for end in ("tex", "html", "pdf"):
        solution.save(tmp_path / f"s.{end}")
    latex, html = ((tmp_path / f"s.{end}").read_text(encoding="utf-8") for end in ("tex", "html"))
    for letter, name in NAMED.items():
        assert re.search(rf"\\{name}(?![a-z])", latex)
        assert letter not in latex
        assert f"<mi>{letter}</mi>" in html
    assert re.search("<tspan[^>]*>Υ", html)  # a redundant, in a figure
    assert set("ΛΞΠΣΥΨ") <= set(text_of(tmp_path / "s.pdf"))


def test_tex_sets_them(tmp_path):
    needs("pdflatex")
    solved(**ALL_EIGHT).save(tmp_path / "s.pdf", engine="pdflatex")
    assert set("ΛΞΠΣΥΨ") <= set(text_of(tmp_path / "s.pdf"))


def test_a_typed_pi_is_still_a_product():
    solution = solved(**PROPPED | {"loads": [{"at": "B", "down": "Pi"}]})
    assert set(map(str, solution["deflection B"].exact.free_symbols)) == {"P", "i"}
