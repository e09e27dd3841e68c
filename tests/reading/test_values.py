import pint
import pytest
import sympy

from virtualwork.errors import InputError, Place
from virtualwork.exact.bridge import to_sympy
from virtualwork.model import units as u
from virtualwork.reading.entries import Scalar
from virtualwork.reading.scope import Scope


def read(text, expected=None, **given):
    pairs = [(Scalar(k, Place()), Scalar(v, Place())) for k, v in given.items()]
    return to_sympy(Scope(u.Units(), pairs).value(Scalar(text, Place()), expected))


def formula(text):
    return sympy.parse_expr(text, {n: sympy.Symbol(n) for n in ("E", "I", "beta")})


@pytest.mark.parametrize(
    ("text", "kind", "meaning"),
    [
        ("0.1 + 0.2", None, "3/10"),
        ("5wL^4/384EI", None, "5*w*L**4/(384*EI)"),
        ("3/2 EI", u.RIGIDITY, "3*EI/2"),
        ("-2^2", None, "-4"),
        ("2^-1", None, "1/2"),
        ("L1 + w_0", None, "L1 + w_0"),
        ("Pa", u.MOMENT, "P*a"),
        ("2Pa/3", u.MOMENT, "2*P*a/3"),
        ("2AE", u.FORCE, "2*EA"),
        ("αL + beta", None, "alpha*L + beta"),
        ("3√2 + ln(8)", None, "3*sqrt(2) + 3*log(2)"),
        ("4cos(30°)", u.LENGTH, "2*sqrt(3)"),
        ("300E6 mm^4", u.SECOND_MOMENT, "3/10000"),
        ("250 × 10⁶ mm⁴", u.SECOND_MOMENT, "1/4000"),
        ("250 x 10^6 mm4", u.SECOND_MOMENT, "1/4000"),
        ("50 000 kN·m²", u.RIGIDITY, "50000"),
        ("1,250,000 Nmm", u.MOMENT, "5/4"),
        ("7,5", u.LENGTH, "15/2"),
        ("−24 KN/M", u.INTENSITY, "-24"),
        ("200 gpa", u.STRESS, "200000000"),
        ("1000 + 500 mm", u.LENGTH, "3/2"),
        ("L + 500 mm", u.LENGTH, "L + 1/2"),
        ("P kN", u.FORCE, "P"),
        ("12e-6 /°C", u.EXPANSION, "3/250000"),
        ("90 °F", u.TEMPERATURE, "50"),
        ("9000 kNm/rad", u.MOMENT, "9000"),
    ],
)
def test_meaning(text, kind, meaning):
    assert sympy.simplify(read(text, kind) - formula(meaning)) == 0


def test_given_names_come_first():
    assert read("2span", span="3 m") == 6
    assert read("EI", E="200 GPa", I="5e6 mm^4") == 1000
    assert read("EI", E="200 GPa") == sympy.Symbol("EI")
    assert read("2Pa", u.MOMENT, P="3", a="5") == 30


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("3/2EI", u.RIGIDITY, "brackets"),
        ("1/2L", u.LENGTH, "brackets"),
        ("10 kNN", u.FORCE, "Did you mean 'kN'"),
        ("10 kM", u.FORCE, "Did you mean 'kN'"),
        ("10 kg", u.FORCE, "not a unit"),
        ("10 tonnes", u.FORCE, "tonnes"),
        ("3 m + 200 mm", u.LENGTH, "comes last"),
        ("10 kN/m", u.FORCE, "a force is needed"),
        ("2I", u.RIGIDITY, "multiple of EI"),
        ("2Pa", u.MOMENT, r"P\*a"),
        ("50,000", None, "comma"),
        ("1 1/2", None, "two numbers"),
        ("1½", None, "mixed fraction"),
        ("1/(a - a)", None, "zero"),
        ("9^9^9^9", None, "limit"),
        ("1e999999999", None, "limit"),
        ("(a+b+c+d)^20", None, "limit"),
        ("sqrt(-1)", None, "negative"),
        ("sin(20)", None, "multiples of 15"),
        ("__import__('os')", None, "not a value"),
        ("(2", None, "not closed"),
        ("heavy", u.FORCE, "not a number"),
    ],
)
def test_refusal(text, kind, cause):
    with pytest.raises(InputError, match=cause):
        read(text, kind)


def test_the_table_of_units_agrees_with_pint():
    registry = pint.UnitRegistry()
    spelt = {"lb": "lbf", "psf": "lbf/ft**2", "ksf": "kip/ft**2", "plf": "lbf/ft", "klf": "kip/ft"}
    spelt |= {"°C": "delta_degC", "°F": "delta_degF"}
    for name, (size, (force, length, heat)) in u.TABLE.items():
        base = registry.N**force * registry.m**length * registry.K**heat
        assert registry.Quantity(1, spelt.get(name, name)).to(base).m == pytest.approx(
            float(size), 1e-13
        )
