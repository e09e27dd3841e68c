"""Gaps and feedback, by the rules of Moodle's importer and renderer, and in MathJax."""

import random
import re
from decimal import Decimal
from xml.etree import ElementTree

import pytest

from tests.tools.programs import typeset_by_mathjax
from virtualwork.tutorials import moodle
from virtualwork.tutorials.moodle import Gap, _cloze

TUTORIAL = r"""
title: Week 1
problems:
- statement: 50% of $A_1 $ \(x\)
  nodes: {A_1: 0, B'': 3, C: 6}
  supports: {A_1: pin, C: roller}
  loads: {at: B'', down: 8}
  find: [deflection B'', rotation B'', reactions]
"""
NUMBER = r"-?[0-9]+\.?[0-9]*(?:[eE][-+]?[0-9]+)?"


def answers(gap):
    """Each one's share of the mark, its value as written, and its margin."""
    found = []
    for part in re.fullmatch(r"\{\d+:NUMERICAL:(.*)\}", gap)[1].split("~"):
        share, value, margin = re.fullmatch(
            rf"(=|%\d+%)({NUMBER}):({NUMBER})(?:#.*)?", part
        ).groups()
        found.append((int(share.replace("=", "100").strip("%")), value, float(margin)))
    return found


def mark(gap, response):
    """The first answer that matches decides."""
    for share, value, margin in answers(gap):
        if abs(response - float(value)) <= margin:
            return share
    return 0


def widths(gap):
    """Of its longest answer: as written, and as PHP prints the number that Moodle stores."""
    values = [value for _, value, _ in answers(gap)]
    return max(map(len, values)), max(len(f"{float(value):.14G}") for value in values)


@pytest.fixture
def question(run, tmp_path):
    (tmp_path / "t.yaml").write_text(TUTORIAL)
    run("tutorial t.yaml -o out --moodle")
    return ElementTree.parse(tmp_path / "out/moodle.xml").find("question[@type='cloze']")


def test_a_zero_has_as_wide_a_box_as_the_other_answers(question):
    gaps = re.findall(r"\{\d+:NUMERICAL:.*?\}", question.findtext("questiontext/text"))
    deflection, rotation = gaps[:2]  # PL³/48 = 36, and none by symmetry
    assert [mark(deflection, r) for r in (36, 36.7, 37, -36, 0)] == [100, 100, 0, 50, 0]
    assert [mark(rotation, r) for r in (0, 0.01)] == [100, 0]
    assert len(set(map(widths, gaps))) == 1


def test_no_size_of_answer_changes_the_box():
    values = [Decimal("1.23456").scaleb(power) for power in range(-30, 31)]
    gaps = [_cloze(Gap((), value), 1) for value in values]
    assert {widths(gap) for gap in gaps} == {widths(_cloze(Gap((), Decimal(0)), 1))}
    assert {mark(gap, float(value)) for gap, value in zip(gaps, values, strict=True)} == {100}


def test_the_question_asks_for_a_decimal(question):
    text = question.findtext("questiontext/text")
    assert "-0.375, or -0,375" in text
    assert "not as a fraction" in text


def test_mathjax_shows_names_and_text_as_they_were_typed(question, tmp_path):
    body = question.findtext("generalfeedback/text")
    found = typeset_by_mathjax(re.sub("<img[^>]*>", "", body), tmp_path)
    assert found["errors"] == []
    assert r"50% of $A_1 $ \(x\)" in found["text"]
    assert "VA_1" in found["text"]
    assert "\\" not in found["text"].replace(r"\(x\)", "")


def test_an_equation_is_asked_for_by_its_values_and_a_peak_by_its_place(run, tmp_path):
    (tmp_path / "t.yaml").write_text(
        "problems:\n"
        "- {nodes: {A: 0, B: 10}, supports: {A: pin, B: roller}, loads: [{on: AB, down: w}],\n"
        "   given: {EI: 1e5}, unknown: {w: reaction A up = 10},\n"
        "   find: [equation of moment, largest moment, strain energy]}\n"
    )
    run("tutorial t.yaml --moodle -o out")
    text = ElementTree.parse(tmp_path / "out/moodle.xml").findtext(".//questiontext/text")
    values = [float(value) for value in re.findall(r"NUMERICAL:=([^:]+):", text)]
    assert values == pytest.approx([2, 2.5 * 7.5, 8 * 2, 25, 5, 2**2 * 10**8 / 240e5], rel=1e-5)


