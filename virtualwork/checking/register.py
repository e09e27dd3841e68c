"""Whose each script is, which problem it answers, and which numbers they were issued."""

from __future__ import annotations

import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from virtualwork.api import Problem
from virtualwork.checking.numbers import SetProblem
from virtualwork.errors import InputError, clipped, listed, printable
from virtualwork.model import limits
from virtualwork.options import DEFAULT_SEED
from virtualwork.reading import entries
from virtualwork.reading.class_list import Student
from virtualwork.reading.entries import Entry, Scalar
from virtualwork.reading.tokens import symbol_name
from virtualwork.reading.working.script import Script


@dataclass(frozen=True)
class Paper:
    """One problem, as one student had it."""

    problem: Problem
    number: int
    marks: Decimal | None
    student: Student
    is_drawn: bool = False  # from the seed
    notes: Sequence[str] = ()


@dataclass
class Register:
    problems: list[SetProblem]
    is_tutorial: bool = False
    seed: str | None = None
    students: Sequence[Student] | None = None
    _handed_in: dict[tuple[str, int], str] = field(default_factory=dict)  # and in which file

    def paper(self, script: Script) -> Paper:
        """Raises InputError."""
        problem = self._problem(script)
        student = self._student(script)
        self._take_in(script, student, problem.number)
        issued = self._issued(script, problem, student)
        given = script.head.get("given")
        if given and not entries.is_blank(given):
            paper = _with_own_numbers(problem, student, given, issued)
            if paper.notes:
                return self._in_other_capitals(script, problem, student, given) or paper
            return paper
        if issued is not None:
            return Paper(problem.variant(issued), problem.number, problem.marks, student, True)
        notes = []
        if problem.varies:
            notes.append(self._warn_of_first_variant(script, problem))
        return Paper(problem.first(), problem.number, problem.marks, student, notes=notes)

    def _in_other_capitals(
        self, script: Script, problem: SetProblem, student: Student, given: Entry
    ) -> Paper | None:
        """With no class list, only the numbers can show how an ID was written in it."""
        if self.seed is None or self.students is not None or script.says("variant"):
            return None
        typed = student.id
        for spelling in sorted({typed.upper(), typed.lower(), typed.capitalize()} - {typed}):
            issued = problem.family.for_student(self.seed, spelling)
            paper = _with_own_numbers(problem, replace(student, id=spelling), given, issued)
            if not paper.notes:
                said = (
                    f"{script.file.file}: '{typed}' is taken to be '{spelling}', whose numbers "
                    "these are. Give the class list with --students, to be sure."
                )
                warnings.warn(printable(said), stacklevel=5)
                return paper
        return None

    def _problem(self, script: Script) -> SetProblem:
        count = len(self.problems)
        typed = script.says("problem")
        if not self.is_tutorial or (count == 1 and not typed):
            return self.problems[0]
        if not typed:
            cause = f"the tutorial has {count} problems. Say which this is, as in problem: 1."
            raise InputError(cause, script.file)
        return self.problems[_number(typed, "problem", count) - 1]

    def _student(self, script: Script) -> Student:
        typed, own = script.says("student"), stated_student(script)
        if self.students is None:
            return own
        if not typed:
            raise InputError("say whose working this is, as in student: s1234567.", script.file)
        exact = [each for each in self.students if each.id == own.id]
        alike = [
            each
            for each in self.students
            if own.id.casefold() in (each.id.casefold(), each.name.casefold(), str(each).casefold())
        ]
        if len(exact or alike) != 1:
            cause = f"student '{clipped(own.id)}' is unknown: no one in the class list has that ID."
            raise InputError(cause, typed.place)
        return (exact or alike)[0]

    def _take_in(self, script: Script, student: Student, number: int) -> None:
        typed = script.says("student")
        if not typed:
            return
        whose = student.id.casefold(), number
        if first := self._handed_in.get(whose):
            cause = f"student '{clipped(student.id)}' is repeated: {first} is theirs too."
            if self.is_tutorial or self.seed is not None:
                raise InputError(f"{cause} Keep one file for each problem.", typed.place)
            warnings.warn(str(InputError(cause, typed.place)), stacklevel=2)
        self._handed_in.setdefault(whose, script.file.file)

    def _issued(self, script: Script, problem: SetProblem, student: Student) -> int | None:
        """The number of their combination, if that can be told."""
        has_given = not entries.is_blank(script.head.get("given"))
        if not problem.varies:
            return None
        if self.seed is None:
            if has_given or not self.is_tutorial:
                return None
            return self._issued_by_default(script, problem, student)
        issued = _drawn(script, problem, student, self.seed)
        if issued is None and not has_given:
            cause = (
                "this problem varies, and the student is unknown. Add a line such as "
                "student: s1234567, variant: 3 or given: {L: 6}."
            )
            raise InputError(cause, script.file)
        return issued

    def _issued_by_default(
        self, script: Script, problem: SetProblem, student: Student
    ) -> int | None:
        issued = _drawn(script, problem, student, DEFAULT_SEED)
        if issued is not None:
            said = (
                f"{script.file.file}: no --seed is given, so this is marked against the variant "
                f"that seed {DEFAULT_SEED} issues: {problem.in_words(issued)}."
            )
            warnings.warn(printable(said), stacklevel=6)
        return issued

    def _warn_of_first_variant(self, script: Script, problem: SetProblem) -> str:
        values = problem.in_words(problem.family.first())
        said = f"The problem varies, and this is marked against its first variant: {values}."
        advice = "Give --seed, or state the student's own numbers under 'given'."
        warnings.warn(printable(f"{script.file.file}: {said} {advice}"), stacklevel=5)
        return said


def _drawn(script: Script, problem: SetProblem, student: Student, seed: str) -> int | None:
    if typed := script.says("variant"):
        return problem.family.different(seed, _number(typed, "variant", limits.STUDENTS))[-1]
    if student.id:
        return problem.family.for_student(seed, student.id)
    return None


def stated_student(script: Script) -> Student:
    return Student(_label(script.says("student")), _label(script.says("name")))


def _label(typed: Scalar | None) -> str:
    if not typed:
        return ""
    return clipped(printable(typed.text).strip(), limits.TITLE_CHARACTERS)


def _number(typed: Scalar, what: str, most: int) -> int:
    found = re.fullmatch(r"(?i)(?:problem|question|variant|[pq])?[ .#]*([0-9]{1,6})\.?", typed.text)
    if not found or not 1 <= int(found[1]) <= most:
        cause = f"there is no {what} '{clipped(typed.text)}'. Give its number, from 1 to {most}."
        raise InputError(cause, typed.place)
    return int(found[1])


def _with_own_numbers(
    problem: SetProblem, student: Student, given: Entry, issued: int | None
) -> Paper:
    own = problem.with_given(given, issued)
    notes = _differences(problem, own, given, issued)
    return Paper(own, problem.number, problem.marks, student, notes=notes)


def _differences(problem: SetProblem, own: Problem, given: Entry, issued: int | None) -> list[str]:
    """A note, if they have not used the numbers that were set for them."""
    names = [symbol_name(name.text) for name, _ in entries.pairs(given, "given: {L: 6}")]
    if issued is None:
        varied = {symbol_name(choices.name.text) for choices in problem.family.choices}
        names = [name for name in names if name not in varied]
        usual = problem.first()
    else:
        usual = problem.variant(issued)
    values, set_values = own._reading.problem.named, usual._reading.problem.named
    changed = [name for name in names if values.get(name) != set_values.get(name)]
    if not changed:
        return []
    return [f"This is marked with its own {listed(changed)}, which is not what was set."]
