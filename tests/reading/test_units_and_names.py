"""A unit inside a value is not a symbol, and a name that splits into a product is remarked on."""

import pytest
import sympy

from tests.reading.test_as_meant import ARM, quietly
from tests.reading.test_values import formula, read
from tests.tools.sheets import assert_sound, solved
from virtualwork.errors import InputError
from virtualwork.model import units as u

KIP = "4.4482216152605"


@pytest.mark.parametrize(
    ("kind", "meaning", "texts"),
    [
        (u.INTENSITY, "1.82/L", ["1820N/L", "1820 N/L", "3640N/2L", "3640N/(2L)", "3.64kN/2L"]),
        (u.INTENSITY, "0.14", ["1820N/13m", "1820N/(13m)", "1820N / 13 m", "280N/m/2"]),
        (u.INTENSITY, "5*n", ["5N/mm*n", "5000N/m*n", "5kN/m n", "5 kN/m (n)", "5000N/m(n)"]),
        (u.INTENSITY, "b/2", ["500Pa*b", "500 Pa * b", "500Pa b", "0.5kPa b", "500N/m^2*b"]),
        (u.INTENSITY, "4.905", ["2t/4m", "2 t/4 m"]),
        (u.INTENSITY, "19.62/L", ["2 t/L"]),
        (u.INTENSITY, f"{KIP}/0.6096", ["6k/12ft", "6 k/12 ft"]),
        (u.FORCE, "0.025", ["50N/2", "(50N)/2", "50N sin(30)", "50N*sin(30)", "5N+20N"]),
        (u.MOMENT, "a/20", ["50N*a", "50N a", "0.05kN a"]),
        (u.MOMENT, "58.86", ["2t*3m", "29430N*2m"]),
        (u.LENGTH, "3", ["6m/2", "6 m cos(60)"]),
        (u.TEMPERATURE, "10", ["20K/2", "20°C/2", "20C/2", "20°/2", "36°F/2", "36F/2"]),
        (u.TEMPERATURE, "20*n", ["20K*n", "20 °C n", "20°C(n)", "36 F*n"]),
        (u.EXPANSION, "n/10**5", ["1e-5/K*n", "1e-5/°C*n"]),
        # These are symbols.
        (u.INTENSITY, "2*N1/L", ["2N1/L"]),
        (u.FORCE, "2*K*d", ["2K*d"]),
        (u.MOMENT, "2*P*a*b/L", ["2Pa*b/L"]),
        (u.FORCE, "F/2", ["F sin 30°", "sin(30°)F"]),
    ],
)
def test_a_unit_before_a_divisor_or_a_factor(kind, meaning, texts):
    meant = sympy.nsimplify(formula(meaning.replace("N1", "Z")), rational=True)
    for text in texts:
        found = read(text, kind).subs("N1", "Z")
        assert float(found / meant) == pytest.approx(1, rel=1e-12), text


@pytest.mark.parametrize("text", ["5 kN/m UDL", "5kN/mx", "5 kN/m 3"])
def test_what_runs_on_from_a_unit_is_refused(text):
    with pytest.raises(InputError, match="is not a unit"):
        read(text, u.INTENSITY)


def along(size, **more):
    return ARM | {"loads": {"on": "AB", "down": size}} | more


@pytest.mark.parametrize("size", ["W/13m", "W / 13 m", "W/(13m)", "2W/26m", "W/1300cm"])
@pytest.mark.parametrize(("given", "whole"), [("1820 N", 1820), (1820, 1820), (None, "W")])
def test_a_named_force_over_a_length(size, given, whole):
    solution = quietly(along(size, units="N m", given={"W": given}, nodes={"A": 0, "B": 13}))
    assert solution["reaction A up"].exact == sympy.sympify(whole)
    assert_sound(solution)


@pytest.mark.parametrize("size", ["1820N/L", "1820N/13m", "280 N/m (x/L)", "280N/m*x/L"])
def test_newtons_over_a_length(size):
    keys = along(size, units="N m", given={"L": "13 m"}, nodes={"A": 0, "B": "L"})
    solution = quietly(keys)
    assert solution["reaction A up"].exact == 1820
    assert_sound(solution)


