"""A temperature that changes along its run, against closed forms and the independent solvers."""

import math
import random
from fractions import Fraction as F

import pytest
import sympy

import virtualwork as vw
from tests.tools import stiffness, structures
from tests.tools.polygons import random_problem
from tests.tools.sheets import assert_agrees, assert_in_order, assert_sound, flowing, solved
from virtualwork.effects import EFFECTS
from virtualwork.mechanics.shape import deflected_shape

ARM = {"given": {"EI": 60000}, "nodes": {"A": 0, "B": 6}, "supports": {"A": "fixed"}}
PROPPED = ARM | {"supports": {"A": "fixed", "B": "roller"}}
BEAM_METHODS = ["macaulay", "moment-area", "conjugate"]
METHODS = ["integration", "area", "table", "castigliano", *BEAM_METHODS]
ALPHA = 1e-5


def heated(temperature, on="AB", **more):
    return {"loads": [{"on": on, "temperature": temperature, "alpha": "1e-5", **more}]}


def underneath(rise, depth=0.5, **more):
    return heated({"top": 0, "bottom": rise}, depth=depth, **more)


# The cantilever's tip rises by ∫ κ (6 − x) dx, and moves out by ∫ ε dx.
@pytest.mark.parametrize(
    ("keys", "rise", "growth"),
    [
        (heated("20x/6"), 0, 60),
        (heated([0, 20]), 0, 60),
        (heated("36x/6 °F", alpha="1e-5 /°C"), 0, 60),
        (heated("x^2", x=[2, 5]), 0, 9),
        (heated({"top": "10x/6", "bottom": "-10x/6"}, depth=0.4), -300, 0),
        (underneath([0, 30]), 360, 45),
        (underneath([0, 30], on="BA"), 720, 45),
        (underneath("5x", on="BA"), 720, 45),
        (underneath([0, 30], x=[0, 3]), 360, 22.5),
        (underneath("10x", x=[3, 0]), 450, 22.5),
        (underneath("10 sin(pi x/6)"), 720 / math.pi, 60 / math.pi),
        (underneath(10, depth=[0.3, 0.6]), 1200 * (2 * math.log(2) - 1), 30),
        (underneath(10, depth="0.3 + x/20"), 1200 * (2 * math.log(2) - 1), 30),
        (underneath([10, 20], depth=[0.3, 0.6]), 600, 45),
    ],
)
def test_the_tip_of_a_cantilever(keys, rise, growth):
    solution = solved(**ARM, **keys, find=["deflection B", "sway B"])
    assert solution["deflection B"].value == pytest.approx(-ALPHA * rise)
    assert solution["sway B"].value == pytest.approx(ALPHA * growth)
    assert_sound(solution)


def test_in_symbols():
    faces = {"top": 0, "bottom": "T x/L"}
    load = {"on": "AB", "temperature": faces, "depth": "d", "alpha": "alpha"}
    keys = {"nodes": {"A": 0, "B": "L"}, "supports": PROPPED["supports"], "loads": [load]}
    solution = solved(**keys, find=["reaction B up", "rotation B"])
    alpha, rise, depth, rigidity, span = sympy.symbols("alpha T d EI L")
    assert solution["reaction B up"].exact == -alpha * rise * rigidity / (2 * depth * span)
    assert solution["rotation B"].exact == -alpha * rise * span / (4 * depth)
    for method in METHODS:
        assert_sound(solution, method=method)


def test_a_bar_grows_by_its_mean_rise():
    keys = {"nodes": ARM["nodes"], "bars": {"AB": 1e5}, "supports": {"A": "pin", "B": "pin"}}
    solution = solved(**keys, **heated("x^2"), find="force AB")
    assert solution["force AB"].value == pytest.approx(-1e5 * ALPHA * 12)
    assert_sound(solution)


@pytest.mark.parametrize("depth", [[0.3, 0.6], "0.3 + x/20"])
def test_a_gradient_takes_the_depth_of_the_section(depth):
    beams = {"AB": {"E": 3e7, "section": {"width": 0.2, "depth": depth}}}
    keys = {"nodes": ARM["nodes"], "supports": ARM["supports"], "beams": beams}
    solution = solved(**keys, **heated({"top": 0, "bottom": 10}), find="deflection B")
    assert solution["deflection B"].value == pytest.approx(-0.012 * (2 * math.log(2) - 1))
    assert "The depth is that of the section" in flowing(solution)
    assert_sound(solution)


