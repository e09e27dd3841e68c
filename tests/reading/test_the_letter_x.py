"""Every value of a load or a member takes x as the distance, or refuses it."""

import math

import pytest
import sympy

import virtualwork as vw
from tests.tools.sheets import solved
from virtualwork.reading import cross_sections, loads, members

ARM = {
    "nodes": {"A": 0, "C": 1, "B": 2},
    "supports": {"A": "fixed"},
    "loads": [{"at": "B", "down": 3}],
    "find": "deflection B",
}
ARCH = {
    "nodes": {"A": [0, 0], "C": [1, 1], "B": [2, 0]},
    "beams": {"ACB": {"EI": 1, "curve": "circle"}},
}
HEAT = {"on": "AB", "temperature": {"top": 0, "bottom": 10}, "alpha": 1e-5, "depth": 0.5}
X = "(1 + x/2)"  # from 1 at A to 2 at B
LN2 = math.log(2)
I_SECTION = {"width": 9, "depth": 9, "flange": 1, "web": 1}


def load(**keys):
    return {"loads": [keys]}


def beam(**keys):
    return {"beams": {"AB": keys}}


def section(**sizes):
    return beam(E=1, section=sizes)


def bar(**keys):
    supports = {"A": "pin", "B": "roller", "C": "roller"}
    return {"bars": {"AB": keys}, "supports": supports} | load(at="B", right=1)


def support(**keys):
    return {"supports": {"A": "fixed", "B": keys}}


def moving(**keys):
    return {"moving": {"on": "AB", **keys}, "find": "largest moment"}


def by_simpson(f):
    return sum((1, 4, 1)[j] * f((2 * i + j) / 200) for i in range(200) for j in range(3)) / 600


def bent(second_moment):
    """The tip's deflection under the load of 3."""
    return by_simpson(lambda x: 3 * (2 - x) ** 2 / second_moment(1 + x / 2))


# By the key that holds x: the problem, an answer, and its value.
TAKEN = {
    "down": (load(on="AB", down=X), "reaction A up", 3),
    "up": (load(on="AB", up=X), "reaction A up", -3),
    "left": (load(on="AB", left=X), "reaction A right", 3),
    "right": (load(on="AB", right=X), "reaction A right", -3),
    "clockwise": (load(on="AB", clockwise=X), "reaction A clockwise", -3),
    "anticlockwise": (load(on="AB", anticlockwise=X), "reaction A clockwise", 3),
    "inwards": (ARCH | load(on="ACB", inwards=X), "reaction A up", 3),
    "outwards": (ARCH | load(on="ACB", outwards=X), "reaction A up", -3),
    "temperature": (load(**HEAT | {"temperature": X}), "sway B", 3e-5),
    "top": (load(**HEAT | {"temperature": {"top": X, "bottom": 0}}), "rotation B", 6e-5),
    "bottom": (load(**HEAT | {"temperature": {"top": 0, "bottom": X}}), "rotation B", -6e-5),
    "depth": (load(**HEAT | {"depth": X}), "rotation B", -2e-4 * LN2),
    "EI": (beam(EI=X), "deflection B", bent(lambda v: v)),
    "E": (beam(E=X, I=1), "deflection B", bent(lambda v: v)),
    "I": (beam(E=1, I=X), "deflection B", bent(lambda v: v)),
    "GA": (beam(EI="rigid", GA=X), "deflection B", 6 * LN2),
    "EA": (beam(EI=1, EA=X) | load(at="B", right=1), "sway B", 2 * LN2),
    "A": (beam(E=1, I=1, A=X) | load(at="B", right=1), "sway B", 2 * LN2),
    "EA of a bar": (bar(EA=X), "sway B", 2 * LN2),
    "A of a bar": (bar(E=1, A=X), "sway B", 2 * LN2),
    "E of a bar": (bar(E=X, A=1), "sway B", 2 * LN2),
    "width": (section(width=X, depth=1), "deflection B", bent(lambda v: v / 12)),
    "depth of a section": (section(width=12, depth=X), "deflection B", bent(lambda v: v**3)),
    "diameter": (section(diameter=X), "deflection B", bent(lambda v: math.pi * v**4 / 64)),
    "wall": (
        section(width=9, depth=9, wall=X),
        "deflection B",
        bent(lambda v: (9**4 - (9 - 2 * v) ** 4) / 12),
    ),
    "flange": (
        section(**I_SECTION | {"flange": X}),
        "deflection B",
        bent(lambda v: (9**4 - 8 * (9 - 2 * v) ** 3) / 12),
    ),
    "web": (
        section(**I_SECTION | {"web": X}),
        "deflection B",
        bent(lambda v: (9**4 - (9 - v) * 7**3) / 12),
    ),
}
REFUSED = {
    "alpha": load(**HEAT | {"alpha": f"1e-5 {X}"}),
    "misfit": load(on="AB", misfit="x/1000"),
    "force": load(at="B", force=X, angle=-45),
    "angle": load(at="B", force=1, angle="10x"),
    "dropped from": load(at="B", down=1, **{"dropped from": "x/100"}),
    "point load": load(at="B", down="5x"),
    "point load by distance": load(x=1.5, down="5x"),
    "point load from Python": load(at="B", down=5 * sympy.Symbol("x")),
    "couple": load(at="B", clockwise=X),
    "settlement": load(support="A", down="x/1000"),
    "turn of a support": load(support="A", clockwise="x/1000"),
    "end of an intensity": load(on="AB", down=[0, X]),
    "end of a temperature": load(**HEAT | {"temperature": [0, X]}),
    "end of a depth": load(**HEAT | {"depth": [1, X]}),
    "end of a rigidity": beam(EI=[1, X]),
    "end of a size": section(width=1, depth=[1, X]),
    "spring": support(type="spring", springs={"vertical": X}),
    "slope": support(type="roller", slope="10x"),
    "normal": support(type="roller", normal=[1, X]),
    "joint": {"hinges": [{"at": "C", "spring": X}]},
    "moving load": moving(down=X),
    "patch": moving(down=1, length="x/2"),
    "axle": moving(axles=[X]),
    "gap": moving(axles=[1, 1], gaps=["x/2"]),
    "limit": load(at="B", down="P") | {"unknown": {"P": "deflection B = x/100"}},
}
NOT_VALUES = {"at", "on", "in", "as", "support", "taper", "section", "stretches", "curve"}
POSITIONS = {"x", "centre"}


