"""Bytes to text, however the file was saved."""

from __future__ import annotations

import codecs
import re
import unicodedata
from pathlib import Path

from virtualwork.errors import InputError, Place
from virtualwork.model import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What another code page, or damaged UTF-8, looks like when it is read as Windows-1252.
_GARBLED = re.compile("[À-ÿ][^\0-\x7f]{3}|[ÃÂ][\xa1-\xbf]")
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)  # pasted from a web page
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u2060\ufeff\x1a"))
_SPACES = dict.fromkeys(map(ord, "\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000\f"), " ")
_BREAKS = dict.fromkeys(map(ord, "\r\v\x85\u2028\u2029"), "\n")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}


def read_text(path: Path, most: int = limits.FILE_BYTES) -> str:
    place = Place(str(path))
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except FileNotFoundError:
        raise InputError("there is no such file.", place) from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"the file cannot be read: {cause}.", place) from None
    if len(data) > most:
        raise InputError(f"the file is too large: the limit is {most // 1000} kB.", place)
    return decode(data, place)


def decode(data: bytes, place: Place) -> str:
    if data.startswith((b"PK\x03\x04", b"%PDF", b"{\\rtf", b"\xd0\xcf\x11\xe0")):
        raise InputError("this is a document or a spreadsheet. Save it as plain text.", place)
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and data.count(0) > len(data) // 4:
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if encoding == "cp1252" and _GARBLED.search(text):
            break
        text = text.replace("\r\n", "\n").translate(_INVISIBLE | _SPACES | _BREAKS | _LIGATURES)
        return unicodedata.normalize("NFC", _FENCE.sub("", text))
    raise InputError("this is not text in a known encoding. Save it as UTF-8.", place)
