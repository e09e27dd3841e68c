import pytest
import sympy

import virtualwork as vw
from tests.tools.sheets import example


def test_sympy_values_and_floats_are_taken_exactly():
    length = sympy.Symbol("L", positive=True)
    problem = vw.problem(
        nodes={"A": 0, "B": sympy.sqrt(2) * length},
        supports={"A": "fixed"},
        loads=[{"at": "B", "down": 0.1}],
        find=["rotation B"],
    )
    answer = vw.solve(problem)["rotation B"]
    assert answer.exact == sympy.Symbol("L") ** 2 / (10 * sympy.Symbol("EI"))
    assert (answer.value, answer.unit) == (None, "rad")


def test_any_quantity_can_be_looked_up():
    solution = example("span-with-a-partial-udl")
    assert solution["moment B in AB"].exact == sympy.Rational("28.8") * 3
    assert solution["reaction D down"].value == -43.2
    assert "deflection Z" not in solution
    with pytest.raises(KeyError, match="no node 'Z'"):
        solution["deflection Z"]


def test_bad_keys_and_options_are_input_errors(tmp_path):
    with pytest.raises(vw.InputError, match="Did you mean 'nodes'"):
        vw.problem(nodez={"A": 0})
    with pytest.raises(vw.InputError, match="a4 or letter"):
        example("hinged-beam").save(tmp_path / "s.pdf", paper="a3")