@pytest.mark.parametrize(
    ("beam", "depth", "warning"),
    [
        ({"EI": [8e4, 1e4], "taper": "depth"}, 0.4, "though the member tapers"),
        ({"EI": [8e4, 1e4], "taper": "depth"}, [0.6, 0.3], None),
        ({"EI": [8e4, 1e4]}, 0.4, None),
        ({"E": 3e7, "section": {"width": 0.2, "depth": [0.6, 0.3]}}, 0.4, "leave 'depth' out"),
        ({"E": 3e7, "section": {"width": 0.2, "depth": [0.6, 0.3]}}, [0.6, 0.3], None),
    ],
)
def test_a_depth_that_the_member_belies_is_warned_of(beam, depth, warning, recwarn):
    keys = {"nodes": ARM["nodes"], "supports": ARM["supports"], "beams": {"AB": beam}}
    solved(**keys, **underneath(10, depth), find="deflection at midspan")
    assert [warning in str(each.message) for each in recwarn] == ([True] if warning else [])


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (heated([0, "2x"]), "not both"),
        (heated([0, 10, 20]), "one value, or a pair"),
        (heated("1/(x - 2)"), "the temperature is infinite at x = 2"),
        (heated({"top": 0, "bottom": 10}), "positive 'depth'"),
        (underneath(10, depth=[0.4, 0]), "positive 'depth'"),
        (underneath(10, depth="x/10"), "positive 'depth'"),
        (underneath(10, depth="0.4 - x/10"), "the depth is zero at x = 4"),
        (underneath("exp(-x^2)") | {"find": "largest deflection"}, "no closed form"),
    ],
)
def test_refusal(keys, cause):
    with pytest.raises(vw.InputError, match=cause):
        solved(**ARM | {"find": "deflection B"} | keys)


def test_a_curvature_with_no_closed_form_is_integrated_in_digits():
    solution = solved(**ARM, **underneath("exp(-x^2)"), find="rotation B")
    turn = 2 * ALPHA * math.sqrt(math.pi) / 2 * math.erf(6)
    assert solution["rotation B"].value == pytest.approx(-turn)
    assert_sound(solution)
    with pytest.raises(vw.InputError, match="no closed form when it is integrated twice"):
        solution.render("text", method="macaulay")


def test_the_curve_of_a_span():
    keys = ARM | {"supports": {"A": "pin", "B": "roller"}} | underneath([0, 30])
    solution = solved(**keys, find=["largest deflection", "deflection at x = 2"])
    # δ = κ₀ x (L² − x²)/6L, which is greatest at L/√3.
    assert solution["deflection at x = 2"].value == pytest.approx(6e-4 * 2 * 32 / 36)
    assert solution["largest deflection"].value == pytest.approx(6e-4 * 36 / (9 * math.sqrt(3)))


def test_the_deflected_shape_follows_the_temperature():
    analysis = solved(**ARM, **underneath([0, 30]), find="deflection B")._analysis
    shape = deflected_shape(analysis.equilibrium, analysis.forces, float, EFFECTS)
    (curve,) = shape.curves.values()
    middle = curve[len(curve) // 2]
    assert (middle.real, middle.imag) == pytest.approx((11.25e-5, 45e-5), rel=2e-3)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "heat",
    [
        underneath([-10, 30], x=[5, 1]),
        heated({"top": "3x", "bottom": "x^4/9 - 2"}, on="BA", depth=0.5),
        underneath("10 sin(pi x/3)"),
        underneath([10, 5], depth=[0.3, 0.6]),
    ],
    ids=["pair", "quartic", "wave", "taper"],
)
def test_every_method_works_it(heat, method):
    loads = [*heat["loads"], {"on": "AB", "down": 4}]
    find = ["deflection at x = 2", "sway B", "equation of deflection"]
    assert_sound(solved(**PROPPED, loads=loads, find=find), method=method)


def test_the_sheet_states_it_and_works_it():
    keys = heated({"top": [5, 11], "bottom": "5 + 3x"}, depth=0.5)
    steps = [
        "On top, the temperature of AB changes by 5 °C at A and 11 °C at B, varying linearly.",
        "Underneath, it changes by (3x + 5) °C. The depth is 0.5 m",
        "Here x is the distance from A, in m.",
        "AB, measured from A: m = x − 6 T_b − T_t = (3x + 5) − (x + 5) = 2x",
        "= −0.00144 m",
    ]
    assert_in_order(flowing(solved(**ARM, **keys, find="deflection B")), steps)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("make", [structures.beam, structures.frame, structures.truss])
def test_against_the_stiffness_method(make, seed):
    rng, (problem, _) = random.Random(seed), make(seed, seed)

    def pair():
        return [rng.randint(-20, 40), rng.randint(-20, 40)]

    for kind in ("beams", "bars"):
        for run in list(problem.get(kind, ()))[:2]:
            load = {"on": run, "temperature": pair(), "alpha": F(1, 10**5)}
            if kind == "beams":
                depth = rng.choice([F(1, 2), [F(2, 5), F(3, 5)]])
                load |= {"temperature": {"top": pair(), "bottom": pair()}, "depth": depth}
            problem["loads"].append(load)
    solution = solved(**problem)
    assert_agrees(solution, stiffness.solve(problem))
    assert_sound(solution)


@pytest.mark.parametrize("seed", range(8))
def test_on_curves_against_polygons(seed):
    problem, expected = random_problem(seed, is_heated_unevenly=True)
    solution = solved(**problem)
    for name, value in expected.items():
        assert solution[name].value == pytest.approx(value, rel=2e-6, abs=1e-7), name
