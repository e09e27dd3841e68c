"""A file of working before its problem is known: whose it is, and what else it holds."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path

from virtualwork.errors import InputError, Place
from virtualwork.model import limits
from virtualwork.reading import entries, yaml_file
from virtualwork.reading.entries import Entry, Pairs, Scalar
from virtualwork.reading.problem_file import check_format
from virtualwork.reading.text import read_text
from virtualwork.reading.working.headings import HEAD
from virtualwork.reading.working.lines import Unread

# YAML would take [x - 4] for a list.
_SQUARE_BRACKET = re.compile(r"\[( *[^\W\d][\w'′]{0,2} *[-−–] *[^\[\],]+)\]")
_KEY_AND_VALUE = re.compile(r"( *(?:- +)?)([^\s:#{\[][^:#]*):(.*\S.*)")


@dataclass(frozen=True)
class Script:
    file: Place
    head: dict[str, Entry] = field(default_factory=dict)
    body: list[tuple[Scalar, Entry]] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)

    def says(self, key: str) -> Scalar | None:
        """A line of its head, such as `student`, if that is one value."""
        entry = self.head.get(key)
        if isinstance(entry, Scalar) and not entries.is_blank(entry):
            return entry
        return None


def read_script(path: Path) -> Script:
    """Raises InputError only if the file cannot be taken as working at all."""
    return parse_script(read_text(path), str(path))


def parse_script(text: str, file: str) -> Script:
    script = Script(Place(file))
    entry = _parsed(text.split("\n"), script)
    example = "deflection B: 10.4 mm"
    if entries.is_blank(entry):
        raise InputError(f"the file is empty. Write a line such as {example}.", entry.place)
    check_format(entry)
    for item in entries.items(entry):
        if not isinstance(item, Pairs):
            raise InputError(f"names with values are needed here, as in {example}.", item.place)
        for key, value in item.pairs:
            _take(script, key, value)
    return script


def _take(script: Script, key: Scalar, value: Entry) -> None:
    word = entries.folded(key.text)
    if word in ("nodes", "supports", "loads"):
        cause = "this is a problem file. Name the problem first, then the working."
        raise InputError(cause, key.place)
    if word not in HEAD:
        script.body.append((key, value))
    elif HEAD[word] in script.head:
        raise InputError(f"'{HEAD[word]}' is given twice. Keep one.", key.place)
    else:
        script.head[HEAD[word]] = value


def _parsed(typed: list[str], script: Script) -> Entry:
    """Without any line that is not YAML even by itself, if the rest then is."""
    file = script.file.file
    lines = [_SQUARE_BRACKET.sub(r"⟦\1⟧", line) for line in typed]
    try:
        return yaml_file.parse("\n".join(lines), file, typed)
    except InputError as error:
        whole = error
    for i, line in enumerate(lines):
        found = _KEY_AND_VALUE.fullmatch(line)
        cause = found and _fault_alone(line)
        if found and cause and entries.folded(found[2]) not in HEAD:
            place = Place(file, i + 1, typed[i])
            value = Scalar(found[3].strip(), place)
            script.unread.append(Unread((found[2].strip(),), value, InputError(cause, place)))
            lines[i] = f"{found[1]}{found[2]}:"
            if len(script.unread) > limits.UNREAD:
                raise whole
    try:
        return yaml_file.parse("\n".join(lines), file, typed)
    except InputError:
        raise whole from None


def _fault_alone(line: str) -> str:
    try:
        yaml_file.parse(line.strip(), "")
    except InputError as error:
        return error.cause
    return ""
