"""Influence lines and moving loads: against plain solves, stepped loads and closed forms."""

import random
from fractions import Fraction as F
from itertools import accumulate

import pytest
import sympy

import virtualwork as vw
from tests.tools import stiffness, structures
from tests.tools.sheets import assert_in_order, assert_sound, flowing, solved

x, w, W, L, a, EI = sympy.symbols("x w W L a EI")
SPAN = {"nodes": {"A": 0, "B": "L"}, "supports": {"A": "pin", "B": "roller"}}
TWENTY = SPAN | {"nodes": {"A": 0, "B": 20}}
ARCH = {
    "nodes": {"A": [0, 0], "C": [10, 4], "B": [20, 0]},
    "beams": {"ACB": {"EI": "EI", "curve": "parabola", "taper": "secant"}},
    "supports": {"A": "pin", "B": "pin"},
}
STEPS = 40


def unloaded(make, seed, degree):
    problem, expected = make(seed, degree)
    return {key: value for key, value in problem.items() if key not in ("loads", "find")}, expected


def some_quantities(expected, rng):
    """One name of each kind, as the stiffness solver has them."""
    kinds = {}
    for name in expected:
        kinds.setdefault(name.split()[0], []).append(name)
    return [rng.choice(names) for names in kinds.values()]


def check_ordinates(problem, run, names, rng):
    share = F(rng.randint(1, 9), 10)
    (x1, _), (x2, _) = (problem["nodes"][node] for node in run)
    standing = structures.split(problem | {"loads": []}, run, share)
    plain = stiffness.solve(standing | {"loads": [{"at": "Z", "down": 1}]})
    for name in names:
        solution = solved(**problem, find=[f"influence line of {name}"])
        line = solution[f"influence line of {name}"].approximate
        known = name
        if name.endswith(f" in {run}"):
            node = name.split()[1]
            known = name[:-2] + (f"{node}Z" if node == run[0] else f"Z{node}")
        found = float(line.subs(x, sympy.Rational(x1 + (x2 - x1) * share)))
        assert found == pytest.approx(plain[known], rel=1e-9, abs=1e-12), name
        # The audit's own x may fall outside a taper, where its logarithm has no value.
        if not any(isinstance(each["EI"], list) for each in problem["beams"].values()):
            assert_sound(solution, width=60)


@pytest.mark.parametrize("seed", range(12))
def test_each_ordinate_on_a_beam_is_a_plain_solve_with_the_load_there(seed):
    problem, expected = unloaded(structures.beam, seed, seed % 3)
    rng = random.Random(seed)
    check_ordinates(
        problem, rng.choice(list(problem["beams"])), some_quantities(expected, rng), rng
    )


@pytest.mark.parametrize("seed", range(8))
def test_each_ordinate_on_a_frame_is_a_plain_solve_with_the_load_there(seed):
    problem, expected = unloaded(structures.frame, seed, seed % 2)
    rng = random.Random(seed)
    nodes = problem["nodes"]
    runs = [run for run in problem["beams"] if nodes[run[0]][0] != nodes[run[1]][0]]
    run = rng.choice(runs)
    names = [n for n in some_quantities(expected, rng) if not n.startswith("force")]
    check_ordinates(problem | {"moving": {"on": run}}, run, names, rng)


@pytest.mark.parametrize("seed", range(8))
def test_a_stringer_shares_the_load_between_two_joints(seed):
    problem, expected = unloaded(structures.truss, seed, seed % 2)
    plain = stiffness.solve(
        problem | {"loads": [{"at": "A", "down": F(1, 4)}, {"at": "B", "down": F(3, 4)}]}
    )
    for name in some_quantities(expected, random.Random(seed)):
        solution = solved(**problem, moving={"on": "AB"}, find=[f"influence line of {name}"])
        found = solution[f"influence line of {name}"].approximate.subs(x, 3)
        assert float(found) == pytest.approx(plain[name], rel=1e-9, abs=1e-12), name
        assert_sound(solution, width=60)


