"""Loads at midspan, and at several places at once, against plain statics."""

import json

import jsonschema
import pytest

import virtualwork as vw
from tests.tools.sheets import ROOT, assert_sound, flowing, solved

SPAN = {"nodes": {"A": 0, "B": 2, "C": 6, "D": 8}, "supports": {"A": "pin", "D": "roller"}}
OVERHANG = SPAN | {"supports": {"A": "pin", "C": "roller"}}
PORTAL = {
    "nodes": {"A": [0, 0], "B": [0, 3], "C": [8, 3], "D": [8, 0]},
    "beams": "ABCD",
    "supports": SPAN["supports"],
}
ARCH = {
    "nodes": {"A": [0, 0], "B": [2, 1.5], "D": [8, 0]},
    "beams": {"ABD": {"curve": "parabola"}},
    "supports": SPAN["supports"],
}


@pytest.mark.parametrize(
    ("keys", "where", "reaction"),
    [
        (SPAN, {"at": "midspan"}, 4),
        (SPAN, {"at": "Mid-span"}, 4),
        (SPAN, {"at": "the centre"}, 4),
        (SPAN, {"at": "midspan of CD"}, 1),
        (SPAN, {"at": "midpoint AB"}, 7),
        (SPAN, {"on": "AB", "at": "middle"}, 7),
        (SPAN, {"at": "x = 3"}, 5),
        (SPAN, {"at": "2,5 along BC"}, 3.5),
        (SPAN, {"at": "1 from D"}, 1),
        (SPAN, {"at": ["B", "C", "D"]}, 8),
        (SPAN, {"at": "A, B"}, 14),
        (SPAN, {"at": ["B", "midspan", "x = 7"]}, 11),
        (SPAN, {"on": ["AB", "CD"]}, 16),
        (SPAN, {"on": ["AB", "BC"], "at": "midspan"}, 11),
        (SPAN, {"on": ["AB", "BC"], "x": 1}, 12),
        (SPAN | {"nodes": {"A": 0, "centre": 2, "D": 8}}, {"at": "centre"}, 6),
        (OVERHANG, {"at": "midspan"}, 4),
        (PORTAL, {"at": "midspan"}, 4),
        (ARCH, {"at": "midspan"}, 4),
    ],
)
def test_the_reaction_to_a_load_of_eight(keys, where, reaction):
    solution = solved(**keys, loads=[where | {"down": 8}], find="reactions")
    assert solution["reaction A up"].value == reaction
    assert_sound(solution)


def test_a_question_at_midspan_shares_the_load_s_point():
    loads = [{"at": ["B", "C"], "down": 10}, {"at": "midspan", "down": 30}]
    solution = solved(**SPAN, loads=loads, find="moment at centre")
    assert solution["moment at centre"].value == 80
    assert "E is at midspan." in flowing(solution)


def test_supports_that_settle_together():
    solution = solved(**SPAN, loads={"support": ["A", "D"], "down": "5 mm"}, find="deflection B")
    assert solution["deflection B"].value == 0.005


@pytest.mark.parametrize(
    ("keys", "where", "cause"),
    [
        (SPAN, {"at": []}, "one value is needed"),
        (SPAN, {"at": [["B"]]}, "one value is needed"),
        (SPAN, {"at": ["B", "B"]}, "listed twice"),
        (SPAN, {"at": ["B", "Z"]}, "no node 'Z'"),
        (SPAN, {"at": "x = 9"}, "^x = 9 is beyond the end"),
        (SPAN, {"at": "left of B"}, "Write 'at: B'"),
        (SPAN, {"at": "B", "on": "AB"}, "just one of"),
        (SPAN, {"at": ["B", "C"], "dropped from": 1}, "only one weight"),
        (SPAN, {"at": [f"x = {n}/100" for n in range(401)]}, "the limit is 400"),
        (SPAN | {"supports": dict.fromkeys("ABD", "pin")}, {"at": "midspan"}, "midspan of AB"),
        (PORTAL | {"bars": "AD"}, {"at": "midspan of AD"}, "a bar takes loads only at its ends"),
    ],
)
def test_refusal(keys, where, cause):
    with pytest.raises(vw.InputError, match=cause):
        solved(**keys, loads=[where | {"down": 8}])


def test_the_schema_takes_lists_and_pairs():
    schema = json.loads((ROOT / "virtualwork/problem.schema.json").read_text())
    heat = {"on": ["AB", "CD"], "temperature": {"top": [0, 5], "bottom": "2x"}, "depth": [1, 2]}
    jsonschema.validate(SPAN | {"loads": [{"at": ["B", "midspan"], "down": 1}, heat]}, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(SPAN | {"loads": [{"at": [], "down": 1}]}, schema)