def built(run, tmp_path, problem, options=""):
    (tmp_path / "t.yaml").write_text(f"title: Week 1\nproblems:\n- {problem}\n")
    said = run(f"tutorial t.yaml --moodle -o out {options}")
    return ElementTree.parse(tmp_path / "out/moodle.xml"), said


def gaps_of(quiz):
    return re.findall(r"\{\d+:NUMERICAL:.*?\}", quiz.findtext(".//questiontext/text"))


SPAN = "nodes: {A: 0, B: 1, C: 2}, supports: {A: pin, C: roller}, loads: {at: B, down: 4}"


def test_two_per_cent_is_allowed_and_hardly_more():
    rng = random.Random(1)
    for _ in range(500):
        true = rng.choice([-1, 1]) * 10 ** rng.uniform(-8, 12)
        gap = _cloze(Gap((), Decimal(true)), 1)
        shares = [1.0199999, 0.9800001, 1.0201, 0.9799, -1.0199999]
        assert [mark(gap, true * share) for share in shares] == [100, 100, 0, 0, 50]


@pytest.mark.parametrize("rigidity", [1, 80_000, 10**9])
def test_a_zero_is_judged_by_the_size_of_answers_like_it(rigidity, run, tmp_path):
    find = "find: [rotation B, rotation A, moment A, reaction A up]"
    quiz, _ = built(run, tmp_path, f"{{{SPAN}, given: {{EI: {rigidity}}}, {find}}}")
    zero, _, lone_zero, _ = gaps_of(quiz)
    slope = 1 / rigidity  # PL²/16EI, at A
    assert [mark(zero, slope * share) for share in (0, -0.019, 0.021, 1)] == [100, 100, 0, 0]
    assert [mark(lone_zero, response) for response in (0, 1e-9)] == [100, 0]


def test_a_zero_that_was_integrated_in_digits_is_still_a_zero(run, tmp_path):
    shape = "beams: {ABC: {EI: 1000 exp(x(2 - x))}}"
    quiz, _ = built(run, tmp_path, f"{{{SPAN}, {shape}, find: [rotation B]}}")
    assert mark(gaps_of(quiz)[0], 0) == 100


def filtered(text):
    """What Moodle's emoticon filter looks at: all that is outside a span of class nolink."""
    depth, kept = 0, []
    for part in re.split("(</?span[^>]*>)", text):
        if part.startswith("<span") and (depth or 'class="nolink"' in part):
            depth += 1
        elif depth:
            depth -= part == "</span>"
        else:
            kept.append(part)
    assert depth == 0
    return "\0".join(kept)


def test_no_text_can_become_an_emoticon(run, tmp_path):
    faces = "(h) (y) (n) :) :-( 8-) B-) V-. ( ) (grr) \\ @ (h)"
    own = f"title: '{faces}', statement: '{faces} $f(y)$'"
    quiz, _ = built(run, tmp_path, f"{{{SPAN}, {own}, find: [deflection B], method: table}}")
    for field in ("questiontext", "generalfeedback"):
        text = quiz.findtext(f".//{field}/text")
        assert "(h) (y) (n)" in text
        # Each of Moodle's faces has a bracket, or a hyphen that no digit follows.
        assert not re.search(r"[()]|-[^0-9]", re.sub(r"<(?!img)[^>]*>", "", filtered(text)))


def test_the_categories_go_in_the_bank_that_is_open(run, tmp_path):
    quiz, said = built(run, tmp_path, f"{{{SPAN}, find: [deflection B]}}")
    assert quiz.findtext(".//category/text") == "top/Week 1/Problem 1"
    assert "MB" not in said.stderr


def test_a_bank_too_large_to_upload_is_warned_of(run, tmp_path, monkeypatch):
    monkeypatch.setattr(moodle, "UPLOAD_LIMIT", 1000)
    _, said = built(run, tmp_path, f"{{{SPAN}, find: [deflection B]}}")
    assert re.search(r"moodle.xml: the bank is 0.1 MB.* 2 MB", said.stderr)