@pytest.mark.parametrize("seed", range(6))
def test_each_ordinate_on_a_beam_with_struts_and_sliders_is_a_plain_solve(seed):
    problem, expected = unloaded(lambda seed, _: structures.propped_beam(seed), seed, 0)
    rng, runs = random.Random(seed), list(problem["beams"])
    names = [rng.choice([n for n in expected if word in n]) for word in ("force", "right")]
    check_ordinates(
        problem | {"moving": {"on": runs[0][0] + runs[-1][1]}}, rng.choice(runs), names, rng
    )


def test_a_strut_is_not_cut_for_where_the_reactions_rest_on_its_force():
    solution = solved(
        nodes={"A": 0, "B": 2, "C": 4, "D": 7, "T": [10, -4]},
        beams={"AD": 8000},
        bars={"TD": 20_000},
        supports={"A": "slider", "B": "roller", "C": "roller", "T": "pin"},
        hinges=["B", "C"],
        moving={"on": "AD", "axles": [35, 35], "gaps": [1.5]},
        find=["largest compression TD"],
    )
    assert solution["largest compression TD"].exact == -(35 + F(35, 2)) * F(5, 4)
    assert_sound(solution)


def test_a_force_with_no_flexibility_has_the_line_of_one_very_large_ea():
    problem = {
        "nodes": {"A": [0, 0], "B": [2, 0], "D": [11, 0], "T": [6, 3]},
        "beams": {"AB": {"EI": 8000}, "BD": {"EI": 8000}},
        "bars": {"BT": {"EA": 80_000}},
        "supports": {"A": "fixed", "D": "slider", "T": "pin"},
        "hinges": ["B"],
        "moving": {"on": "AD"},
    }
    check_ordinates(problem, "AB", ["reaction A right", "reaction D right"], random.Random(1))
    text = flowing(solved(**problem, find=["influence line of axial A in AB"]))
    assert_in_order(text, ["one very large EA", "f = 1 × 2 + 1 × 9 = 11"])


def test_the_envelope_of_a_haunched_bridge_is_reached_and_not_passed():
    deep = {"EI": [8000, 64_000], "taper": "depth"}
    bridge = {
        "nodes": {"A": [0, 0], "B": [6, 0], "C": [12, 0]},
        "beams": {"AB": deep, "CB": deep},
        "supports": {"A": "pin", "B": "roller", "C": "roller"},
    }
    solution = solved(**bridge, moving={"axles": [35, 20], "gaps": [3]}, find="envelope of moment")
    least = min(float(row[2]) for row in solution["envelope of moment"].approximate.tolist())

    def over_b(at):
        problem = structures.split(bridge | {"loads": []}, "AB", at / 6, "Y")
        problem = structures.split(problem, "CB", (9 - at) / 6)
        loads = [{"at": "Y", "down": 35}, {"at": "Z", "down": 20}]
        return stiffness.solve(problem | {"loads": loads})["moment B in YB"]

    stepped = min(over_b(F(k, 10)) for k in range(31, 60))
    assert least <= stepped == pytest.approx(least, rel=1e-3)


@pytest.mark.parametrize("moving", [{"axles": [35, 20], "gaps": [3]}, {"axles": [9]}])
def test_a_hanging_parabola_is_an_arch_with_its_faces_changed_over(moving):
    """M = M₀ − Hy in both, and a curve's sagging moment has its tension on the inside."""
    find = ["envelope of moment", "largest sagging moment", "largest hogging moment"]
    arch = ARCH | {"hinges": ["C"], "moving": moving, "find": find}
    upright = solved(**arch)
    hanging = solved(**arch | {"nodes": ARCH["nodes"] | {"C": [10, -4]}})
    rows = [{tuple(row) for row in s[find[0]].approximate.tolist()} for s in (upright, hanging)]
    assert {(at, -y, -most, -least) for at, y, least, most in rows[0]} == rows[1]
    assert hanging[find[1]].value == pytest.approx(-upright[find[2]].value, rel=1e-12)
    assert hanging[find[2]].value == pytest.approx(-upright[find[1]].value, rel=1e-12)
    assert_sound(hanging, width=60)


