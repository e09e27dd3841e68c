"""YAML with every scalar kept as text, and the usual slips in typing it forgiven."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

import yaml

from virtualwork.errors import InputError, Place
from virtualwork.model import limits
from virtualwork.reading.entries import Entry, Items, Pairs, Scalar

_TOO_DEEP = f"this is nested too deeply: the limit is {limits.NESTING}."
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_PROSE = re.compile(r"( *(?:- +)?)(title|topic|statement|course|number) *:(.*)", re.IGNORECASE)
_QUOTED = r"""(?<![\w'])'(?:[^']|'')*'|"(?:[^"\\]|\\.)*\""""
_TIGHT_COLON = re.compile(rf"({_QUOTED}|(?<!\S)#.*)|:(?=\S)")
_CURLY = re.compile(r"(?<=[\s\[{,:])[“”„‘]([^“”‘’\"]*)[”“’](?=\s*(?:[,\]}:#]|$))")
_SPACED_MINUS = re.compile(r"^([^#:]*: +)- +(?=[\w(.])")
_SQUARE = re.compile(r"^([^#:]*: +)\[([^\[\],]*)\](?= *[^\s#,}\]])")  # M: [x - 2]^2
_BULLET = re.compile(r"^( *)(?:[–—•−] *|-(?=[{A-Za-z]))")


def parse(text: str, file: str) -> Entry:
    lines = text.split("\n")
    try:
        return _Composer(yaml.parse(_tidied(lines), _LOADER), file, lines).document()
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark if "flow" in (error.context or "") else None
        line = min((mark or error.problem_mark or error.context_mark).line, len(lines) - 1)  # type: ignore[union-attr]
        if "simple key" in (error.context or "") and error.context_mark:
            line = error.context_mark.line
        is_deep = re.search(rf"(?:[\[{{][^\[\]{{}}]*){{{limits.NESTING + 1}}}", lines[line][:5000])
        raise InputError(
            _TOO_DEEP if is_deep else _explained(error), Place(file, line + 1, lines[line])
        ) from None
    except (yaml.YAMLError, UnicodeError):
        line = next((i for i, t in enumerate(lines) if not t.expandtabs().isprintable()), 0)
        cause = "this line holds a control character. Type it again as plain text."
        raise InputError(cause, Place(file, line + 1, lines[line])) from None


def _tidied(lines: list[str]) -> str:
    """The same lines, with what YAML would stumble on put right."""
    result: list[str] = []
    prose_indent: int | None = None
    for line in lines:
        line = line.expandtabs(4)
        indent = len(line) - len(line.lstrip())
        if prose_indent is not None and (indent > prose_indent or not line.strip()):
            result.append(line)
            continue
        prose_indent = None
        line = _BULLET.sub(r"\1- ", line)
        if prose := _PROSE.fullmatch(line):
            prose_indent = len(prose[1])
            result.append(f"{prose[1]}{prose[2]}: {_quoted(prose[3].strip())}")
        else:
            line = _CURLY.sub(r'"\1"', line)
            line = _SPACED_MINUS.sub(r"\1-", _SQUARE.sub(r"\1(\2)", line))
            result.append(_TIGHT_COLON.sub(lambda found: found[1] or ": ", line))
    return "\n".join(result)


def _quoted(prose: str) -> str:
    """Free text, in quotes if YAML would take part of it for syntax."""
    if re.fullmatch(rf"(?:{_QUOTED}|[|>][-+\d]*|)\s*(?:#\s.*)?", prose):
        return prose
    if prose[0] in "\"'" and prose.count(prose[0]) == 1:  # carried on in the next line
        return prose
    prose = re.sub(r"\s+#\s.*", "", prose)
    if re.search(r":\s|:$|\s#|^[^\w(]", prose):
        return json.dumps(prose, ensure_ascii=False)
    return prose


def _explained(error: yaml.MarkedYAMLError) -> str:
    said = f"{error.context or ''} {error.problem or ''}"
    if "flow mapping" in said:
        return "a { is not closed by }, or a comma is missing between two entries inside it."
    if "flow sequence" in said or "flow node" in said:
        return "a [ or { is not closed, or a comma is missing between two entries inside it."
    if "quoted scalar" in said:
        return "a quotation mark is not closed, or holds a backslash. Use single quotes: '...'."
    if "mapping values" in said:
        return (
            "there is a colon too many, or the line is indented too far. Put one 'name: value' "
            "on a line, or wrap several in braces: {at: B, down: 20}."
        )
    if "simple key" in said:
        return "a colon is missing. Write 'name: value'."
    if "block" in said:
        return "this line does not line up with those above it, or has text after its bracket."
    return f"this line is not valid YAML ({error.problem}). Put unusual text in quotes."


class _Composer:
    def __init__(self, events: Iterator[Any], file: str, lines: list[str]) -> None:
        self.events, self.file, self.lines = events, file, lines
        self.anchors: dict[str, tuple[Entry, int]] = {}
        self.count = 0

    def document(self) -> Entry:
        found: list[Entry] = []
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                entry = self.entry(event, 0)
                if not isinstance(entry, Scalar) or entry.text:
                    found.append(entry)
        if len(found) > 1:
            raise InputError("a second document starts here. Keep one to a file.", found[1].place)
        return found[0] if found else Scalar("", Place(self.file))

    def entry(self, event: Any, depth: int) -> Entry:
        line = min(event.start_mark.line, len(self.lines) - 1)
        place = Place(self.file, line + 1, self.lines[line])
        if depth > limits.NESTING:
            raise InputError(_TOO_DEEP, place)
        before = self.count
        entry: Entry
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise InputError("a value cannot start with *, unless it is a YAML alias.", place)
            entry, size = self.anchors[event.anchor]
            self.count += size
        elif isinstance(event, yaml.ScalarEvent):
            entry = Scalar(event.value.strip(), place)
        else:
            inside = []
            while not isinstance(following := next(self.events), yaml.CollectionEndEvent):
                inside.append(self.entry(following, depth + 1))
            is_map = isinstance(event, yaml.MappingStartEvent)
            entry = Pairs(_paired(inside), place) if is_map else Items(inside, place)
        self.count += 1
        if self.count > limits.ENTRIES:
            cause = (
                f"the file is too large, aliases included: the limit is {limits.ENTRIES} values."
            )
            raise InputError(cause, place)
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self.anchors[event.anchor] = entry, self.count - before
        return entry


def _paired(inside: list[Entry]) -> list[tuple[Scalar, Entry]]:
    found: list[tuple[Scalar, Entry]] = []
    for key, value in zip(inside[::2], inside[1::2], strict=True):
        if not isinstance(key, Scalar):
            raise InputError("a name is needed before the colon, not a list or a map.", key.place)
        if isinstance(value, Scalar) and not value.text:
            value = Scalar("", key.place)
            last = found[-1][1] if found else None
            if key.text[:1].isdigit() and isinstance(last, Scalar) and last.text[-1:].isdigit():
                raise InputError(
                    f"the comma in '{last.text},{key.text}' ends the entry, as every comma does "
                    "inside braces. Use a decimal point, and no comma between thousands.",
                    key.place,
                )
        found.append((key, value))
    return found
