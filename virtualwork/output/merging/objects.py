"""A PDF written one object at a time.

pypdf's own writer drops tags, and holds every object until the end: a class has a great many.
"""

from __future__ import annotations

import hashlib
import io
import re
from collections.abc import Callable
from typing import Any

from pypdf import PdfReader
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NullObject,
    NumberObject,
    PdfObject,
)

_REFERENCE = re.compile(rb"(?<![^\s\[])(\d+) 0 R\b")
_OBJECT = re.compile(rb"\d+ 0 obj\s(.*?)\s(endobj|stream)", re.S)
# Strings could hold anything, and these keys are adjusted.
_NEEDS_READING = re.compile(rb"[(%#]|/(?:ID|Headers|StructParents?|Dest|D)\b")


class Reference(PdfObject):
    """To an object of the merged file."""

    def __init__(self, number: int) -> None:
        self.number = number

    def write_to_stream(self, stream: Any, encryption_key: Any = None) -> None:
        stream.write(b"%d 0 R" % self.number)


class Verbatim(PdfObject):
    """An object as the bytes that it was written in."""

    def __init__(self, text: bytes) -> None:
        self.text = text

    def write_to_stream(self, stream: Any, encryption_key: Any = None) -> None:
        stream.write(self.text)


def pdf_object(value: Any) -> Any:
    """A plain string stands for a name."""
    if isinstance(value, PdfObject):
        return value
    if isinstance(value, dict):
        return DictionaryObject({NameObject(key): pdf_object(item) for key, item in value.items()})
    if isinstance(value, list):
        return ArrayObject(map(pdf_object, value))
    if isinstance(value, int):
        return NumberObject(value)
    return NameObject(value)


class Output:
    def __init__(self, header: str) -> None:
        self.buffer = io.BytesIO()
        self.buffer.write(header.encode() + b"\n%\xe2\xe3\xcf\xd3\n")  # which marks it as binary
        self.offsets: list[int] = []

    def reserve(self) -> Reference:
        self.offsets.append(0)
        return Reference(len(self.offsets))

    def write(self, reference: Reference, value: Any) -> None:
        self.offsets[reference.number - 1] = self.buffer.tell()
        self.buffer.write(b"%d 0 obj\n" % reference.number)
        pdf_object(value).write_to_stream(self.buffer)
        self.buffer.write(b"\nendobj\n")

    def add(self, value: Any) -> Reference:
        reference = self.reserve()
        self.write(reference, value)
        return reference

    def finish(self, catalog: Reference, information: Reference) -> bytes:
        buffer, size = self.buffer, len(self.offsets) + 1
        start = buffer.tell()
        digest = hashlib.sha256(buffer.getbuffer()).hexdigest()[:32]
        buffer.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        buffer.writelines(b"%010d 00000 n \n" % offset for offset in self.offsets)
        trailer = (
            f"trailer\n<< /Size {size} /Root {catalog.number} 0 R /Info {information.number} 0 R"
            f" /ID [<{digest}> <{digest}>] >>\nstartxref\n{start}\n%%EOF\n"
        )
        buffer.write(trailer.encode())
        return buffer.getvalue()


class Copier:
    """Moves objects from one PDF to the output, with all that they refer to."""

    def __init__(
        self,
        output: Output,
        reader: PdfReader,
        data: bytes,
        adjust: Callable[[DictionaryObject], None],
    ) -> None:
        self.output, self.adjust = output, adjust
        self.reader, self.data = reader, data
        self.references: dict[int, Reference] = {}
        self.waiting: list[tuple[Reference, Any]] = []

    def place(self, source: IndirectObject, value: Any) -> Reference:
        """`value` will be written in place of the object."""
        reference = self.references[source.idnum] = self.output.reserve()
        self.waiting.append((reference, value))
        return reference

    def renumbered(self, value: Any) -> Any:
        """It changes the source's objects in place, as each is needed only once."""
        # pypdf's classes are protocols, for which isinstance is slow.
        if type(value) is IndirectObject:
            return self.references.get(value.idnum) or self.place(value, self._found(value))
        if type(value) is Verbatim:
            return Verbatim(_REFERENCE.sub(self._new_reference, value.text))
        if isinstance(value, dict):
            self.adjust(value)  # type: ignore[arg-type]
            for key, item in value.items():
                dict.__setitem__(value, key, self.renumbered(item))
        elif isinstance(value, list):
            value[:] = map(self.renumbered, value)
        elif value is None:
            return NullObject()
        return value

    def _found(self, source: IndirectObject) -> Any:
        """Most objects are plain tags, which are copied far faster than they are parsed."""
        offset = self.reader.xref.get(0, {}).get(source.idnum)
        may_be_changed = self.reader.cache_get_indirect_object(0, source.idnum) is not None
        if offset is not None and not may_be_changed:
            found = _OBJECT.match(self.data, offset)
            if found and found[2] == b"endobj" and not _NEEDS_READING.search(found[1]):
                return Verbatim(found[1])
        return source.get_object()

    def _new_reference(self, old: re.Match[bytes]) -> bytes:
        number = int(old[1])
        if number not in self.references:
            self.renumbered(IndirectObject(number, 0, self.reader))
        return b"%d 0 R" % self.references[number].number

    def flush(self) -> None:
        while self.waiting:
            reference, value = self.waiting.pop()
            self.output.write(reference, self.renumbered(value))