@pytest.mark.parametrize("word", ["moment", "shear"])
def test_an_envelope_of_a_hanging_parabola_is_that_of_its_lettered_sections(word):
    hanging = ARCH | {"nodes": ARCH["nodes"] | {"C": [10, -4]}, "hinges": ["C"]}
    hanging |= {"moving": {"axles": [35, 20], "gaps": [3], "down": 2}}
    rows = solved(**hanging, find=f"envelope of {word}")[f"envelope of {word}"].approximate.tolist()
    by_place = {float(place): [float(least), float(most)] for place, _, least, most in rows}
    for place in (4, 17):
        find = [f"{which} {word} at x = {place}" for which in ("least", "largest positive")]
        lettered = solved(**hanging, find=find)
        assert [lettered[name].value for name in find] == pytest.approx(by_place[place])


def test_numbers_are_not_asked_for_where_there_are_no_symbols(monkeypatch):
    monkeypatch.setattr("virtualwork.mechanics.reach.EFFORT", 1)
    with pytest.raises(vw.InputError, match="Ask for less") as refusal:
        solved(**TWENTY, beams={"AB": [8000, 9000]}, find="influence line of deflection at x = 3")
    assert "symbols" not in str(refusal.value)


def random_train(seed):
    rng = random.Random(seed)
    problem, _ = structures.beam(seed, seed % 3, tapers=False)
    problem["loads"] = [{"on": run, "down": rng.randint(1, 4)} for run in problem["beams"]][
        seed % 2 :: 2
    ]
    axles = [rng.randint(5, 40) for _ in range(rng.randint(1, 3))]
    gaps = [F(rng.randint(1, 6), 2) for _ in axles[1:]]
    return problem, axles, gaps


def stepped(problem, axles, offsets, at):
    """The moment at each node and under each axle, by the stiffness solver, by x."""
    problem = problem | {"loads": list(problem["loads"])}
    ends = sorted(point[0] for point in problem["nodes"].values())
    for letter, weight, offset in zip("UVW", axles, offsets, strict=False):
        place = at + offset
        if not ends[0] <= place <= ends[-1]:
            continue
        node = next((n for n, point in problem["nodes"].items() if point[0] == place), None)
        if not node:
            problem, node = with_node(problem, letter, place), letter
        problem["loads"].append({"at": node, "down": weight})
    found = stiffness.solve(problem)
    moments = {name: value for name, value in found.items() if name.startswith("moment")}
    return [(problem["nodes"][name.split()[1]][0], value) for name, value in moments.items()]


def with_node(problem, letter, place):
    nodes = problem["nodes"]
    run = next(
        r for r in problem["beams"] if (nodes[r[0]][0] - place) * (nodes[r[1]][0] - place) < 0
    )
    parts = run[0] + letter, letter + run[1]
    beams = {r: section for r, section in problem["beams"].items() if r != run}
    loads = [load for load in problem["loads"] if load.get("on") != run]
    loads += [load | {"on": p} for load in problem["loads"] if load.get("on") == run for p in parts]
    beams |= dict.fromkeys(parts, problem["beams"][run])
    return problem | {"nodes": nodes | {letter: [place, 0]}, "beams": beams, "loads": loads}


