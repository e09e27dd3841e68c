"""Questions about a whole length: the equation of something, and its largest value."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

from virtualwork.errors import InputError, Place, listed
from virtualwork.exact import Exact
from virtualwork.model.runs import Run, straight_runs
from virtualwork.model.structure import Member
from virtualwork.model.units import Dimension, Unit, Units
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.questions import variables
from virtualwork.questions.quantity import direction_words
from virtualwork.questions.result import Result
from virtualwork.questions.stresses import area_of
from virtualwork.questions.variables import Variable

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.reading.phrases import Phrase

_IN_A_RUN = re.compile(r"(?i)(?:(.*?)\s+)??(?:in|of|on|along|for)\s+(?:(?:span|beam)\s+)?(.+)")
_WHOLE = re.compile(r"(?i)(?:the\s+)?(?:beam|frame|truss|structure)")
SENSES = {
    "sagging": "sagging",
    "hogging": "hogging",
    "upward": "up",
    "upwards": "up",
    "downward": "down",
    "downwards": "down",
    "leftward": "left",
    "rightward": "right",
    "tension": "tension",
    "tensile": "tension",
    "compression": "compression",
    "compressive": "compression",
    "clockwise": "clockwise",
    "anticlockwise": "anticlockwise",
    "counterclockwise": "anticlockwise",
}
SIGNS = {"positive": 1, "negative": -1, "absolute": 0}
_IMPLIED = {"sagging": "moment", "hogging": "moment", "tension": "axial", "compression": "axial"}
ADJECTIVES = {"down": "downward", "up": "upward", "left": "leftward", "right": "rightward"}
ADJECTIVES |= {"tension": "tensile", "compression": "compressive"}


@dataclass(frozen=True)
class Along(Result):
    variable: Variable
    runs: tuple[Run, ...]
    run_name: str  # empty for the whole structure

    @property
    def is_displacement(self) -> bool:
        return self.variable.displacement is not None

    @property
    def dimension(self) -> Dimension:
        return self.variable.dimension

    @property
    def senses(self) -> tuple[str, ...]:
        return self.variable.senses

    @property
    def where(self) -> str:
        return f" in {self.run_name}" if self.run_name else ""

    @property
    def members(self) -> list[Member]:
        return [length.member for run in self.runs for length in run]

    def unit(self, units: Units) -> Unit:
        return self.variable.unit(units)

    def quoted_unit(self, units: Units) -> Unit:
        return self.variable.quoted_unit(units)


@dataclass(frozen=True)
class Equation(Along):
    kind = "equation"
    synonyms: ClassVar[tuple[str, ...]] = ("elastic curve", "deflection curve", "expression")
    working = "along"

    is_a_step: bool = False  # towards an unknown, so it is neither divided by EI nor drawn

    @classmethod
    def read(cls, phrase: Phrase) -> Equation:
        words, run_name = parted(phrase)
        if "curve" in phrase.words.lower():
            words = re.sub(r"(?:the )?(?:elastic|deflection) curve|equation", "", words).strip()
        variable = _variable(re.sub("^the | curve$", "", words) or "deflection", phrase)
        if "x" in phrase.symbols:
            cause = "x is a symbol of this problem, so it cannot also be the coordinate."
            raise InputError(f"{cause} Give that symbol another letter.", phrase.place)
        if variable in (variables.BAR_STRESS, variables.BENDING_STRESS, variables.BAR_FORCE):
            raise phrase.unlike("'equation of moment', or of deflection, rotation, shear or axial")
        run = phrase.run_along(run_name or None)
        if bar := next((length.member for length in run if length.member.is_bar), None):
            cause = f"{bar.name} is a bar, which stays straight and has one force. Name beams."
            raise InputError(cause, phrase.place)
        return cls(phrase.words, phrase.place, variable, (run,), run_name)

    @property
    def in_words(self) -> str:
        return f"equation of the {self.variable.noun}{self.where}"

    def symbol(self, notation: Notation) -> Symbol:
        return self.variable.symbol(notation)

    def value(self, analysis: Analysis) -> Exact:
        raise InputError(f"'{self.name}' is not one value. Name a place.", self.place)


@dataclass(frozen=True)
class Largest(Along):
    kind = "largest"
    synonyms: ClassVar[tuple[str, ...]] = (
        "maximum",
        "max",
        "max.",
        "greatest",
        "peak",
        "absolute maximum",
    )
    working = "along"
    is_a_size: ClassVar[bool] = True  # so its sign only says which way it acts

    sign: int  # of the values that count; zero for both

    @classmethod
    def read(cls, phrase: Phrase) -> Largest:
        words, run_name = parted(phrase)
        first, _, rest = words.partition(" ")
        sense = SENSES.get(first, "")
        if sense or first in SIGNS:
            words = rest or _IMPLIED.get(sense, "")
        variable = _variable(words, phrase)
        sign = SIGNS.get(first, 0)
        if (sense and sense not in variable.senses) or (sign and not variable.senses):
            cause = f"the {variable.noun} cannot be '{first}' here."
            ways = listed((ADJECTIVES.get(each, each) for each in variable.senses), "or")
            raise InputError(f"{cause} Use {ways or 'no sign'}.", phrase.place)
        if sense:
            sign = 1 if sense == variable.senses[0] else -1
        runs = runs_with(variable, run_name, phrase)
        return cls(phrase.words, phrase.place, variable, runs, run_name, sign)

    @property
    def in_words(self) -> str:
        noun = self.variable.noun
        if self.sign:
            sense = self.senses[0 if self.sign > 0 else 1]
            noun = (
                f"{ADJECTIVES.get(sense, direction_words(sense))} {noun.removeprefix('bending ')}"
            )
        return f"largest {noun}{self.where}"

    def symbol(self, notation: Notation) -> Symbol:
        return self.variable.symbol(notation, "max")

    def value(self, analysis: Analysis) -> Exact:
        value = analysis.extreme(self).value
        if not self.senses and analysis.problem.ordering.sign(value) == -1:
            return -value
        return value

    def is_exact(self, analysis: Analysis) -> bool:
        return analysis.is_exact and analysis.extreme(self).is_exact


class Least(Largest):
    """The lowest value, whichever its sign."""

    kind = "least"
    synonyms: ClassVar[tuple[str, ...]] = ("minimum", "min", "min.", "smallest", "lowest")
    is_a_size = False

    @classmethod
    def read(cls, phrase: Phrase) -> Largest:
        named = super().read(phrase)
        if not named.senses:
            cause = f"the {named.variable.noun} is a size, and is zero at the neutral axis."
            raise InputError(f"{cause} Ask for 'least moment'.", phrase.place)
        check_least(parted(phrase)[0].partition(" ")[0], named.sign, phrase.place)
        return replace(named, sign=-1)

    @property
    def in_words(self) -> str:
        return f"least {self.variable.noun}{self.where}"

    def symbol(self, notation: Notation) -> Symbol:
        return self.variable.symbol(notation, "min")


def check_least(word: str, sign: int, place: Place) -> None:
    """'min hogging moment' is said both of the most hogging and of the least."""
    if sign < 0 or word in SIGNS:
        raise InputError(
            f"a least value is taken with its sign, so '{word}' could be read two ways. Leave it "
            f"out, or ask for the largest {word} value.",
            place,
        )


def parted(phrase: Phrase) -> tuple[str, str]:
    """What varies, and the run that is named."""
    words, run_name = re.sub(r"(?i)^for\s+", "", phrase.rest), ""
    if found := _IN_A_RUN.fullmatch(words):
        words, run_name = found[1] or "", found[2]
    elif phrase.words.lower().startswith(("elastic", "deflection")):
        words, run_name = "", words
    if _WHOLE.fullmatch(run_name) or run_name.lower() == "equation":
        run_name = ""
    return " ".join(words.lower().split()), run_name


def _variable(words: str, phrase: Phrase) -> Variable:
    if words not in variables.BY_WORDS:
        start = phrase.words.split()[0]
        start += " of" if start.lower() == "equation" else ""
        raise phrase.unlike(
            f"'{start} deflection' or '{start} moment in AB'. It may be of deflection, sway, "
            "rotation, moment, shear or axial force"
        )
    variable = variables.BY_WORDS[words]
    if variable is variables.BAR_STRESS and not phrase.structure.bars:
        cause = "'stress' is that in a bar. For a beam, ask for 'largest bending stress'."
        raise InputError(cause, phrase.place)
    return variable


def runs_with(variable: Variable, run_name: str, phrase: Phrase) -> tuple[Run, ...]:
    """Those of the members that have it."""
    runs = [phrase.run_along(run_name)] if run_name else straight_runs(phrase.structure)
    kept = []
    for run in runs:
        has_it = {True: variable.in_bars, False: variable.in_beams}
        if lengths := tuple(length for length in run if has_it[length.member.is_bar]):
            kept.append(lengths)
    if not kept:
        lacking = "beam" if variable.in_beams else "bar"
        raise InputError(f"there is no {lacking} here, and so no {variable.noun}.", phrase.place)
    for member in (length.member for run in kept for length in run):
        if variable is variables.BAR_STRESS:
            area_of(member, phrase.place)
        if variable is variables.BENDING_STRESS and not member.section:
            raise InputError(
                f"a bending stress needs the depth of {member.name}. Give its sizes, as in "
                "{section: {width: 100 mm, depth: 250 mm}}.",
                phrase.place,
            )
    return tuple(kept)
