"""The words under `find`: 'deflection B', 'reaction A up', 'moment B in AB', 'all joints'."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import TypeVar

from virtualwork.errors import InputError, Place
from virtualwork.model import limits
from virtualwork.model.loads import Loading
from virtualwork.model.moving import Track
from virtualwork.model.structure import reaction_axes
from virtualwork.questions import GROUPS, QUANTITIES, QUESTIONS, has_one_value
from virtualwork.questions.along import Along, Largest, Least, check_least
from virtualwork.questions.contraflexure import Contraflexure, ContraflexurePoints
from virtualwork.questions.displacements import Rotation
from virtualwork.questions.end_moments import EndMoment
from virtualwork.questions.forces import Force
from virtualwork.questions.moving import (
    Envelope,
    InfluenceLine,
    LargestAnywhere,
    LargestAt,
    LeastAt,
)
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.question import Group, Question, of_the_loads
from virtualwork.questions.relative import BetweenNodes, ChordRotation
from virtualwork.questions.result import Result
from virtualwork.questions.thrust import HorizontalThrust
from virtualwork.reading import entries
from virtualwork.reading.derived import Asked, Definition, read_derived
from virtualwork.reading.entries import Scalar
from virtualwork.reading.moving import usual_track
from virtualwork.reading.moving_questions import (
    Inner,
    check_one_value,
    inner_of_largest,
    inner_of_line,
    sign_meant,
    with_a_load,
)
from virtualwork.reading.phrases import Phrase, Setting
from virtualwork.reading.places import SIDES, Places
from virtualwork.reading.respelling import Respeller, UnknownOpening, not_a_quantity

Kind = TypeVar("Kind", bound=type[Question])


def _by_word(kinds: Iterable[Kind]) -> dict[str, Kind]:
    return {word: kind for kind in kinds for word in (kind.kind, *kind.synonyms)}


def _spellings(kinds: Mapping[str, type[Question]]) -> dict[str, str]:
    return {word: kind.kind for word, kind in kinds.items()}


def _evened(text: str) -> str:
    """The same for 'B.M.D. & S.F.D.' as for 'BMD and SFD', and for one diagram as for several."""
    words = re.sub(r" ?[&/+] ?", " and ", entries.folded(text.replace(".", "")))
    return words.replace(" diagram and ", " and ").replace("diagrams", "diagram")


_AROUND_A_GROUP = re.compile(
    r"^(draw |sketch )?(all )?(the )?| (of|for|in) the (beam|frame|truss|arch|structure)$"
)
KINDS = _by_word(QUANTITIES)
_QUESTIONS = _by_word(QUESTIONS)
_GROUPS = {_evened(word): group for group in GROUPS for word in (group.name, *group.synonyms)}
_GROUP_NAMES = {word: group.name for group in GROUPS for word in (group.name, *group.synonyms)}
_UNDER_A_MOVING_LOAD = {
    word: kind for word, kind in _QUESTIONS.items() if kind in (HorizontalThrust, EndMoment)
} | KINDS
_LONGEST = max(len(words.split()) for words in _QUESTIONS)


def is_a_question(text: str) -> bool:
    return _kind_and_rest(text, _QUESTIONS) is not None


def names_contraflexure(text: str) -> bool:
    """Its points, or one of them; and not their number."""
    kind, _ = _kind_and_rest(text, _QUESTIONS) or (None, "")
    return kind in (Contraflexure, ContraflexurePoints)


def _kind_and_rest(text: str, kinds: Mapping[str, Kind]) -> tuple[Kind, str] | None:
    words = re.sub(r"(?i)^the\s+", "", text).split()
    for size in range(min(_LONGEST, len(words)), 0, -1):
        if kind := kinds.get(entries.folded(" ".join(words[:size]))):
            return kind, " ".join(words[size:])
    return None


def _is_at_a_place(kind: type[Question]) -> bool:
    return not issubclass(kind, Along | BetweenNodes | InfluenceLine)


def _inner(text: str) -> Inner | None:
    """The quantity in 'influence line of …' or in 'largest … at B'."""
    kind, rest = _kind_and_rest(_in_usual_order(text), _QUESTIONS) or (None, "")
    if kind not in (InfluenceLine, Largest, Least):
        return None
    inner = inner_of_line(rest) if kind is InfluenceLine else inner_of_largest(rest)
    found = _kind_and_rest(_in_usual_order(inner.words), _UNDER_A_MOVING_LOAD)
    if not found:
        return None
    return inner if found[1] or kind is InfluenceLine or found[0] is HorizontalThrust else None


def letter_places(questions: Iterable[Scalar], places: Places) -> None:
    """Before the members are built, so that each place can become a node."""
    for typed in questions:
        inner = _inner(typed.text)
        found = _kind_and_rest(_in_usual_order(inner.words if inner else typed.text), _QUESTIONS)
        if found and _is_at_a_place(found[0]) and not _group(typed.text):
            places.read(found[1], typed.place)
    places.close()


def _in_usual_order(text: str) -> str:
    """'moment equation in AB' as 'equation of moment in AB', and the like."""
    text = re.sub(r"(?i)^(?:the )?(?:mid[- ]?span|central) (\w+(?: \w+)?)$", r"\1 at midspan", text)
    text = re.sub(
        r"(?i)^((?:max|largest|min|least|equation).*) between (\S+) and (\S+)$",
        r"\1 in \2-\3",
        text,
    )
    text = re.sub(r"(?i)^((?!the )\w+(?: \w+)?) envelope\b", r"envelope of \1", text)
    return re.sub(r"(?i)^((?!the )\w+(?: \w+)?) (?:equation|function)\b", r"equation of \1", text)


class QuantityReader:
    def __init__(self, setting: Setting, places: Places) -> None:
        self.setting, self.places = setting, places
        self.structure = setting.structure
        self.defined: dict[str, Question] = {}  # by a formula under `find`

    def read(self, typed: Scalar) -> Quantity:
        return Respeller(self._quantity, _spellings(KINDS), self.structure).read(typed)

    def redundant(self, typed: Scalar) -> Force:
        advice = "A redundant is one reaction, force, shear or moment, at a place that is named."
        return Respeller(self._redundant, _spellings(KINDS), self.structure, advice).read(typed)

    def question(self, typed: Scalar) -> Question:
        return Respeller(self._question, self._openings, self.structure).read(typed)

    @property
    def _openings(self) -> dict[str, str]:
        return _spellings(_QUESTIONS) | {name: name for name in self.defined}

    def _quantity(self, typed: Scalar) -> Quantity:
        kind, phrase = self._split(typed, KINDS)
        return _as_asked(kind.read(phrase), phrase)

    def _redundant(self, typed: Scalar) -> Force:
        return as_redundant(self._quantity(typed))

    def _question(self, typed: Scalar) -> Question:
        if typed.text in self.defined:
            return self.defined[typed.text]
        kind, phrase = self._split(typed, _QUESTIONS)
        if issubclass(kind, Largest):
            return self._extreme(kind, phrase)
        if kind is InfluenceLine and (inner := _inner(typed.text)):
            return self._influence_line(typed, inner)
        if kind is Envelope:
            with_a_load(self.setting.moving, typed)
        question = kind.read(phrase)
        if isinstance(question, Quantity):
            return _as_asked(question, phrase)
        return question

    def _extreme(self, kind: type[Largest], phrase: Phrase) -> Question:
        typed, moving = phrase.typed, self.setting.moving
        try:
            along = kind.read(phrase)
        except InputError:
            if not (inner := _inner(typed.text)):
                raise
        else:
            return LargestAnywhere.of(along) if moving and moving.sizes else along
        track = with_a_load(moving, typed).track
        quantity = self._under_a_moving_load(Scalar(inner.words, typed.place), track)
        sign = sign_meant(inner, quantity, typed.place)
        if kind is Least:
            check_least(inner.sense, sign, typed.place)
            return LeastAt(typed.text, typed.place, quantity, track, -1)
        return LargestAt(typed.text, typed.place, quantity, track, sign)

    def _influence_line(self, typed: Scalar, inner: Inner) -> InfluenceLine:
        setting = self.setting
        if "x" in setting.symbols:
            cause = "x is a symbol of this problem, so it cannot also be the place of the load."
            raise InputError(f"{cause} Give that symbol another letter.", typed.place)
        if setting.moving:
            track = setting.moving.track
        else:
            track = usual_track(self.structure, setting.layout, typed.place)
        unloaded = QuantityReader(replace(setting, loading=Loading()), self.places)
        quantity = unloaded._under_a_moving_load(Scalar(inner.words, typed.place), track)
        return InfluenceLine(typed.text, typed.place, quantity, track)

    def _under_a_moving_load(self, typed: Scalar, track: Track) -> Quantity:
        other, phrase = self._split(typed, _UNDER_A_MOVING_LOAD)
        if other is HorizontalThrust:
            return HorizontalThrust.read(phrase).as_reaction()
        if other is EndMoment:
            cause = "under a moving load, ask for the bending moment at that end:"
            raise InputError(f"{cause} '{EndMoment.read(phrase).moment.name}'.", typed.place)
        kind, phrase = self._split(typed, KINDS)
        is_pinned = reaction_axes(self.structure, phrase.rest) == ["right", "up"]
        is_unsaid = phrase.opening in ("reaction", "support reaction")
        if is_unsaid and is_pinned and self.structure.is_straight_beam:
            kind, phrase = self._split(Scalar(f"{typed.text} up", typed.place), KINDS)
        quantity = _as_asked(kind.read(phrase), phrase)
        check_one_value(quantity, track, phrase.names_a_node)
        return quantity

    def _define(self, definition: Definition, later: Collection[str]) -> Question:
        name = definition.name
        if self._names_an_answer(name):
            cause = f"'{name.text}' already names an answer, so it cannot name a formula too."
            raise InputError(f"{cause} Use another name.", name.place)
        for words in definition.formula.answers.values():
            if words.text in later:
                cause = f"the formula for {name.text} uses {words.text}, which must come before it."
                raise InputError(cause, name.place)
        self.defined[name.text] = read_derived(definition, self.places.scope, self._one_value)
        return self.defined[name.text]

    def _names_an_answer(self, words: Scalar) -> bool:
        try:
            return bool(_group(words.text) or self._question(words))
        except InputError:
            return False

    def _one_value(self, words: Scalar) -> Question:
        question = None if _group(words.text) else self.question(words)
        if question is None or not has_one_value(question):
            raise InputError(f"'{words.text}' is not one value, as a formula needs.", words.place)
        return question

    def find(self, typed: Asked) -> tuple[tuple[Question, ...], frozenset[Group]]:
        groups: set[Group] = set()
        found: dict[str, Question] = {}
        words = Scalar("", Place())
        respeller = Respeller(self._asked, self._openings | _GROUP_NAMES, self.structure)
        for entry in typed.entries:
            words = entry.name if isinstance(entry, Definition) else entry
            if isinstance(entry, Definition):
                asked = [self._define(entry, set(typed.names) - set(self.defined))]
            else:
                asked = respeller.read(words)
            group = None if isinstance(entry, Definition) else _group(words.text)
            if group and group.is_only_a_list:
                asked = [_among(group.task(self.structure), each) for each in asked]
                asked = [each for each in asked if each.name not in found]
            elif group:
                groups.add(group)
            found |= {question.name: question for question in asked}
            if len(found) > limits.ANSWERS:
                raise _too_much(f"{limits.ANSWERS} answers", words)
        displacements = sum(map(_displacements_in, of_the_loads(found.values())))
        if displacements * len(self.structure.members) > limits.PRODUCTS:
            raise _too_much(f"{limits.PRODUCTS} displacements × members", words)
        return tuple(found.values()), frozenset(groups)

    def _asked(self, words: Scalar) -> list[Question]:
        if group := _group(words.text):
            return group.questions(Phrase(words, "", self.setting))
        return [self._question(words)]

    def _split(self, typed: Scalar, kinds: Mapping[str, Kind]) -> tuple[Kind, Phrase]:
        text = _in_usual_order(typed.text)
        found = _kind_and_rest(text, kinds)
        if not found:
            raise UnknownOpening(not_a_quantity(typed), typed.place)
        kind, rest = found
        spot = self.places.read(rest, typed.place) if _is_at_a_place(kind) else None
        opening = entries.folded(" ".join(text.split()).removesuffix(rest)).removeprefix("the ")
        phrase = Phrase(typed, rest, self.setting, spot, opening)
        if kind is Rotation and _names_a_chord(phrase):
            return kinds[ChordRotation.kind], phrase
        return kind, phrase


def _group(text: str) -> Group | None:
    words = _evened(text)
    return _GROUPS.get(words) or _GROUPS.get(_AROUND_A_GROUP.sub("", words))


def _among(task: str, question: Question) -> Question:
    assert isinstance(question, Quantity | Result)
    return replace(question, among=task)


def _displacements_in(question: Question) -> int:
    if isinstance(question, Along) and question.is_displacement:
        return len({node for member in question.members for node in member.ends})
    return int(question.is_displacement)


def _names_a_chord(phrase: Phrase) -> bool:
    if not phrase.rest or phrase.names_a_node:
        return False
    try:
        return len(phrase.nodes_named(re.sub(r"(?i)^(bar|chord) ", "", phrase.rest))) == 2
    except InputError:
        return False


def _as_asked(quantity: Quantity, phrase: Phrase) -> Quantity:
    """At a place, it goes by the words that were typed."""
    spot = phrase.spot
    if not spot:
        return quantity
    side = f"just {SIDES[spot.side]}" if spot.side else ""
    return replace(quantity, words=phrase.words, side=side)


def as_redundant(quantity: Quantity) -> Force:
    if not isinstance(quantity, Force):
        raise InputError(
            f"'{quantity.name}' cannot be a redundant: a redundant is a reaction, a force, a "
            "shear or a moment.",
            quantity.place,
        )
    return quantity


def _too_much(limit: str, typed: Scalar) -> InputError:
    return InputError(f"too much is asked: the limit is {limit}.", typed.place)
