"""However the file was typed or saved, the answer is PL³/3EI."""

from fractions import Fraction

import pytest

import virtualwork as vw
from tests.output.test_pages import ARM
from tests.tools.sheets import solved

CLEAN = """title: Cantilever
given: {E: 200 GPa, I: 250e6 mm^4}
nodes: {A: 0, B: 2.5}
supports: {A: fixed}
loads:
  - {at: B, down: 12 kN}
find: [deflection B]
"""
TIP = 12 * Fraction(5, 2) ** 3 / (3 * 50_000)


def tip(data, folder):
    (folder / "p.yaml").write_bytes(data)
    return vw.solve(vw.load(folder / "p.yaml"))["deflection B"].exact


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_as_saved(encoding, ending, tmp_path):
    text = CLEAN.replace("fixed", "encastré").replace("\n", ending)
    assert tip(text.encode(encoding), tmp_path) == TIP


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("  -", "\t-"),
        ("  -", "  –"),
        ("  - ", "• "),
        (": ", ":"),
        (": ", ":\u00a0"),
        ("Cantilever", "Example 2: a cantilever, 50% loaded"),
        ("Cantilever", "“Cantilever”"),
        ("fixed", "Built-In"),
        ("fixed", "ﬁxed"),
        ("supports", "SUPPORTS"),
        ("down", "Downwards"),
        ("deflection", "Deflection at"),
        ("12 kN", "12KN"),
        ("12 kN", "12 000 N"),
        ("down: 12", "up: −12"),
        ("200 GPa", "200 kN/mm²"),
        ("200 GPa", "200gpa"),
        ("250e6 mm^4", "250 × 10⁶ mm⁴"),
        ("250e6 mm^4", "250x10^6 mm4"),
        ("{A: 0, B: 2.5}", "\n  A: 0\n  B: 2,5"),
        ("title", "```yaml\ntitle"),
    ],
)
def test_as_typed(old, new, tmp_path):
    assert old in CLEAN
    assert tip(CLEAN.replace(old, new).encode(), tmp_path) == TIP


def test_a_comma_that_could_mean_either_is_refused(tmp_path):
    with pytest.raises(vw.InputError, match="thousands or decimals"):
        tip(CLEAN.replace("{at: B, down: 12 kN}", "at: B\n    down: 12,000 N").encode(), tmp_path)


@pytest.mark.parametrize(
    ("changes", "name", "value"),
    [
        ({"units": "kip ft", "loads": {"at": "B", "down": "6 k"}}, "reaction A up", 6),
        ({"units": "kip ft", "loads": {"on": "AB", "down": "2k/ft"}}, "reaction A up", 8),
        ({"units": "kip ft", "nodes": {"A": 0, "B": "7'6\""}}, "moment A", -22.5),
        ({"given": {"E": 8, "I": 2}, "beams": {"AB": "2I"}}, "deflection B", 2),
        ({"given": {"E": "200 GPa"}, "beams": {"AB": "320e6 mm^4"}}, "deflection B", 0.001),
        ({"supports": {"A": "fixed", "B": "free"}}, "reaction A up", 3),
        ({"supports": {"A": "pin", "B": "roller"}}, "reaction B", 3),
    ],
)
def test_as_in_textbooks(changes, name, value):
    assert solved(**ARM | changes)[name].value == pytest.approx(value)


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"nodes": {"A": 0, "B": "12 ft"}}, "units: kip ft"),
        ({"given": {"E": 200, "I": "3e8 mm^4"}}, "E has no unit"),
        ({"given": {"E": "200 GPa", "I": 3e8}}, "I has no unit"),
        ({"loads": {"support": "A", "down": 10}}, "very large"),
        ({"nodes": {"A": 0, "B": 4, "C": 2}, "supports": {"A": "fixed", "C": "hinge"}}, "'hinges'"),
    ],
)
def test_a_likely_slip_is_solved_with_a_warning(changes, doubt):
    with pytest.warns(UserWarning, match=doubt):
        solved(**ARM | changes)
