import random

import pytest
import sympy

from virtualwork.exact import Exact, Polynomial, log, root, symbol
from virtualwork.exact.bridge import from_sympy, to_sympy
from virtualwork.exact.budget import OutOfReach, effort
from virtualwork.model.ordering import Ordering

a, b, L = map(symbol, "abL")


def test_surds_and_logarithms_cancel():
    assert root(Exact(8)) * root(Exact(18)) == 12
    assert root(Exact(2), 3) ** 3 == 2
    assert log(Exact(6)) - log(Exact(4)) == log(Exact(3, 2))
    assert (1 / (1 + root(Exact(2)))).top == (root(Exact(2)) - 1).top


def test_a_zero_in_disguise_is_zero():
    assert not root(3 + 2 * root(Exact(2))) - root(Exact(2)) - 1


def test_common_factors_cancel():
    assert ((a**2 - b**2) / (a + b)).top == (a - b).top
    assert a / (a + b) + b / (a + b) == 1


def test_the_root_of_a_square_keeps_its_sign_open():
    length = to_sympy(root((a - b) ** 2))
    assert length.subs({"a": 2, "b": 5}) == 3


def test_digits_survive_cancellation():
    tiny = Exact(1, 10**30)
    assert float((log(1 + tiny) - tiny) / tiny**2) == pytest.approx(-0.5, rel=1e-15)


@pytest.mark.parametrize("seed", range(30))
def test_arithmetic_agrees_with_sympy(seed):
    rng = random.Random(seed)
    p, q = sympy.symbols("a b")
    leaves = [p, q, sympy.sqrt(2), sympy.sqrt(6), sympy.log(3), sympy.cbrt(2), sympy.Rational(3, 7)]
    theirs = rng.choice(leaves)
    ours = from_sympy(theirs, {})
    for _ in range(5):
        other = rng.choice(leaves) + rng.choice([0, *leaves])
        operation = rng.choice(["__add__", "__sub__", "__mul__", "__truediv__"])
        theirs = getattr(theirs, operation)(other)
        ours = getattr(ours, operation)(from_sympy(other, {}))
    assert abs((to_sympy(ours) - theirs).subs({p: 3, q: 11}).evalf(40)) < 1e-30


def test_polynomials_integrate():
    cubic = Polynomial.of(Exact(1), Exact(0), a, Exact(4))
    assert cubic.antiderivative()(L) == L + a * L**3 / 3 + L**4


def test_effort_is_limited():
    with pytest.raises(OutOfReach), effort(1000):
        (a + b + L + 1) ** 12


def test_an_assumed_order_gives_signs():
    order = Ordering()
    assert order.sign(3 * L - a) is None
    assert order.assume(a, L)
    assert order.sign(3 * L - a) == 1
    assert order.sign(L - 2 * a) is None
    assert not order.assume(L, a)
