"""The form for one problem: the blank file of working, as fields for a page to lay out."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from virtualwork.errors import capitalised
from virtualwork.marking.blank import blank
from virtualwork.mechanics.analysis import Analysis
from virtualwork.model.greek import GREEK
from virtualwork.reading import yaml_file
from virtualwork.reading.entries import Entry, Items, Pairs, Scalar

Field = dict[str, Any]
_Pair = tuple[Scalar, Entry]


def form(analysis: Analysis, method: str = "") -> dict[str, Any]:
    problem = analysis.problem
    whole = yaml_file.parse(blank(analysis, method), "")
    assert isinstance(whole, Pairs)
    pairs = [pair for pair in whole.pairs if pair[0].text not in ("format", "redundants")]
    listed = [value for key, value in whole.pairs if key.text == "redundants"]
    redundants = [name for entry in listed for name in _texts(entry)]
    layout = _Layout(list(problem.structure.nodes), problem.house_style.letters, redundants)
    return {
        "units": f"{problem.units.force} and {problem.units.length}",
        "nodes": layout.nodes,
        "redundants": redundants,
        "fields": layout.fields(pairs),
    }


def _texts(entry: Entry) -> list[str]:
    assert isinstance(entry, Items)
    return [item.text for item in entry.items if isinstance(item, Scalar)]


def _without_unit_load(entry: Entry) -> Entry:
    """A redundant's name gives its direction."""
    if not isinstance(entry, Pairs):
        return entry
    return Pairs([pair for pair in entry.pairs if pair[0].text != "unit load"], entry.place)


def _is_bar(pair: _Pair) -> bool:
    return pair[0].text.startswith("bar ") and isinstance(pair[1], Pairs)


class _Layout:
    def __init__(self, nodes: list[str], letters: Mapping[str, str], redundants: list[str]) -> None:
        self.nodes, self.letters, self.redundants = nodes, letters, redundants

    def fields(self, pairs: list[_Pair]) -> list[Field]:
        found: list[Field] = []
        for are_bars, run in groupby(pairs, key=_is_bar):
            fields = [self._field(key.text, value) for key, value in run]
            if are_bars:
                found.append({"kind": "bars", "rows": fields})
            else:
                found += fields
        return found

    def _field(self, key: str, entry: Entry) -> Field:
        named: Field = {"key": key, "label": self._label(key)}
        if key in self.redundants:  # which the student may change for another
            place = self.redundants.index(key)
            named |= {"redundant": place, "label": f"Redundant {place + 1}"}
            entry = _without_unit_load(entry)
        if isinstance(entry, Scalar):
            # What is filled in already is only an assumption, and is not working by itself.
            return {"kind": "value", **named, "value": entry.text, "isPreset": bool(entry.text)}
        is_piece = isinstance(entry, Items) and isinstance(entry.items[0], Pairs)
        if isinstance(entry, Items) and not is_piece:
            low, high = _texts(entry)
            return {"kind": "range", **named, "low": low, "high": high}
        inside = entry.items[0] if isinstance(entry, Items) else entry
        assert isinstance(inside, Pairs)
        fields = self.fields(inside.pairs)
        first, _, last = key.partition(" to ")
        if first in self.nodes and last in self.nodes:
            ends = {"first": first, "last": last}
            return {"kind": "section", **ends, "isPiece": is_piece, "fields": fields}
        return {"kind": "group", **named, "fields": fields}

    def _label(self, key: str) -> str:
        """In the course's own letters."""
        if key in ("M", "m", "Mm", "N", "n", "P", "u", "S"):
            own = (self.letters.get(letter, letter) for letter in key)
            return "".join(GREEK.get(name, name) for name in own)
        if key == "product":
            return f"{self._label('P')}{self._label('u')}L/EA"
        if len(key.split()[0]) > 2 and key.split()[0].islower():
            return capitalised(key)
        return key
