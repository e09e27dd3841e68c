"""Answers that differ in number between variants, in a key, a spreadsheet and Moodle."""

import csv
import re
from xml.etree import ElementTree

TUTORIAL = """
title: Week 2
problems:
- given: {EI: 900}
  nodes: {A: 0, B: 6, C: 8}
  supports: {A: pin, B: roller}
  loads: [{on: AB, down: 10}, {at: C, down: P}]
  vary: {P: [0, 30]}
  find: [points of contraflexure, end moment BA, degree, {r: reaction B / reaction A up}]
"""


def test_one_variant_has_a_point_of_contraflexure_and_the_other_has_none(run, tmp_path):
    (tmp_path / "t.yaml").write_text(TUTORIAL)
    run("tutorial t.yaml -o out --variants 2 --moodle")
    (answers,) = (tmp_path / "out").rglob("answers.csv")
    with answers.open(encoding="utf-8-sig") as rows:
        cells = [set(row) for row in csv.reader(rows)]
    for pair in (
        ("contraflexure 1", "4"),
        ("number of points of contraflexure", "0"),
        ("r", "7/2"),
    ):
        assert sum(row.issuperset(pair) for row in cells) == 1, pair
    questions = ElementTree.parse(tmp_path / "out/moodle.xml").findall("question[@type='cloze']")
    texts = [question.findtext("questiontext/text") for question in questions]
    right = {tuple(re.findall(r"NUMERICAL:=(-?[\d.]+):", text)) for text in texts}
    assert right == {("0", "0", "0", "1"), ("4", "60", "0", "3.5")}
    assert sum("measured from A" in text for text in texts) == 1
