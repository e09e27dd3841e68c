"""A file of working: which lines it has, and what each is about. Values stay as text here."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from virtualwork.errors import InputError, clipped, suggestion
from virtualwork.model import limits
from virtualwork.model.problem import Quantity
from virtualwork.model.structure import Member
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Items, Pairs, Scalar
from virtualwork.reading.layout import Step
from virtualwork.reading.loads import DIRECTIONS
from virtualwork.reading.problem_file import Reading, check_format
from virtualwork.reading.supports import members_on

_ABOUT = ("format", "title", "name", "student", "problem")
EFFECTS = entries.vocabulary("settlement", "temperature", "misfit", springs="spring")
_BLOCK = EFFECTS | entries.vocabulary(
    "flexibility", total="sum", answer="result", unit_load="unit couple, unit moment"
)
_PIECE = entries.vocabulary("x", "part", "integral", "flexibility", "axial", "shear")
_CASED = {"M": "M", "m": "m", "Mm": "Mm", "mM": "Mm", "N": "N", "n": "n"}
_CASED |= dict.fromkeys(("mm", "m2", "m^2", "m²"), "m^2")
_BAR = entries.vocabulary("P", "u", "product", extension="PL/EA, PL/AE")


@dataclass(frozen=True)
class Line:
    key: tuple[str, ...]
    typed: Scalar


@dataclass(frozen=True)
class Piece:
    """A section, or one part of it."""

    key: tuple[str, ...]
    steps: list[tuple[Step, Member]]
    x: Items | None
    part: Items | None
    lines: dict[str, Line]


@dataclass(frozen=True)
class Block:
    """All that is written under one quantity's name."""

    quantity: Quantity
    lines: dict[str, Line] = field(default_factory=dict)  # unit load, total, answer, effects
    pieces: list[Piece] = field(default_factory=list)
    bars: dict[Member, dict[str, Line]] = field(default_factory=dict)
    flexibilities: dict[Quantity, Line] = field(default_factory=dict)

    @property
    def is_worked(self) -> bool:
        return bool(
            self.pieces
            or self.bars
            or self.flexibilities
            or set(self.lines) - {"answer", "unit load"}
        )


@dataclass(frozen=True)
class Working:
    blocks: list[Block]
    redundants: list[Quantity]


def read_working(entry: Entry, reading: Reading) -> Working:
    if entries.is_blank(entry):
        raise InputError(
            "the file is empty. Write a line such as deflection B: 10.4 mm.", entry.place
        )
    check_format(entry)
    working = Working([], [])
    for key, value in entries.pairs(entry, "deflection B: 10.4 mm"):
        word = entries.folded(key.text)
        if word in ("redundant", "redundants"):
            working.redundants.extend(
                map(reading.quantities.read, entries.names(value, "reaction B up"))
            )
        elif word in ("nodes", "supports", "loads"):
            raise InputError(
                "this is a problem file. Name the problem first, then the working.", key.place
            )
        elif word not in _ABOUT:
            working.blocks.append(_block(key, value, reading))
    if sum(1 + len(b.pieces) + len(b.bars) for b in working.blocks) > limits.WORKING:
        cause = (
            f"the working is too long: the limit is {limits.WORKING} sections, bars and answers."
        )
        raise InputError(cause, entry.place)
    return working


def _lines(key: tuple[str, ...], found: dict[str, tuple[Scalar, Entry]]) -> dict[str, Line]:
    return {
        name: Line((*key, typed.text), entries.scalar(value, "12.5"))
        for name, (typed, value) in found.items()
        if not entries.is_blank(value)
    }


