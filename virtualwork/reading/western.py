"""Whether a file looks right in Windows-1252, in which almost any bytes can be read."""

from __future__ import annotations

import re

ENCODING, SHIFT_JIS = "cp1252", "cp932"

# How the letters of other code pages show, in places where Western spelling does not put them.
_SPELLINGS = (
    # Czech, Slovak, Slovene and Croatian
    "[èÈ][aeiouyáéíýk]|[aeáí]è|[a-zšž]{2}iè\\b|èni",  # č
    "[aeiouáéí]ø|[øØ][áéíý]|[bdt]øi[cš]|øej",  # ř
    "[ìù][a-zšž]",  # ě, ů
    "[aeiouáí]ò|ò[aeoá]",  # ň
    "[aeiou]æ|Æ[aimou]|\\bÐ|[aru]ð[aeu]\\b|ðev",  # ć, đ
    "[ao]ïa[rk]|\\bÏ",  # ď
    "[a-z]¾|¾[jk]|\\b¼[ua][a-z]",  # ľ
    # Polish
    "³[a-z]{2}|[a-z]{2}³[aouy]|[A-Za-z][a-z]{2}[aeiouy]³|£[aeouyê][a-z]",  # ł
    "[A-Za-z]¹|[A-Za-z]±[a-z]{2}",  # ą
    "ê[bdgkwz]|êc[^h]|iê\\b",  # ę
    "ñ(?![aeiouáéíóú])|ÑSK",  # ń
    "œ(?![ui])|Œ[a-tw]|Ÿ",  # ś, ź
    "[A-Za-zó]¿|¯[a-z]",  # ż
    # Hungarian, Romanian and Turkish
    "õ(?!e)",  # ő
    "û(?![lmnrt]|ch|\\b)",  # ű
    "ã(?![eios]|\\b)",  # ă
    "[a-z]{2}º|[aeiou]º|ª[a-z]{2}",  # ş
    "[aeiouü]þ(?!ó)|nþ[ai]|Þ[ae][hkmnr][a-fh-z]|þ\\b",  # ţ, ş
    "ðlu|ðan\\b|[a-z]Ý|Ý[bls][a-z]{2}|ý[lnz][dm]|ý[a-z]*ý[a-z]",  # ğ, ı
    # The accents of an old Mac, or of DOS
    "[a-z][ŠŽŒ‚]|[A-Za-z][ŠŽ‡ˆ‰‹‚„][a-z]",
    # Other alphabets, and UTF-8
    "[À-ÖØ-öø-ÿ][^\0-\x7f]{3}|[¡-ÿ][À-ÖØ-öø-ÿ][¡-ÿ]{2}|[¡-ÿ]{6}|[ÃÂ][¡-¿]",
    "\ufffd",  # a byte that it does not use
)
_ODD_SPELLING = re.compile("|".join(_SPELLINGS))

# In Shift-JIS, a curly quote or a dash and the letter after it make one character. So one
# character inside a Latin word tells nothing, but two together do, as does one that stands apart.
_KANJI = "[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]"
_JAPANESE = re.compile(f"{_KANJI}{{2,}}|(?<![A-Za-z]){_KANJI}(?![A-Za-z])")
# The first bytes of common Japanese characters, without those that are also Western letters.
_FIRST_BYTES = set(range(0x81, 0xA0)) - set("ŠŒŽšœžŸ".encode(ENCODING))


def oddities(data: bytes) -> list[int]:
    """The offsets of whatever suggests another code page."""
    text = data.decode(ENCODING, "replace")  # one character for each byte
    return [found.start() for found in _ODD_SPELLING.finditer(text)]


def looks_japanese(data: bytes) -> bool:
    try:
        words = _JAPANESE.findall(data.decode(SHIFT_JIS))
    except UnicodeDecodeError:
        return False
    return any(character.encode(SHIFT_JIS)[0] in _FIRST_BYTES for character in "".join(words))