@pytest.mark.filterwarnings("ignore:.*larger than the structure")
@pytest.mark.parametrize("key", TAKEN)
def test_x_is_the_distance(key):
    keys, name, value = TAKEN[key]
    assert solved(**ARM | keys | {"find": name})[name].value == pytest.approx(value, rel=1e-8)


@pytest.mark.parametrize("key", REFUSED)
def test_x_is_refused(key):
    with pytest.raises(vw.InputError, match=r"cannot vary along a member|but not both"):
        solved(**ARM | REFUSED[key])


def test_no_key_of_a_load_or_a_member_is_left_out():
    tables = loads.KEYS, members.BEAM_KEYS, members.BAR_KEYS, cross_sections.SIZES
    keys = {key for table in tables for key in table.values()}
    assert keys - NOT_VALUES - POSITIONS <= TAKEN.keys() | REFUSED.keys()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("keys", "moment"),
    [
        (load(x="x", down=3), "-3*x"),
        (load(x="2 - x", down=3), "3*x - 6"),
        ({"nodes": {"A": 0, "B": "2x"}}, "-6*x"),
        ({"given": {"a": "2x"}, "nodes": {"A": 0, "B": "a"}}, "-6*x"),
        ({"given": "x"} | load(at="B", down="5x"), "-10*x"),
        ({"given": {"x": 2}} | load(at="B", down="5x"), "-20"),
    ],
)
def test_x_is_a_plain_symbol_in_a_position_or_where_it_is_named(keys, moment):
    solution = solved(**ARM | {"nodes": {"A": 0, "B": 2}} | keys)
    assert solution["reaction A clockwise"].exact == sympy.parse_expr(moment)


@pytest.mark.parametrize(
    ("keys", "advice", "moment"),
    [
        (load(at="B", down="x"), "name x under 'given'", "-2*x"),
        ({"loads": [{"at": "C", "down": "2x"}, {"at": "B", "down": "x"}]}, "name x", "-4*x"),
        ({"nodes": {"A": 0, "B": "x"}} | load(at="B", clockwise="3x"), "name x", "-3*x"),
        ({"given": {"P": "5x"}} | load(at="B", down="P"), "cannot vary", "-10*x"),
        ({"given": {"w": "5x"}} | load(on="AB", down="w"), "the formula itself here", "-10*x"),
        ({"given": {"T": "5x"}} | load(**HEAT | {"temperature": "T"}), "the formula itself", "0"),
    ],
)
def test_a_constant_x_that_might_be_the_distance_is_warned_of(keys, advice, moment):
    with pytest.warns(UserWarning, match=f"taken as a constant.*{advice}"):
        solution = solved(**ARM | keys)
    assert solution["reaction A clockwise"].exact == sympy.parse_expr(moment)
