"""`relative rotation` is the right side's rotation less the left's, however the members run."""

import pytest

from tests.tools.sheets import assert_sound, flowing, solved

RING = {"A": [0, 2], "B": [2, 0], "C": [0, -2], "D": [-2, 0]}


def _is_right_less_left(solution, node, right, left):
    kink = solution[f"relative rotation {node}"].value
    turns = [solution[f"rotation {node} in {run}"].value for run in (right, left)]
    assert abs(kink) > 1e-6
    assert kink == pytest.approx(turns[0] - turns[1])


@pytest.mark.parametrize("curve", ["parabola", "circle"])
@pytest.mark.parametrize("run", ["ABC", "CBA"])
@pytest.mark.parametrize("rise", [2, -2])
def test_at_the_middle_of_a_curve(curve, run, rise):
    solution = solved(
        nodes={"A": [-4, 0], "B": [0, rise], "C": [4, 0]},
        beams={run: {"EI": 8000, "curve": curve}},
        supports={"A": "pin", "C": "pin"},
        hinges=["B"],
        loads=[{"at": "B", "down": 10}],
        find=["relative rotation B"],
    )
    _is_right_less_left(solution, "B", "BC", "AB")
    # A hinge that sags under a load opens anticlockwise.
    assert solution["relative rotation B"].value < 0
    assert "clockwise on BC and anticlockwise on BA" in flowing(solution)
    assert_sound(solution)


@pytest.mark.parametrize("run", ["ABCDA", "ADCBA"])
@pytest.mark.parametrize(
    ("node", "right", "left"),
    [("A", "AB", "AD"), ("C", "CB", "CD"), ("B", "BA", "BC"), ("D", "DA", "DC")],
)
def test_round_a_ring(run, node, right, left):
    held = {"A": "C", "C": "A", "B": "D", "D": "B"}[node]
    solution = solved(
        nodes=RING,
        beams={run: {"EI": 8000, "curve": "circle"}},
        supports={held: "fixed"},
        hinges=[node],
        loads=[{"at": node, "down": 10, "right": 3}],
        find=[f"relative rotation {node}"],
    )
    _is_right_less_left(solution, node, right, left)


@pytest.mark.parametrize("beams", [["AB", "BC"], ["CB", "BA"]])
@pytest.mark.parametrize("x", [4, -4])
def test_of_two_beams_on_one_side_the_upper_counts_as_the_right(beams, x):
    solution = solved(
        nodes={"A": [x, 3], "B": [0, 0], "C": [x, -3]},
        beams=dict.fromkeys(beams, 8000),
        supports={"A": "pin", "C": "pin"},
        hinges=["B"],
        loads=[{"on": "AB", "down": 10}],
        find=["relative rotation B"],
    )
    _is_right_less_left(solution, "B", "AB", "BC")