@pytest.mark.parametrize(
    "keys",
    [
        along("3N/2", given="N"),
        ARM | {"loads": [{"on": "AB", "down": "N/2"}, {"at": "B", "down": "4N/2"}]},
    ],
)
def test_n_is_a_symbol_where_the_file_makes_it_one(keys):
    assert quietly(keys)["reaction A up"].exact == 3 * sympy.Symbol("N")


def span(length, **more):
    return {"nodes": {"A": 0, "B": length}} | more


def at_the_tip(**sizes):
    return {"loads": {"at": "B", **sizes}}


@pytest.mark.parametrize(
    ("keys", "warning"),
    [
        (span("Lb"), "product L × b. For one name, write L_b, or name Lb under 'given'"),
        (span("La + Lb/2"), "L × a"),
        (span("Lab"), "L × a × b. For one name, write L_ab"),
        (span("LAB"), "write L_AB"),
        (span("Lb", given={"L": 4}), "write L_b"),
        (span("H", given={"H": "La + 2"}), "write L_a"),
        (span([2, "hc"]), "write h_c"),
        ({"nodes": {"A": 0, "C": "a", "B": "ab"}}, "write a_b"),
        (span("xB"), "write x_B"),
        (at_the_tip(down="Pa"), "write P_a"),
        (at_the_tip(down="2Fy"), "write F_y"),
        (at_the_tip(clockwise="Mo"), "write M_o"),
        (along("wd"), "write w_d"),
        (along("1.2wD + 1.6wL"), "write w_D"),
        (along([0, "qk"]), "write q_k"),
        ({"beams": {"AB": "Ib"}}, "write I_b"),
        ({"beams": {"AB": "2EIc"}}, "write EI_c"),
        ({"beams": {"AB": "Ec Ic"}}, "write I_c"),
        ({"beams": {"AB": {"E": "Es", "I": "I"}}}, "write E_s"),
        ({"beams": {"AB": {"I": "I", "A": "As"}}}, "write A_s"),
        ({"beams": {"AB": {"section": {"width": "bw", "depth": "h"}}}}, "write b_w"),
        ({"supports": {"A": "pin", "B": {"springs": {"vertical": "ks"}}}}, "write k_s"),
        ({"loads": {"on": "AB", "temperature": "Tb", "alpha": "alpha"}}, "write T_b"),
        (at_the_tip(down="3N/4"), r"read in newtons. For a multiple of the symbol N, write 3\*N"),
        ({"loads": [{"at": "B", "down": "N"}, {"at": "B", "right": "2N"}]}, "read in newtons"),
        (along("2t/L"), "For the unit, write 2 tonnes"),
        (along("6k/L", units="kip ft"), "For the unit, write 6 kip"),
    ],
)
def test_the_other_meaning_is_named(keys, warning):
    with pytest.warns(UserWarning) as caught:
        solved(**ARM | keys)
    assert any(pytest.RaisesExc(match=warning).matches(each.message) for each in caught)


@pytest.mark.parametrize(
    "keys",
    [
        span("L_b"),
        span("Lb", given="Lb"),
        span("Lb", given={"L": 4, "b": 2}),
        span("aL"),
        span("rL"),
        span("kL + nL"),
        span("Ln"),
        span("L cos(alpha)"),
        span("a") | at_the_tip(clockwise="Pa"),
        span("L") | at_the_tip(down="wL", clockwise="wL^2/8"),
        span("L") | at_the_tip(down="Pa/L", right="kP"),
        along("wx/L", nodes={"A": 0, "B": "L"}),
        along("wx"),
        along("pb"),
        along("qb", given={"q": "5 kPa"}),
        {"beams": {"AB": "Ebh^3/12"}},
        {"beams": {"AB": "nEI"}},
        {"beams": {"AB": {"I": "bd^3/12", "A": "bd"}}},
        {"beams": {"AB": {"I": "Ar^2"}}},
        {"supports": {"A": "pin", "B": {"springs": {"vertical": "3 k/2"}}}},
        {"loads": {"on": "AB", "temperature": "ΔT", "alpha": "alpha"}},
    ],
)
def test_a_product_that_can_be_meant_gets_no_warning(keys):
    assert "deflection B" in quietly(ARM | keys)
