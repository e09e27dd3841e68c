"""Files that are not Unicode. Their bytes do not say which code page they are in."""

from __future__ import annotations

import codecs
import re
import warnings
from itertools import islice

from virtualwork.errors import InputError, Place, clipped
from virtualwork.reading import alphabets, western

_NAMES = {
    western.ENCODING: "Windows-1252 (Western European)",
    "cp1250": "Windows-1250 (Central European)",
    "cp1251": "Windows-1251 (Cyrillic)",
    "cp1253": "Windows-1253 (Greek)",
    "cp1254": "Windows-1254 (Turkish)",
    "cp1255": "Windows-1255 (Hebrew)",
    "cp1256": "Windows-1256 (Arabic)",
    "cp1257": "Windows-1257 (Baltic)",
    "cp874": "Windows-874 (Thai)",
    western.SHIFT_JIS: "Shift-JIS (Japanese)",
    "euc_jis_2004": "EUC-JP (Japanese)",
    "gb18030": "GBK (Simplified Chinese)",
    "big5hkscs": "Big5 (Traditional Chinese)",
    "cp949": "EUC-KR (Korean)",
    "iso8859-2": "ISO 8859-2 (Central European)",
    "koi8-r": "KOI8-R (Cyrillic)",
    "mac-roman": "Mac Roman",
    "cp850": "DOS 850 (Western European)",
}
HOW_TO_SAVE = (
    'Save it as UTF-8: in Excel, Save As "CSV UTF-8"; in Notepad, Save As with the encoding UTF-8.'
)
_FEWEST_BYTES = 6  # a guess from less is hardly better than chance
_MOST_WORDS = 500
_WORD = re.compile(rb"[A-Za-z]*+[\x80-\xff][\x40-\x7e\x80-\xff]*|[A-Za-z]+")
_LATIN = (western.ENCODING, "cp1250", "cp1254", "cp1257", "iso8859-2", "mac-roman", "cp850")
_STRAY_UTF_8 = re.compile(rb"[A-Za-z][\xc2\xc3][\xa1-\xbf](?![\x80-\xff])")


def decode(data: bytes, file: str) -> str:
    """Windows-1252 if it looks right. Anything else is a guess, and is warned of."""
    oddities = western.oddities(data)
    is_japanese = western.looks_japanese(data)
    if not oddities and not is_japanese:
        return data.decode(western.ENCODING)
    _refuse_damaged_utf_8(data, file)
    readings = _likeliest_first(data, len(oddities))
    if is_japanese:
        readings.sort(key=lambda encoding: encoding != western.SHIFT_JIS)
    if western.ENCODING not in readings and not _is_text(data, readings):
        place = Place(file, _line_at(data, oddities[0]))
        raise InputError(f"this is not text in a known encoding. {HOW_TO_SAVE}", place)
    _warn(data, readings, file)
    return data.decode(readings[0])


def _can_read(data: bytes, encoding: str) -> bool:
    return "\ufffd" not in data.decode(encoding, "replace")


def _line_at(data: bytes, offset: int) -> int:
    return len(data[: offset + 1].splitlines())


def _refuse_damaged_utf_8(data: bytes, file: str) -> None:
    """As when lines from two files are joined. No one code page would read it all."""
    text = data.decode("utf-8", "replace")
    bad = text.count("\ufffd")
    good = sum(not character.isascii() for character in text) - bad
    if good > bad or _STRAY_UTF_8.search(data):
        line = _line_at(data, len(text.partition("\ufffd")[0].encode()))
        cause = f"part of the file is UTF-8, but this line is not. Type it again. {HOW_TO_SAVE}"
        raise InputError(cause, Place(file, line))


def _is_text(data: bytes, readings: list[str]) -> bool:
    """A stray byte or two is not, whatever it could be read as."""
    sample = _sample(data)
    return bool(readings) and (len(sample) >= _FEWEST_BYTES or western.looks_japanese(data))


def _sample(data: bytes) -> bytes:
    """Keys, headings and numbers would pass for English, and drown the few words that tell."""
    return b" ".join(word[0] for word in _telling_words(data))


def _telling_words(data: bytes) -> list[re.Match[bytes]]:
    found = (word for word in _WORD.finditer(data) if not word[0].isascii())
    return list(islice(found, _MOST_WORDS))


def _likeliest_first(data: bytes, oddities: int) -> list[str]:
    """By their alphabets, and then by statistics, which cannot tell Latin code pages apart."""
    sample = _sample(data)
    order = [*_LATIN, *_detected(sample), *_NAMES]
    readable = sorted((name for name in _NAMES if _can_read(data, name)), key=order.index)
    misfits = {name: alphabets.misfit(sample.decode(name, "ignore")) for name in readable}
    if own := misfits.get(western.ENCODING):
        # One odd spelling may be a rare Western name, and is not enough to change the others.
        is_outdone = own.impossible or own.strangers > 1
        if oddities == 1 and not (is_outdone and not any(min(misfits.values()))):
            return readable
        misfits[western.ENCODING] = own._replace(strangers=own.strangers + oddities)
    return sorted(readable, key=misfits.__getitem__)


def _detected(sample: bytes) -> list[str]:
    import charset_normalizer

    matches = charset_normalizer.from_bytes(sample, cp_isolation=list(_NAMES))
    return [codecs.lookup(name).name for each in matches for name in each.could_be_from_charset]


def _warn(data: bytes, readings: list[str], file: str) -> None:
    """It shows a line that the next likeliest encoding would read otherwise."""
    encoding = readings[0]
    rivals = [name for name in readings if data.decode(name) != data.decode(encoding)]

    def doubt(word: bytes) -> tuple[bool, list[bool]]:
        own = word.decode(encoding, "replace")
        is_impossible = any(map(alphabets.is_impossible, alphabets.words_in(own)))
        return is_impossible, [word.decode(name, "replace") != own for name in rivals]

    found = max(_telling_words(data), key=lambda word: doubt(word[0]))
    word = found[0].decode(encoding, "replace")
    cause = f"this file is not UTF-8, so {_NAMES[encoding]} was assumed, and letters may be wrong."
    cause += f" Check '{clipped(word)}'"
    for name in rivals[:1]:
        if (other := found[0].decode(name, "replace")) != word:
            cause += f", which would be '{clipped(other)}' in {_NAMES[name]}"
    line = _line_at(data, found.start())
    text = data.splitlines()[line - 1].decode(encoding, "replace")
    warnings.warn(str(InputError(f"{cause}. {HOW_TO_SAVE}", Place(file, line, text))), stacklevel=1)
