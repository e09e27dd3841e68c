"""The answers that a condition or a formula mentions, as in abs(sway C) / deflection at midspan."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from virtualwork.model import limits
from virtualwork.questions import QUANTITIES, QUESTIONS
from virtualwork.questions.along import SENSES, SIGNS, Largest
from virtualwork.questions.contraflexure import Contraflexure, ContraflexureCount
from virtualwork.questions.degree import Degree
from virtualwork.questions.end_moments import EndMoment
from virtualwork.questions.energy import StrainEnergy
from virtualwork.questions.first_stage import OfImpact
from virtualwork.questions.relative import Separation
from virtualwork.questions.resultants import Resultant
from virtualwork.questions.stresses import BarStress
from virtualwork.questions.thrust import HorizontalThrust
from virtualwork.questions.variables import BY_WORDS
from virtualwork.reading.directions import DIRECTIONS
from virtualwork.reading.entries import Scalar


def _any_of(words: Iterable[str]) -> str:
    return f"(?:{'|'.join(map(re.escape, sorted(words, key=len, reverse=True)))})"


def _words_of(*kinds: type) -> list[str]:
    return [word for k in QUESTIONS if issubclass(k, kinds) for word in (k.kind, *k.synonyms)]


_RUN = r"[A-Za-z0-9_']+(?:-(?![a-z]{4,} )[A-Za-z0-9_']+)*"  # but a word after a minus is an answer
_IN_A_RUN = rf"(?:\s+in\s+{_RUN})?"
_DISTANCE = r"[\w.]+(?:/[\d.]+)?(?:\s(?:[cm]?m|ft)\b)?"
_SPOT = (
    rf"x\s*=\s*-?{_DISTANCE}{_IN_A_RUN}|{_DISTANCE}\s+(?:along|from)\s+{_RUN}"
    rf"|(?:mid[- ]?span|cent(?:re|er))(?:\s+of\s+{_RUN})?"
)
_GOES_ON = rf" (?:in|at|{_any_of(DIRECTIONS)})\b"
_AT = r"\s+(?:(?:at|of|in|left of|right of|above|below)\s+)?"
_AT_A_PLACE = (
    rf"{_any_of(_words_of(*QUANTITIES, Resultant, BarStress, EndMoment))}{_AT}"
    rf"(?:{_SPOT}|{_RUN}(?:\s+in\s+{_RUN}|\s+{_any_of(DIRECTIONS)}\b)?)"
)
_LARGEST = rf"{_any_of(_words_of(Largest))}\s+(?:{_any_of([*SENSES, *SIGNS])}\s+)?"
# One word by itself, such as energy, may be a given name.
_OF_THE_WHOLE = _words_of(StrainEnergy, OfImpact, HorizontalThrust, Degree, ContraflexureCount)
_ANSWERS = (
    rf"{_any_of(_words_of(Separation))}\s+{_RUN}\s+(?!in\b)\w+",
    rf"{_LARGEST}{_AT_A_PLACE}",
    rf"{_LARGEST}{_any_of([*BY_WORDS, 'tension', 'compression', HorizontalThrust.kind])}\b"
    rf"{_IN_A_RUN}",
    rf"{_any_of(words for words in _OF_THE_WHOLE if ' ' in words)}\b{_IN_A_RUN}",
    rf"(?:point of )?{Contraflexure.kind}\s+\d+{_IN_A_RUN}",
    _AT_A_PLACE,
)


@dataclass(frozen=True)
class Mentions:
    text: str  # with a name in brackets in place of each answer, and abs() in place of bars
    answers: dict[str, Scalar]  # by those names


def mentions_in(typed: Scalar, asked: Iterable[str], defined: Iterable[str]) -> Mentions:
    """`asked` are the words under `find`, and `defined` the names that it gives to formulas."""
    answers: dict[str, Scalar] = {}

    def stand_in(found: re.Match[str]) -> str:
        name = f"Q_q{len(answers)}"
        answers[name] = Scalar(found[0], typed.place)
        return f"({name})"

    asked, defined = list(asked), list(defined)
    worded = [name for name in defined if " " in name]
    patterns = [rf"{_any_of(each)}(?![\w.]|{_GOES_ON})" for each in (worded, asked) if each]
    patterns += _ANSWERS
    if defined:
        patterns.append(rf"(?-i:{_any_of(defined)})(?!\w)")
    answer = re.compile(rf"(?<![^\W\d])(?:{'|'.join(patterns)})", re.IGNORECASE)
    text = answer.sub(stand_in, typed.text[: 3 * limits.VALUE_CHARACTERS])
    return Mentions(re.sub(r"\|([^|]+)\|", r"abs(\1)", text), answers)
