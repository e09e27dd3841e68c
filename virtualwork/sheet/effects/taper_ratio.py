"""A letter for the ratio of a taper's two ends, where each of them is a symbol."""

from __future__ import annotations

from typing import NamedTuple

from virtualwork.exact import Exact, Polynomial, symbol
from virtualwork.exact.substitution import substitute
from virtualwork.model.paths.integrals import Tapered
from virtualwork.model.problem import Problem
from virtualwork.model.rigidity import Rigidity
from virtualwork.sheet.lettered import free_name


class Ratio(NamedTuple):
    name: str
    value: Exact
    shape: Polynomial  # of the rigidity, in terms of the letter


def taper_ratio(problem: Problem, rigidity: Rigidity, result: Tapered) -> Ratio | None:
    line = rigidity.line
    ratios = [limit for limit in result.limits if limit != 1]
    if line is None or len(ratios) != 1 or ratios[0].size != 1 or len(ratios[0].symbols) != 2:
        return None
    (ratio,) = ratios
    above = [name for name in sorted(ratio.symbols) if name not in (ratio / symbol(name)).symbols]
    if not above or above[0] in rigidity.scale.symbols:
        return None
    name = free_name(problem, "k", "r", "rho", taken=list(problem.house_style.letters.values()))
    change = {above[0]: symbol(name) * symbol(above[0]) / ratio}
    return Ratio(name, ratio, Polynomial.of(*(substitute(line[n], change) for n in (0, 1))))
