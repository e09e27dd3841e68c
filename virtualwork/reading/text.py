"""Bytes to text, however the file was saved."""

from __future__ import annotations

import codecs
import re
import unicodedata
from pathlib import Path

from virtualwork.errors import InputError, Place
from virtualwork.model import limits
from virtualwork.reading import code_pages

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_JIS = re.compile(rb"\x1b\$[@B]")  # Japanese in seven bits, which would pass for UTF-8
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)  # pasted from a web page
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u2060\ufeff\x1a"))
_SPACES = dict.fromkeys(map(ord, "\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000\f"), " ")
_BREAKS = dict.fromkeys(map(ord, "\r\v\x85\u2028\u2029"), "\n")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}


def read_text(path: Path) -> str:
    return decode(read_bytes(path, limits.FILE_BYTES), Place(str(path)))


def read_bytes(path: Path, most: int) -> bytes:
    place = Place(str(path))
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except FileNotFoundError:
        raise InputError("there is no such file.", place) from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"the file cannot be read: {cause}.", place) from None
    _check_size(data, most, place)
    return data


def _check_size(data: bytes, most: int, place: Place) -> None:
    if len(data) > most:
        raise InputError(f"the file is too large: the limit is {most // 1000} kB.", place)


def as_a_file(text: str, name: str) -> str:
    """Text from a page, as it would be read if it were saved."""
    data = text.encode(errors="replace")
    _check_size(data, limits.FILE_BYTES, Place(name))
    return decode(data, Place(name))


def decode(data: bytes, place: Place) -> str:
    return tidied(as_written(data, place))


def as_written(data: bytes, place: Place) -> str:
    if data.startswith((b"PK\x03\x04", b"%PDF", b"{\\rtf", b"\xd0\xcf\x11\xe0")):
        raise InputError("this is a document or a spreadsheet. Save it as plain text.", place)
    return _characters(data, place)


def tidied(text: str) -> str:
    text = text.replace("\r\n", "\n").translate(_INVISIBLE | _SPACES | _BREAKS | _LIGATURES)
    return unicodedata.normalize("NFC", _FENCE.sub("", text))


def _characters(data: bytes, place: Place) -> str:
    encoding = _evident_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            cause = f"this is not text in a known encoding. {code_pages.HOW_TO_SAVE}"
            raise InputError(cause, Place(place.file, line)) from None
    return code_pages.decode(data, place.file)


def is_in_a_code_page(data: bytes) -> bool:
    """Whether its letters can only be guessed at."""
    return not _evident_encoding(data) and data.decode(errors="replace").encode() != data


def _evident_encoding(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    if data.count(0) > len(data) // 4:
        if data[1::2].count(0) > data[::2].count(0):
            return "utf-16-le"
        return "utf-16-be"
    if data.isascii() and _JIS.search(data):
        return "iso2022_jp_ext"
    return None
