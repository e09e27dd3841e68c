"""A bank of cloze questions in Moodle's XML, with one category for each problem."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import ROUND_UP, Context, Decimal
from xml.etree import ElementTree

from virtualwork.drawing.scene import Scene
from virtualwork.options import Options
from virtualwork.output import pdf
from virtualwork.output.templates import Source, templates
from virtualwork.sheet.blocks import Block, Figure, Inline
from virtualwork.sheet.spelling import in_american
from virtualwork.tutorials.gaps import Gap, gaps_in
from virtualwork.tutorials.papers import Variant

_TOLERANCE = Decimal("0.02")  # wide enough for working that is rounded to three figures
_PPI = 110
UPLOAD_LIMIT = 2 * 2**20  # bytes, unless a site has changed PHP's own
# A gap's box is as wide as the longest of its answers, right or wrong, so a narrow one would give
# a zero away. Moodle stores answers as numbers, which drops any padding of zeros. Every gap
# therefore ends with this answer, which is worth nothing and is as long as any other.
_WIDEST = "-1.234567891E+99"


def _scale(gap: Gap, gaps: Sequence[Gap]) -> Decimal:
    """What its tolerance is a share of. For a zero, it is the least other answer of its kind."""
    alike = [abs(each.value) for each in gaps if each.value and gap.kind and each.kind == gap.kind]
    return abs(gap.value) or min(alike, default=Decimal(0))


def _cloze(gap: Gap, weight: int, gaps: Sequence[Gap] = ()) -> Source:
    value = Context(prec=6).plus(gap.value).normalize()
    allowed = _scale(gap, gaps) * _TOLERANCE + abs(value - gap.value)
    tolerance = Context(prec=4, rounding=ROUND_UP).plus(allowed).normalize()
    answers = [f"={_number(value)}:{_number(tolerance)}"]
    if value:
        answers.append(f"%50%{_number(-value)}:{_number(tolerance)}#Check the sign.")
    answers.append(f"%0%{_WIDEST}:0")
    return Source(f"{{{weight}:NUMERICAL:{'~'.join(answers)}}}")


def _number(value: Decimal) -> str:
    if len(f"{value:f}") > len(_WIDEST):
        return f"{value:E}"
    return f"{value:f}"


def _weights(marks: Decimal | None, gaps: int) -> list[int]:
    """Moodle takes whole numbers, and a question is worth their sum."""
    share, spare = divmod(max(gaps, int(marks or 0)), gaps)
    return [share + (i < spare) for i in range(gaps)]


def _text(
    parent: ElementTree.Element, tag: str, text: str, **attributes: str
) -> ElementTree.Element:
    element = ElementTree.SubElement(parent, tag, attributes)
    ElementTree.SubElement(element, "text").text = text
    return element


def _pictures(scenes: Sequence[Scene]) -> list[bytes]:
    source = templates("typst", Options()).fill(
        "pictures.typ", scenes=scenes, title="", topic="", paper="a4"
    )
    pages = pdf.compile_typst(source, format="png", ppi=_PPI)
    return [pages] if isinstance(pages, bytes) else list(pages)


def question(variant: Variant, name: str, marks: Decimal | None) -> str:
    """Empty if no answer can be marked."""
    gaps = [gap for quantity in variant.asked for gap in gaps_in(variant, quantity)]
    if not gaps:
        return ""
    if variant.analysis.problem.house_style.is_american:
        gaps = [replace(gap, prompt=in_american(gap.prompt)) for gap in gaps]
    answers = [
        (gap.prompt, _cloze(gap, w, gaps))
        for gap, w in zip(gaps, _weights(marks, len(gaps)), strict=True)
    ]
    element = ElementTree.Element("question", type="cloze")
    _text(element, "name", label(name))
    fields: list[tuple[str, list[Block], list[tuple[tuple[Inline, ...], Source]]]] = [
        ("questiontext", variant.question, answers),
        ("generalfeedback", variant.working, []),
    ]
    for tag, blocks, asked in fields:
        figures = {i: block.scene for i, block in enumerate(blocks) if isinstance(block, Figure)}
        text = templates("moodle", variant.options).fill(
            "question.html", blocks=blocks, answers=asked, tolerance=int(100 * _TOLERANCE)
        )
        holder = _text(element, tag, text, format="html")
        for i, picture in zip(figures, _pictures(list(figures.values())), strict=True):
            file = ElementTree.SubElement(
                holder, "file", name=f"figure-{i}.png", path="/", encoding="base64"
            )
            file.text = base64.b64encode(picture).decode()
    ElementTree.SubElement(element, "penalty").text = "0.3333333"
    return ElementTree.tostring(element, encoding="unicode") + "\n"


def category(*names: str) -> str:
    element = ElementTree.Element("question", type="category")
    # In a path, a slash that is part of a name is doubled. With no context such as $course$
    # before it, the path is in whichever bank the lecturer has open.
    _text(
        element,
        "category",
        "/".join(["top", *(label(name).strip("/").replace("/", "//") for name in names)]),
    )
    return ElementTree.tostring(element, encoding="unicode") + "\n"


def label(name: str) -> str:
    """Moodle strips from a name whatever looks like a tag."""
    return name.replace("<", "‹").replace(">", "›")[:200]


def bank(parts: Iterable[str]) -> bytes:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n{"".join(parts)}</quiz>\n'.encode()
