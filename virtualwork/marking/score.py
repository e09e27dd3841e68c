"""A script's score. The manual states this rule, and lecturers rely on it."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

from virtualwork.marking.marks import CREDITED, Marks
from virtualwork.mechanics.analysis import Analysis, asked
from virtualwork.mechanics.moving.lines import Piece
from virtualwork.model.stand_ins import StandIns
from virtualwork.questions.along import Equation
from virtualwork.questions.moving import InfluenceLine
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.question import Question
from virtualwork.reading.working.curve_lines import constant_named
from virtualwork.reading.working.lines import QuantityBlock, ResultBlock, WorkingLine

_WHOLE, _HALF, _NONE = Fraction(1), Fraction(1, 2), Fraction(0)


@dataclass(frozen=True)
class Score:
    earned: Decimal
    out_of: Decimal
    unanswered: tuple[str, ...] = ()  # the questions with no answer

    def __str__(self) -> str:
        return f"{self.earned.normalize():f} out of {self.out_of.normalize():f}"


def score(marks: Marks, analysis: Analysis, out_of: Decimal | None) -> Score:
    """Each answer has an equal share, and each slip on the way to one costs half a share."""
    questions = asked(analysis.problem)
    if out_of is None:
        out_of = Decimal(len(questions))
    needed = [each for each in questions if _is_needed(each, analysis)] or questions
    blocks: list[QuantityBlock | ResultBlock] = [*marks.blocks, *marks.results]
    shares = _NONE
    unanswered = []
    for question in needed:
        own = [block for block in blocks if _answers(block, question)]
        share = max((_share(block, marks, analysis) for block in own), default=_NONE)
        if share < _WHOLE and not any(line.is_answer for b in own for line in b.all_lines()):
            unanswered.append(question.name)
        shares += share
    answering = [block for block in blocks if any(_answers(block, each) for each in needed)]
    # A wrong answer has already lost its share.
    paid_for = {line for block in answering for line in _final_lines(block)}
    slips = Counter(mark.key[0] for mark in marks.wrong if mark.source not in paid_for)
    shares -= sum(min(_WHOLE, _HALF * count) for count in slips.values())
    part = max(shares, _NONE) / max(len(needed), 1)
    earned = out_of * part.numerator / part.denominator
    return Score(earned.quantize(Decimal("0.01"), ROUND_HALF_UP), out_of, tuple(unanswered))


def _is_needed(question: Question, analysis: Analysis) -> bool:
    """No one writes down a zero that was not asked for by name."""
    is_named = question in analysis.problem.find and not question.among
    return is_named or bool(analysis.value(question))


def _answers(block: QuantityBlock | ResultBlock, question: Question) -> bool:
    if isinstance(block, ResultBlock):
        return block.question == question
    return isinstance(question, Quantity) and block.quantity.is_either_way(question)


def _final_lines(block: QuantityBlock | ResultBlock) -> list[WorkingLine]:
    """Its answer; or for an equation, the last form of each piece of it."""
    if answer := block.lines.get("answer"):
        return [answer]
    if isinstance(block, ResultBlock) and block.on_line:
        return [line for line in block.on_line if line.is_answer]
    pieces = ([line for line in each.lines.values() if line.is_answer] for each in block.pieces)
    return [lines[-1] for lines in pieces if lines]


def _share(block: QuantityBlock | ResultBlock, marks: Marks, analysis: Analysis) -> Fraction:
    """Before its slips are taken off."""
    credited = {mark.source for mark in marks.marks if mark.verdict in CREDITED}
    answers, total = _final_lines(block), block.lines.get("total")
    if answers and credited.issuperset(answers) and _is_complete(block, analysis):
        return _WHOLE
    if answers:
        return _HALF if credited.intersection(block.all_lines()) else _NONE
    if total not in credited:
        return _NONE
    # With EI as a symbol, a displacement's total is as far as one can go.
    question = block.quantity if isinstance(block, QuantityBlock) else block.question
    is_final = question.is_displacement and analysis.value(question).symbols
    return _WHOLE if is_final else _HALF


def _is_complete(block: QuantityBlock | ResultBlock, analysis: Analysis) -> bool:
    """An equation must cover its run, and have a value for each of its constants."""
    if isinstance(block, ResultBlock) and isinstance(block.question, InfluenceLine):
        pieces = analysis.moving.line(block.question.quantity).merged.pieces
        return all(_is_fixed(piece, block, analysis.moving.real) for piece in pieces if piece.f)
    if not isinstance(block, ResultBlock) or not isinstance(block.question, Equation):
        return True
    answered = [p for p in block.pieces if any(line.is_answer for line in p.lines.values())]
    covered = {member for piece in answered for _, member in piece.steps}
    letters = (name for line in _final_lines(block) for name in line.letters.loads)
    constants = set(filter(None, map(constant_named, letters)))
    return covered >= set(block.question.members) and constants <= set(block.constants)


def _is_fixed(piece: Piece, block: ResultBlock, real: StandIns) -> bool:
    """By an expression for some of it, or by an ordinate on it."""
    low, high = real(piece.lower), real(piece.upper)
    for meaning in block.on_line.values():
        if meaning.kind == "area" or meaning.lower is None:
            continue
        if meaning.upper is None and low <= real(meaning.lower) <= high:
            return True
        if meaning.upper is not None and real(meaning.lower) < high and real(meaning.upper) > low:
            return True
    return False
