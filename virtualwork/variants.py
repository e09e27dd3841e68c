"""The combinations of a problem's varied values, and which of them may be issued."""

from __future__ import annotations

import hashlib
import json
import math
import time
import warnings
from collections.abc import Iterable, Iterator
from itertools import islice

from virtualwork.errors import InputError, Place, clipped
from virtualwork.exact.functions import approximate
from virtualwork.mechanics.analysis import Analysis, analyse
from virtualwork.questions import has_one_value
from virtualwork.reading.entries import Entry, Scalar
from virtualwork.reading.input_warnings import beyond_the_structure, input_warnings
from virtualwork.reading.problem_file import Reading, read_scope, read_units
from virtualwork.reading.vary import Choices, Condition, read_choices, read_conditions
from virtualwork.stages import prepared

# The clock decides only when to give up, and never which numbers anyone gets.
_PATIENCE, _PATIENCE_IF_POSSIBLE = 1.0, 30.0
_FEWEST_TRIED = 20


class Family:
    """Combinations are numbered in the order written, with the last name changing fastest."""

    def __init__(self, keys: dict[str, Entry], file: Place) -> None:
        self.keys = keys
        self.file = file
        self.choices: list[Choices] = []
        if "vary" in keys:
            self.choices = read_choices(keys["vary"], read_units(keys.get("units")))
        self.conditions = read_conditions(keys.get("require"), keys.get("find"))
        self.size = math.prod(choices.count for choices in self.choices)
        self._faults: dict[int, Condition | InputError | None] = {}

    def values(self, number: int) -> list[tuple[Scalar, Scalar]]:
        found = []
        for choices in reversed(self.choices):
            number, i = divmod(number, choices.count)
            found.append((choices.name, choices[i]))
        return found[::-1]

    def read(self, number: int) -> Reading:
        return prepared(self.keys, self.file, self.values(number))

    def passes(self, number: int) -> bool:
        """Whether it meets every condition, and can be read and solved."""
        if number not in self._faults:
            self._faults[number] = self._fault(number)
        return self._faults[number] is None

    def _fault(self, number: int) -> Condition | InputError | None:
        if failed := self._failed_on_values(number):
            return failed
        try:
            reading = self.read(number)
            analysis = analyse(reading.problem)
        except InputError as error:
            return error
        for condition in self.conditions:
            if condition.quantities and (fault := _failed_on_answers(condition, reading, analysis)):
                return fault
        return None

    def _failed_on_values(self, number: int) -> Condition | None:
        """Among the conditions that can be tried without solving the problem."""
        conditions = [condition for condition in self.conditions if not condition.quantities]
        if not conditions:
            return None
        scope = read_scope(self.keys, self.values(number))
        return next((condition for condition in conditions if not condition.holds(scope, {})), None)

    def _passing(self, numbers: Iterable[int], seconds: float) -> Iterator[int]:
        deadline = time.monotonic() + seconds
        failed = 0
        for number in numbers:
            if self.passes(number):
                yield number
                deadline = time.monotonic() + seconds
                continue
            failed += 1
            if failed >= _FEWEST_TRIED and time.monotonic() > deadline:
                raise self._refusal()

    def _first(self, numbers: Iterable[int], seconds: float) -> int:
        for number in self._passing(numbers, seconds):
            return number
        raise self._refusal()

    def _refusal(self) -> InputError:
        faults = list(self._faults.values())
        tried = f"none of the {self.size} combinations"
        if len(self._faults) < self.size:
            tried = f"too few of the {self.size} combinations"
        errors = [fault for fault in faults if isinstance(fault, InputError)]
        conditions = [c for c in self.conditions if c in faults]
        if errors and not any(condition.quantities for condition in conditions):
            return errors[0]
        typed = max(conditions, key=faults.count).typed
        return InputError(
            f"{tried} under 'vary' can meet 'require': '{clipped(typed.text)}' fails most often. "
            "Loosen it, or widen the ranges.",
            typed.place,
        )

    def any_one(self) -> int:
        """Refuses quickly if nothing can be issued."""
        return self._first(self.shuffled("", ""), _PATIENCE)

    def first(self) -> int:
        if not self.passes(0):
            self.any_one()
        return self._first(range(self.size), _PATIENCE_IF_POSSIBLE)

    def shuffled(self, seed: str, who: str) -> Iterator[int]:
        """Every combination once, in an order that rests on the seed, `who` and `vary` alone.

        Released tutorials depend on this order, so it must never change.
        """
        ranges = [[c.name.text, c.count, c[0].text, c[c.count - 1].text] for c in self.choices]
        digest = hashlib.shake_256(json.dumps([seed, who, ranges]).encode()).digest(128)
        number, stride = (
            int.from_bytes(half, "big") % self.size for half in (digest[:64], digest[64:])
        )
        while math.gcd(stride, self.size) != 1:
            stride += 1
        for _ in range(self.size):
            yield number
            number = (number + stride) % self.size

    def for_student(self, seed: str, student: str) -> int:
        return self._first(self.shuffled(seed, f"student {student}"), _PATIENCE_IF_POSSIBLE)

    def different(self, seed: str, count: int) -> list[int]:
        """So many variants, with no repeat until every one has been used."""
        found = list(
            islice(self._passing(self.shuffled(seed, "variants"), _PATIENCE_IF_POSSIBLE), count)
        )
        return [found[i % len(found)] for i in range(count)]


def _failed_on_answers(
    condition: Condition, reading: Reading, analysis: Analysis
) -> Condition | InputError | None:
    """An answer that these numbers do not have, as a second point of contraflexure, fails it."""
    answers = {}
    for name, typed in condition.quantities.items():
        question = reading.quantities.question(typed)
        try:
            answer = analysis.value(question)
        except InputError as error:
            return error
        if answer.size >= 4 or not analysis.is_exact:
            answer = approximate(answer, 25)
        answers[name] = answer
    return None if condition.holds(reading.scope, answers) else condition


def first_variant(family: Family) -> Reading:
    is_drawn = "vary" in family.keys or "require" in family.keys
    reading = family.read(family.first() if is_drawn else 0)
    warn_of_slips(reading, family.keys)
    return reading


def warn_of_slips(reading: Reading, keys: dict[str, Entry]) -> None:
    for warning in input_warnings(reading, keys):
        warnings.warn(str(warning), stacklevel=4)


def warn_of_large_answers(analysis: Analysis) -> None:
    asked = [q for q in analysis.problem.find if q.is_displacement and has_one_value(q)]
    answers = {question: analysis.value(question) for question in asked}
    if warning := beyond_the_structure(analysis.problem, answers):
        warnings.warn(str(warning), stacklevel=3)