@pytest.mark.parametrize("seed", range(9))
def test_no_stepped_position_exceeds_the_largest_moment_and_the_reported_one_attains_it(seed):
    problem, axles, gaps = random_train(seed)
    moving = {"axles": axles, "gaps": gaps}
    solution = solved(**problem | {"moving": moving, "find": ["largest moment"]})
    largest, offsets = solution["largest moment"], list(accumulate(gaps, initial=0))
    ends = sorted(point[0] for point in problem["nodes"].values())
    first, width = ends[0] - offsets[-1], ends[-1] - ends[0] + offsets[-1]
    for step in range(STEPS + 1):
        moments = stepped(problem, axles, offsets, first + width * F(step, STEPS))
        assert max(abs(value) for _, value in moments) <= abs(largest.value) * (1 + 1e-9)

    analysis = solution._analysis
    stand = analysis.moving.worst(analysis.problem.find[0]).placing.axles
    at = F(float(stand.at)).limit_denominator(10**6)
    section = F(float(largest.at["x"])).limit_denominator(10**6)
    under = [section - offset for offset in offsets if abs(section - offset - at) < 1e-6]
    if section not in ends and not under:
        problem = with_node(problem, "Y", section)
    moments = stepped(problem, axles, offsets, under[0] if under else at)
    there = [value for place, value in moments if place == section]
    assert min(abs(value - largest.value) for value in there) < 1e-6 * abs(largest.value)
    assert_sound(solution, width=60)


@pytest.mark.parametrize(
    ("moving", "question", "value"),
    [
        ({"axles": ["W"]}, "largest moment", W * L / 4),
        (
            {"axles": ["W", "W"], "gaps": ["L/4"]},
            "largest moment",
            2 * W * (L / 2 - L / 16) ** 2 / L,
        ),
        ({"axles": ["W", "W"], "gaps": ["3L/4"]}, "largest moment", W * L / 4),
        ({"down": "w"}, "largest moment", w * L**2 / 8),
        ({"down": "w", "length": "L/2"}, "largest moment", w * L / 2 * (2 * L - L / 2) / 8),
        ({"down": "w", "length": "2L"}, "largest moment", w * L**2 / 8),
        ({"down": "w"}, "largest negative shear at x = a", -w * a**2 / (2 * L)),
        ({"down": "w"}, "largest positive shear at x = a", w * (L - a) ** 2 / (2 * L)),
        ({"axles": ["W"]}, "largest deflection at midspan", W * L**3 / (48 * EI)),
        ({"axles": ["W", "2W"], "gaps": ["L/4"]}, "largest reaction A", 5 * W / 2),
        (
            {"axles": ["W", "2W"], "gaps": ["L/4"], "both ways": True},
            "largest reaction A",
            11 * W / 4,
        ),
        ({"axles": ["W", "2W"], "gaps": ["L/4"], "on": "BA"}, "largest reaction A", 11 * W / 4),
    ],
)
def test_closed_forms_on_a_simple_span(moving, question, value):
    solution = solved(**SPAN, moving=moving, find=[question])
    assert sympy.simplify(solution[question].exact - value) == 0
    assert_sound(solution)


def test_two_equal_spans_under_a_spread_load_have_the_tabulated_coefficients():
    solution = solved(
        nodes={"A": 0, "B": "L", "C": "2L"},
        supports={"A": "pin", "B": "roller", "C": "roller"},
        moving={"down": "w"},
        find=["largest sagging moment", "largest hogging moment", "largest shear"],
    )
    assert solution["largest sagging moment"].exact == 49 * w * L**2 / 512
    assert solution["largest sagging moment"].at["x"] == 7 * L / 16
    assert solution["largest hogging moment"].exact == -w * L**2 / 8
    assert abs(solution["largest shear"].exact) == abs(5 * w * L / 8)


def test_axles_on_both_tips_at_once_both_count():
    solution = solved(
        nodes={"A": 0, "B": 2, "C": 8, "D": 10},
        supports={"B": "pin", "C": "roller"},
        moving={"axles": [10, 10], "gaps": [10]},
        find=["largest hogging moment at x = 5"],
    )
    assert solution["largest hogging moment at x = 5"].exact == -20


def test_an_axle_on_a_free_end_shears_the_beam_there():
    find = ["largest shear B", "influence line of shear B"]
    solution = solved(**TWENTY | {"supports": {"A": "fixed"}}, moving={"axles": [7]}, find=find)
    assert solution[find[0]].exact == 7
    assert [solution[find[1]].exact.subs(x, at) for at in (19, 20)] == [0, 1]


