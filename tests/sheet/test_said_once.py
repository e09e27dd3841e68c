"""What a reader sees at a glance gets no more than a line."""

import pytest

from tests.tools.sheets import assert_sound, blocks, flowing, solved
from virtualwork.notation.plain import plain

SPAN = {
    "nodes": {"A": 0, "B": 3, "C": 7.5},
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"on": "BC", "down": 24}],
}
FIXED = {"A": "fixed", "C": "fixed"}
PORTAL = {
    "nodes": {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"], "D": ["L", 0]},
    "beams": "ABCD",
    "supports": {"A": "pin", "D": "roller"},
    "loads": [{"on": "BC", "down": "w"}, {"at": "B", "right": "P"}],
}
FORMULAS = {"E": "10 GPa", "b": 0.1, "d": 0.3, "I": "b d^3/12", "D": 2, "S": 3}


@pytest.mark.parametrize(
    ("problem", "said", "unsaid"),
    [
        (SPAN | {"find": "deflection C"}, "A support takes a unit load", "By virtual work"),
        (SPAN | {"supports": FIXED, "find": "reactions"}, "in bending = 4 − 2 = 2", "X₃"),
        (
            {"nodes": {"A": 0, "B": "L"}, "beams": {"AB": ["EI_A", "EI_B"]}}
            | {"supports": {"A": "fixed"}, "loads": [{"at": "B", "down": "P"}]}
            | {"find": "deflection B"},
            "let k = EI_B/EI_A",
            "(EI_B/EI_A)²",
        ),
        (
            # The suspended span hands on 30 kN, and the cantilever takes its own 20 kN as well.
            {"nodes": {"A": 0, "B": 4, "C": 7, "D": 10}, "hinges": ["B"]}
            | {"supports": {"A": "fixed", "D": "roller"}, "find": "diagrams"}
            | {"loads": [{"on": "AB", "down": 5}, *({"x": x, "down": 30} for x in (7, 8, 9))]},
            "the hinge at B pushes up with 50 − (5 × 4) = 30 kN",
            "(x + 4)",
        ),
        (
            SPAN | {"beams": {"AB": 26012.45, "BC": 3428.7}, "find": "deflection B"},
            "Let EI₁ = 26012.45",
            "(1/26012.45)",
        ),
        (
            PORTAL | {"supports": {"A": "pin", "D": "pin"}, "find": "diagrams"},
            "M = −X₁x",
            "N = −(wL³",
        ),
        (
            {"nodes": {"A": [0, 0], "B": [3, 4]}, "supports": {"A": "pin", "B": "roller"}}
            | {"loads": [{"on": "AB", "down": 10}], "find": "diagrams"},
            "cosine of its slope: 3/5 = 0.6",
            "across AB: 3/5",
        ),
        (
            # PL³/48EI against 5wL⁴/384EI.
            {"given": {"EI": 58368}, "nodes": {"A": 0, "B": 3.5, "C": 7}, "find": "deflection B"}
            | {"supports": {"A": "pin", "C": "roller"}}
            | {"loads": [{"on": "AC", "down": 11}, {"at": "B", "up": "P"}]},
            "(0.005892 − 0.0001224P) m",
            "/933888",
        ),
        (SPAN | {"find": "rotation A"}, "v_A = −0.1333 (so 0.1333 ↓)", "−0.1333 ↓"),
        (SPAN | {"given": FORMULAS, "find": "deflection B"}, "I = bd³/12 = ", "S = 3"),
        (
            SPAN | {"given": FORMULAS, "loads": [{"at": "B", "down": "1.25D + 0.5S"}]},
            "1.25D + 0.5S = 1.25 × 2 + 0.5 × 3 = 4 kN",
            "In the units",
        ),
        (PORTAL | {"find": "reaction A up"}, "wL/2 − Ph/L", "Vertical reaction at A: (wL²"),
        (
            SPAN | {"loads": [{"at": "B", "down": "P"}, {"at": "B", "down": 8.17}]},
            "0.6P + 4.902",
            "/500",
        ),
        (
            # PL³/3EI is 11.997 mm.
            {"given": {"EI": 1000}, "nodes": {"A": 0, "B": 1}, "supports": {"A": "fixed"}}
            | {"loads": [{"at": "B", "down": 35.991}], "find": "deflection B"},
            "12.00 mm",
            "B: 12 mm",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore:.*never used")
def test_it_is_said_once(problem, said, unsaid):
    solution = solved(**problem)
    assert said in flowing(solution)
    assert unsaid not in flowing(solution)
    assert_sound(solution)


def test_a_frame_s_diagrams_stand_side_by_side():
    scenes = [b.scene for b in blocks(solved(**PORTAL, find="diagrams")) if b.kind == "figure"]
    assert any("Axial" in each.description and "Shear" in each.description for each in scenes)


def figure_labels(solution, described):
    scenes = [b.scene for b in blocks(solution) if b.kind == "figure"]
    panels = [panel for scene in scenes for panel in scene.panels or [scene]]
    panel = next(each for each in panels if described in each.description)
    return [plain(label.node) for label in panel.labels]


def test_a_long_reaction_is_drawn_by_its_name():
    solution = solved(**PORTAL | {"supports": {"A": "pin", "D": "pin"}}, find="reactions")
    assert {"H_A", "H_D"} <= set(figure_labels(solution, "Loads and reactions"))


def test_the_moment_at_a_corner_is_written_once():
    assert figure_labels(solved(**PORTAL, find="diagrams"), "Bending moment").count("Ph") == 1
