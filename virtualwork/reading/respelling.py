"""What to offer for a question with a word that is not known. Each offer has been read first."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Generic, TypeVar

from virtualwork.errors import (
    AS_NEAR,
    MOST_OFFERED,
    NEAR,
    InputError,
    clipped,
    did_you_mean,
    likeness,
    quoted,
)
from virtualwork.model.structure import Structure
from virtualwork.questions.along import SENSES, SIGNS
from virtualwork.questions.variables import BY_WORDS
from virtualwork.reading.directions import DIRECTIONS
from virtualwork.reading.distances import NotLettered
from virtualwork.reading.entries import Scalar

Read = TypeVar("Read")

_OF_PLACES = ("midspan", "centre", "along", "from", "between", "above", "below", "in", "at", "of")
_LATER_WORDS = (
    {word: word for word in (*SIGNS, *_OF_PLACES, "horizontal", "vertical")}
    | SENSES
    | DIRECTIONS
    | {word: variable.noun for word, variable in BY_WORDS.items()}
)
_LONGEST_SLIP, _MOST_WORDS = 4, 10  # words
_SURELY_MEANT = 0.7  # of likeness


class UnknownOpening(InputError):
    """No kind of question starts with these words."""


def not_a_quantity(typed: Scalar) -> str:
    return f"'{clipped(typed.text)}' is not a quantity that can go here."


@dataclass(frozen=True)
class _Mended:
    likeness: float
    meaning: str
    text: str
    offer: str  # the whole text, or only its new opening


@dataclass(frozen=True)
class Respeller(Generic[Read]):
    """`openings` are the words that may start a question here, each with its usual spelling."""

    reader: Callable[[Scalar], Read]
    openings: Mapping[str, str]
    structure: Structure
    otherwise: str = ""  # advice for a far word, where reading cannot show that an offer works

    def read(self, typed: Scalar) -> Read:
        try:
            return self.reader(typed)
        except NotLettered:
            raise
        except InputError as error:
            mended = sorted(self._mended(typed.text.split()), key=lambda each: -each.likeness)
            if offers := self._that_work(mended, typed):
                cause = f"{not_a_quantity(typed)} {did_you_mean(offers)}"
                raise InputError(cause, typed.place) from None
            if not isinstance(error, UnknownOpening):
                raise
        advice = self.otherwise or f"Try {quoted(self._nearest(typed))}."
        if mended and mended[0].likeness >= _SURELY_MEANT:
            advice = self._why_not(mended[0].text, typed) + advice
        raise InputError(f"{not_a_quantity(typed)} {advice}", typed.place)

    def _why_not(self, text: str, typed: Scalar) -> str:
        """A sentence on why the question that was surely meant is refused, if it is a question."""
        try:
            self.reader(replace(typed, text=text))
        except (NotLettered, UnknownOpening):
            pass
        except InputError as error:
            return f"It is like {text}, but {error.cause} "
        return ""

    def _fault(self, text: str, typed: Scalar) -> str:
        """Why that text would be refused in its place. Empty if it would be read."""
        try:
            self.reader(replace(typed, text=text))
        except InputError as error:
            return "" if isinstance(error, NotLettered) else error.cause
        return ""

    def _that_work(self, mended: list[_Mended], typed: Scalar) -> list[str]:
        found: list[_Mended] = []
        for each in mended:
            if len(found) == MOST_OFFERED or (
                found and each.likeness < found[0].likeness - AS_NEAR
            ):
                break
            is_new = all(each.meaning != old.meaning and each.text != old.text for old in found)
            if is_new and not self._fault(each.text, typed):
                found.append(each)
        return [each.offer for each in found]

    def _mended(self, words: list[str]) -> Iterator[_Mended]:
        """With a known spelling for some words in a row, among which is one that is not known."""
        spellings = {**_LATER_WORDS, **self.openings}
        known = {word.lower() for spelling in spellings for word in spelling.split()}
        strange = [i for i, word in enumerate(words) if self._is_strange(word, known, i == 0)]
        for start, end in combinations(range(min(len(words), _MOST_WORDS) + 1), 2):
            if end - start > _LONGEST_SLIP or not any(start <= i < end for i in strange[:2]):
                continue
            slip = " ".join(words[start:end])
            kept = {words[i].lower() for i in range(start, end) if i not in strange}
            for spelling, meaning in spellings.items():
                parts = spelling.lower().split()
                could_be = kept < set(parts) and abs(len(parts) - (end - start)) <= 1
                if could_be and (ratio := likeness(slip, spelling)) >= NEAR:
                    text = " ".join([*words[:start], spelling, *words[end:]])
                    yield _Mended(ratio, meaning, text, text if start else spelling)

    def _is_strange(self, word: str, known: set[str], is_first: bool) -> bool:
        is_a_name = word in self.structure.nodes or word.isupper() or len(word) < 3
        return word.isalpha() and word.lower() not in known and (is_first or not is_a_name)

    def _nearest(self, typed: Scalar) -> list[str]:
        """Whole questions, about what was named if they can be, or else about a node or member."""
        words, found = typed.text.split(), dict[str, str]()
        sizes = range(1, min(len(words), _LONGEST_SLIP) + 1)
        ranked = [
            (ratio, spelling, " ".join(words[size:]))
            for spelling, meaning in self.openings.items()
            for size in sizes
            if (ratio := likeness(" ".join(words[:size]), spelling)) >= NEAR or spelling == meaning
        ]
        for _, spelling, rest in sorted(ranked, key=lambda each: -each[0]):
            if len(found) < MOST_OFFERED and self.openings[spelling] not in found:
                texts = (f"{spelling} {tail}".strip() for tail in (rest, *self._examples()))
                if text := next((text for text in texts if not self._fault(text, typed)), ""):
                    found[self.openings[spelling]] = text
        return list(found.values())

    def _examples(self) -> list[str]:
        structure = self.structure
        free = [node for node in structure.nodes if node not in structure.supports][:1]
        held = [f"{node}{way}" for node in list(structure.supports)[-1:] for way in ("", " up")]
        return ["", *free, *held, structure.members[-1].name, "moment"]