def _block(name: Scalar, entry: Entry, reading: Reading) -> Block:
    block, top = Block(reading.quantities.read(name)), (name.text,)
    if isinstance(entry, Scalar):
        block.lines.update({} if entries.is_blank(entry) else {"answer": Line(top, entry)})
        return block
    for key, value in entries.pairs(entry, "answer: 10.4 mm"):
        word = _BLOCK.get(entries.folded(key.text))
        if word in block.lines:
            raise InputError(f"'{word}' is given twice. Keep one.", key.place)
        if word == "flexibility":
            by_name = (
                [(name, value)]
                if isinstance(value, Scalar)
                else entries.pairs(value, "reaction B up: 12/EI")
            )
            for other, size in (pair for pair in by_name if not entries.is_blank(pair[1])):
                path = (*top, key.text, *[other.text] * (other is not name))
                block.flexibilities[reading.quantities.read(other)] = Line(
                    path, entries.scalar(size, "12/EI")
                )
        elif word:
            block.lines.update(_lines(top, {word: (key, value)}))
        else:
            _read_part(block, (*top, key.text), key, value, reading)
    return block


def _read_part(
    block: Block, path: tuple[str, ...], key: Scalar, entry: Entry, reading: Reading
) -> None:
    layout, structure = reading.layout, reading.problem.structure
    run = Scalar(re.sub(r"(?i)^(bar|member|section)\s+", "", key.text), key.place)
    run = Scalar(re.sub(r"(?i)\s+to\s+|\s*(?:→|->)\s*", "-", run.text), key.place)
    if run.text == key.text and (advice := suggestion(key.text, _BLOCK.values())).startswith("Did"):
        raise InputError(f"'{clipped(key.text)}' is not a line of working. {advice}", key.place)
    members = members_on(run, layout, structure.members)
    if any(member.is_bar for member in members):
        if len(members) > 1 or members[0] in block.bars:
            raise InputError(
                "give each bar one row of its own, as in bar CD: {P: 38.3}.", key.place
            )
        found = {} if entries.is_blank(entry) else _keyed(entry, _BAR, {}, "a bar's row")
        block.bars.update({members[0]: lines} if (lines := _lines(path, found)) else {})
        return
    steps = list(zip(layout.follow(layout.named(run), key.place), members, strict=True))
    for item in entries.items(entry):
        found = _keyed(item, _PIECE, _CASED, "a section")
        x, part = (_range(found.pop(name)[1]) if name in found else None for name in ("x", "part"))
        x = x or next((piece.x for piece in block.pieces if piece.key == path), None)
        if lines := _lines(path, found):
            block.pieces.append(Piece(path, steps, x, part, lines))


def _keyed(
    entry: Entry, known: dict[str, str], cased: dict[str, str], what: str
) -> dict[str, tuple[Scalar, Entry]]:
    found = {}
    if not isinstance(entry, Pairs):
        raise InputError(f"{what} needs names with values, as in {{M: 20x, m: x}}.", entry.place)
    for key, value in entry.pairs:
        name = cased.get(re.sub(r"[\s*×·]", "", key.text)) or known.get(entries.folded(key.text))
        if name is None:
            words = dict.fromkeys([*cased.values(), *known.values()])
            advice = (
                "Case matters: use Mm or m^2." if key.text == "MM" else suggestion(key.text, words)
            )
            raise InputError(f"'{clipped(key.text)}' is not a line of {what}. {advice}", key.place)
        if name in found:
            raise InputError(f"'{name}' is given twice. Keep one.", key.place)
        found[name] = key, value
    return found


def _range(entry: Entry) -> Items | None:
    if entries.is_blank(entry):
        return None
    if isinstance(entry, Scalar):
        ends = re.split(r"\s+to\s+|\s*(?:≤|<=?)\s*x\s*(?:≤|<=?)\s*", entry.text)
        entry = Items([Scalar(end, entry.place) for end in ends], entry.place)
    if not isinstance(entry, Items) or len(entry.items) != 2:
        raise InputError("a range is a pair, as in [1.5, 4.5].", entry.place)
    return entry


WORDS = DIRECTIONS | entries.vocabulary(
    down="↓", up="↑", left="←, to the left", right="→, to the right", clockwise="↻, ↷",
    anticlockwise="↺, ↶", tension="(t), tensile, tie", compression="(c), compressive, strut",
    sagging="sag", hogging="hog",
)  # fmt: skip