def test_a_three_hinged_arch_is_worst_under_the_load_at_a_fifth_of_its_span():
    find = [
        "largest sagging moment",
        "largest hogging moment",
        "influence line of reaction A right",
    ]
    solution = solved(**ARCH, hinges=["C"], moving={"axles": [100]}, find=find)
    assert sympy.simplify(solution[find[0]].exact - 100 * 20 / (6 * sympy.sqrt(3))) == 0
    assert float(solution[find[0]].at["x"]) == pytest.approx(20 * 0.2113, abs=1e-3)
    assert solution[find[1]].exact == -100 * 20 / sympy.Integer(16)
    assert solution[find[2]].exact.subs(x, 10) == sympy.Rational(20, 4 * 4)
    assert_sound(solution)


def test_the_thrust_of_a_two_hinged_arch_is_the_handbook_quartic():
    name = "influence line of reaction A right"
    solution = solved(**ARCH, find=[name, "influence line of shear at x = 5"])
    k = sympy.Rational(3, 10)
    assert solution[name].exact.subs(x, 20 * k) == 5 * 20 * k * (1 - 2 * k**2 + k**3) / (8 * 4)
    assert_sound(solution)


def test_floor_beams_cut_the_corner_off_the_line():
    name = "influence line of moment at x = 6"
    nodes = {"A": 0, "C": 4, "D": 8, "B": 20}
    solution = solved(**TWENTY | {"nodes": nodes}, moving={"floor beams": ["C", "D"]}, find=[name])
    assert solution[name].exact.subs(x, 6) == sympy.Rational(4 * 14 + 6 * 12, 2 * 20)


def test_an_envelope_of_one_axle_is_a_parabola():
    solution = solved(
        **TWENTY, moving={"axles": [30]}, find=["envelope of moment", "shear envelope"]
    )
    for place, _, least, most in solution["envelope of moment"].exact.tolist():
        assert (least, most) == (0, 30 * place * (20 - place) / 20)
    for place, _, least, most in solution["shear envelope"].exact.tolist():
        assert (least, most) == (-30 * place / 20, 30 * (20 - place) / 20)
    assert_sound(solution)


def test_the_simple_span_shows_the_rule_of_the_resultant():
    moving = {"axles": [100, 120, 160, 80], "gaps": [0.8, 2, 1.2]}
    text = flowing(
        solved(**SPAN | {"nodes": {"A": 0, "B": 60}}, moving=moving, find="largest moment")
    )
    assert_in_order(text, ["equally far from midspan", "= 460 kN", "= 30.46 m", "6593.6"])


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"moving": {"axles": [1, 2], "gaps": [1, 2]}}, "2 axles must have 1 gap"),
        ({"moving": {"axles": [1] * 101, "gaps": [1] * 100}}, "the limit is 100"),
        ({"moving": {"axles": [1, -2], "gaps": [1]}}, "more than zero"),
        ({"moving": {"length": 3}}, "needs its intensity"),
        ({"moving": {"axles": ["P", "Q"], "gaps": ["d"]}}, "the symbols leave open"),
        ({"moving": {"axles": [1]}, "find": ["largest deflection"]}, "deflection at midspan"),
        ({"find": ["largest moment at x = 3"]}, "needs a load that moves"),
        ({"find": ["envelope of moment"]}, "needs a load that moves"),
        ({"find": ["influence line of cheese"]}, "should read like"),
        (
            {
                "nodes": {"A": 0, "B": 4, "C": 6, "D": 9},
                "beams": ["AB", "CD"],
                "supports": {"A": "fixed", "D": "fixed"},
                "moving": {"on": "AD", "axles": [1]},
            },
            "needs a continuous run",
        ),
    ],
)
def test_bad_input_gets_its_cause(keys, cause):
    with pytest.raises(vw.InputError, match=cause):
        solved(**TWENTY | {"find": ["largest moment"]} | keys)
