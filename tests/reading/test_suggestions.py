"""A word that is not known gets a few that are near it, and each of them works in its place."""

import json
import re
import warnings

import pytest

import virtualwork as vw
from tests.tools.scripts import assert_marked
from tests.tools.sheets import solved
from virtualwork.errors import suggestion

BEAM = {
    "nodes": {"A": 0, "B": 2, "C": 6},
    "supports": {"A": "fixed", "C": "roller"},
    "loads": [{"at": "B", "down": 3}],
}
FRAME = BEAM | {"nodes": {"A": [0, 0], "B": [0, 3], "C": [4, 3]}, "beams": "ABC"}
TRUSS = FRAME | {"beams": [], "bars": "AB, BC, AC", "supports": {"A": "pin", "C": "roller"}}


def offers(message):
    last = re.findall(r"(?:Did you mean|Try) ('.*?')[?.](?: |$)", message)[-1]
    return re.findall(r"'(.*?)'", last)


def refusal(keys):
    with pytest.raises(vw.InputError) as caught:
        solved(**keys)
    return caught.value.cause


def with_word(keys, slip, word):
    return json.loads(json.dumps(keys).replace(slip, word))


def assert_each_works(keys, slip, found):
    assert 1 <= len(found) <= 3
    assert slip not in found
    for word in found:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            assert solved(**with_word(keys, slip, word)).render("text")


@pytest.mark.parametrize(
    ("keys", "slip", "meant"),
    [
        ({"find": "deflexion B"}, "deflexion", "deflection"),
        ({"find": "deflexion at x = 3"}, "deflexion", "deflection"),
        ({"find": "slop B"}, "slop", "slope"),
        ({"find": "lagest moment"}, "lagest", "largest"),
        ({"find": "BDM"}, "BDM", "BMD"),
        ({"find": "strain enrgy"}, "strain enrgy", "strain energy"),
        ({"find": "largest momnt"}, "largest momnt", "largest moment"),
        ({"find": "largest sagng moment"}, "largest sagng moment", "largest sagging moment"),
        ({"find": "shear force diagrm"}, "shear force diagrm", "shear force diagram"),
        ({"find": "reaction A upp"}, "reaction A upp", "reaction A up"),
        ({"find": "moment at midspn"}, "moment at midspn", "moment at midspan"),
        ({"redundants": "reacton C up"}, "reacton", "reaction"),
        ({"hinjes": "B"}, "hinjes", "hinges"),
        ({"method": "macauly"}, "macauly", "macaulay"),
        ({"method": "lest work"}, "lest work", "least work"),
        ({"units": "KNN m"}, "KNN m", "kN m"),
        ({"units": "kip feat"}, "kip feat", "kip ft"),
        ({"supports": {"A": "clampd"}}, "clampd", "clamped"),
        ({"loads": {"at": "B", "dwn": 3}}, "dwn", "down"),
        ({"loads": {"att": "B", "down": 3}}, "att", "at"),
        ({"loads": {"at": "B", "force": 3, "angl": 30}}, "angl", "angle"),
        ({"loads": {"at": "midspn", "down": 3}}, "midspn", "midspan"),
        ({"loads": {"on": "ab", "down": 3}}, "ab", "AB"),
        ({"loads": {"at": "B", "down": "3 kilonewtns"}}, "kilonewtns", "kilonewtons"),
        ({"given": {"load": 3}, "loads": {"at": "B", "down": "laod"}}, "laod", "load"),
    ],
)
def test_a_slip_gets_the_word_that_was_meant(keys, slip, meant):
    found = offers(refusal(BEAM | keys))
    assert found[0] == meant
    assert_each_works(BEAM | keys, slip, found)


@pytest.mark.parametrize("structure", [BEAM, FRAME, TRUSS], ids=["beam", "frame", "truss"])
@pytest.mark.parametrize(
    "words",
    ["zzzz", "collapse factor", "natural frequency", "impact factr", "unknwn", "deflexion Z"],
)
def test_any_other_question_gets_some_that_can_be_asked(structure, words):
    keys = structure | {"find": words}
    found = offers(refusal(keys))
    assert len(found) >= 2
    assert_each_works(keys, words, found)


@pytest.mark.parametrize(
    ("keys", "word"),
    [
        (FRAME | {"method": "moment distribution"}, "moment distribution"),
        (FRAME | {"method": "macauly"}, "macauly"),
        (BEAM | {"units": "SI"}, "SI"),
        (BEAM | {"loads": {"at": "B", "value": 3}}, "value"),
        (BEAM | {"loads": {"at": "B", "temperatur": 3}}, "temperatur"),
        (BEAM | {"loads": {"at": "B", "down": 3, "dow": 2}}, '"dow"'),
    ],
)
def test_nothing_is_offered_that_cannot_go_there(keys, word):
    found = offers(refusal(keys))
    assert_each_works(keys, word, [f'"{each}"' if '"' in word else each for each in found])


def test_a_key_is_not_offered_beside_its_rival():
    assert not {"I", "EI", "section"} & set(
        offers(refusal(BEAM | {"beams": {"AC": {"EI": 9, "Ix": 2}}}))
    )


@pytest.mark.parametrize("words", ["reactions", "BMD"])
def test_what_is_no_redundant_is_not_given_back(words):
    cause = refusal(BEAM | {"redundants": words})
    assert cause.count(words) == 1
    assert "A redundant is one reaction" in cause


def test_a_slip_for_what_cannot_be_asked_gets_the_reason():
    assert "It is like deflection Z, but there is no node 'Z'" in refusal(
        BEAM | {"find": "deflexion Z"}
    )


@pytest.mark.parametrize("words", ["MB", "gas", "sagg"])
def test_a_word_is_not_likened_to_one_that_is_no_question_either(words):
    assert refusal(BEAM | {"find": words}).count("is not a quantity") == 1


def test_a_condition_gets_the_same_help():
    keys = BEAM | {"loads": {"at": "B", "down": "P"}, "unknown": {"P": "deflexion B = 0.01"}}
    assert offers(refusal(keys)) == ["deflection"]


def test_a_node_in_the_wrong_case_and_many_nodes():
    assert offers(refusal(BEAM | {"find": "deflection b"})) == ["B"]
    many = BEAM | {"nodes": {name: i for i, name in enumerate("ABCDEFGHJKLMN")}, "hinges": "Z"}
    assert refusal(many) == "there is no node 'Z'. The nodes go from A to N."


def test_a_word_is_never_given_back():
    assert suggestion("sum", ["sum", "total"]) == "Try 'total'."


def test_an_example(run):
    message = run("example tapered", 2).stderr
    assert len(offers(message)) == 3
    for name in offers(message):
        assert "tapered" in name
        run(f"example {name}")


def test_lines_of_working(tmp_path):
    problem = json.dumps(BEAM | {"find": ["deflection B", "largest moment"]})
    working = """
    deflexion B: 3  # unread: Did you mean 'deflection'?
    deflection B:
      A to B:
        integrl: 3  # unread: Did you mean 'integral'?
    largest moment:
      anser: 3  # unread: Did you mean 'answer'?
      A to B:
        integrl: 3  # unread: Try
    """
    report = assert_marked(problem, working, tmp_path)
    assert "'integral'" not in report.lines[-1].hint
