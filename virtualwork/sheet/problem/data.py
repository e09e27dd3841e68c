"""What is given, and its conversion to the units of the sheet."""

from __future__ import annotations

import re
from dataclasses import replace
from fractions import Fraction

from virtualwork.errors import capitalised
from virtualwork.exact import Exact, symbol
from virtualwork.model.problem import Datum, Factor
from virtualwork.model.units import FORCE, GRAVITY, MASSES, NUMBER, RIGIDITY, Unit
from virtualwork.notation.chains import Chain
from virtualwork.notation.nodes import Measured, Named, Node, Symbol, mapped
from virtualwork.notation.substituting import put_in
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.tree import over, row, summed, times
from virtualwork.sheet.blocks import Strong
from virtualwork.sheet.problem.cross_sections import write_sections
from virtualwork.sheet.writer import Writer, caption

_ACCELERATION = Unit((("m", 1), ("s", -2)))


def write_data(out: Writer, worked: bool) -> None:
    """Unless `worked`, the data are only listed, as on a question sheet."""
    problem = out.problem
    if problem.uses_gravity:
        size = Measured(out.notation.given(Exact(GRAVITY)), _ACCELERATION, Exact(1))
        out.say("The weight of a mass is found with ", row(Symbol("g"), "=", size), ".")
    given = [each for each in dict.fromkeys(problem.given) if worked or _is_shown(out, each)]
    given = [each for each in given if each.name not in problem.unused or _is_stated(out, each)]
    if given:
        out.lead_in(Strong("Given"))
        out.show(*(_datum(out, datum, worked) for datum in given))
    write_sections(out, worked)
    products = _products(out) if worked else []
    out.show(*products, *_references(out))
    if worked and problem.conversions:
        if not all(datum.formula for datum in problem.conversions):
            out.lead_in("In the units of this sheet:")
        out.show(*(_datum(out, datum, True) for datum in dict.fromkeys(problem.conversions)))


def _is_shown(out: Writer, datum: Datum) -> bool:
    """Not a plain number that only goes to make other values, unless the statement names it."""
    if datum.unit or datum.dimension not in (None, NUMBER) or datum.name[:1] in "EIAG":
        return True
    return _is_stated(out, datum)


def _is_stated(out: Writer, datum: Datum) -> bool:
    statement = out.problem.text.get("statement", "")
    return bool(re.search(rf"(?<![\w{{]){re.escape(datum.name)}(?![\w}}])", statement))


def _name(name: str, of: str, value: Exact) -> Named:
    return Named(Symbol(name, of) if of else symbol_node(name), value)


def _datum(out: Writer, datum: Datum, converted: bool) -> Chain:
    sides: list[Node] = []
    lead = None
    if datum.name:
        sides.append(_name(datum.name, datum.of, datum.value))
    elif datum.of:
        lead = caption(f"{capitalised(datum.of)}:")
    if converted and datum.formula:
        sides += _worked_out(out, datum.formula)
    if converted and not datum.factors and _is_weighed(out, datum.unit):
        words = "The weight of " if lead is None else f"{capitalised(datum.of)}, the weight of "
        lead = caption(words, as_typed(out, datum), ":")
    else:
        sides.append(as_typed(out, datum))
    if converted:
        sides += _conversion(out, datum)
    return out.chain(*sides, lead=lead)


def _worked_out(out: Writer, formula: Exact) -> list[Node]:
    """The formula, and then its numbers put in."""
    is_in_decimals = formula.size > 1 and all(
        1000 % c.denominator == 0 for c in formula.top.values()
    )
    style = replace(out.style, symbolic=not is_in_decimals)
    named = filled = style.value(formula, given=True)
    for name in formula.symbols:
        filled = put_in(filled, name, out.notation.given(out.problem.named[name]))

    def with_its_value(part: Node) -> Node | None:
        if isinstance(part, Symbol) and part.name in formula.symbols:
            return Named(part, out.problem.named[part.name])
        return None

    return [mapped(named, with_its_value), filled]


def _is_weighed(out: Writer, unit: Unit | None) -> bool:
    if unit is None or out.problem.units.force in MASSES:
        return False
    return unit.has_mass and unit.dimension.force == 1


def _measured(out: Writer, written: Node, unit: Unit) -> Measured:
    return Measured(written, unit, out.notation.units.factor(unit))


def as_typed(out: Writer, datum: Datum) -> Node:
    if datum.factors:
        return _row_of_factors(out, datum.factors)
    written = out.notation.given(datum.written)
    if datum.unit:
        return _measured(out, written, datum.unit)
    if datum.dimension:
        return out.notation.with_unit(written, datum.value, datum.dimension)
    return written


def _row_of_factors(out: Writer, factors: tuple[Factor, ...]) -> Node:
    terms: list[tuple[int, Node]] = []
    for factor in factors:
        node = out.notation.given(factor.number)
        if factor.unit and _is_weighed(out, factor.unit):
            node = _weight(out, node, factor.unit)
        elif factor.unit:
            node = _measured(out, node, factor.unit)
        if factor.operator in "+-":
            terms.append((1 if factor.operator == "+" else -1, node))
        else:
            sign, before = terms.pop()
            combine = times if factor.operator == "*" else over
            terms.append((sign, combine(before, node)))
    return summed(terms)


def _weight(out: Writer, mass: Node, unit: Unit) -> Node:
    return _measured(out, times(mass, out.notation.given(Exact(GRAVITY))), unit.weight)


def _conversion(out: Writer, datum: Datum) -> list[Node]:
    notation = out.notation
    if datum.factors and datum.dimension:
        return [notation.measured(datum.value, datum.dimension, given=True)]
    if datum.unit is None or (factor := notation.units.factor(datum.unit)) == 1:
        return []
    own, written = notation.units.unit(datum.unit.dimension), notation.given(datum.written)
    result = notation.measured(datum.value, own, given=True)
    if _is_weighed(out, datum.unit):
        return [_weight(out, written, datum.unit), result]
    size = factor.rational
    if size is not None and _is_power_of_ten(size):
        return [result]
    if size is not None and size.numerator == 1:
        step = over(written, notation.given(1 / factor))
    else:
        step = times(written, notation.given(factor))
    return [notation.with_unit(step, datum.value, own), result]


def _is_power_of_ten(size: Fraction) -> bool:
    return all(str(part).rstrip("0") == "1" for part in (size.numerator, size.denominator))


def _products(out: Writer) -> list[Chain]:
    notation, chains = out.notation, []
    for each in dict.fromkeys(out.problem.stiffnesses):
        value = each.modulus * each.section
        if each.modulus == symbol("E") and each.section.symbols:
            continue  # E × 2I = 2EI needs no saying
        if set(value.top.values()) != {1} or not value.symbols:
            product = times(notation.given(each.modulus), notation.given(each.section))
            result = notation.measured(value, RIGIDITY if each.name == "EI" else FORCE, True)
            chains.append(out.chain(_name(each.name, each.of, value), product, result))
    return chains


def _references(out: Writer) -> list[Chain]:
    notation, chains = out.notation, []
    products = {f"{each.name}_{each.of}" for each in out.problem.stiffnesses}
    for name, value in notation.references.items():
        if name not in out.problem.named and name not in products:
            size = notation.measured(value, RIGIDITY if name.startswith("EI") else FORCE, True)
            chains.append(out.chain(_name(name, "", value), size, lead=caption("Let")))
    return chains
