"""How badly some words fit the alphabets of real languages, as they do in the wrong code page."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

# What each language adds to the 26 letters.
_LATIN = {
    "French": "àâæçéèêëîïôœùûüÿ",
    "German": "äöüßé",
    "Spanish": "áéíñóúüàèòçï",
    "Portuguese": "áàâãçéêíóôõúü",
    "Italian": "àèéìòù",
    "Nordic": "åäæöøéü",
    "Icelandic": "áðéíóúýþæö",
    "Polish": "ąćęłńóśźż",
    "Czech": "áčďéěíňóřšťúůýž",
    "Slovak": "áäčďéíĺľňóôŕšťúýž",
    "Croatian": "čćđšž",
    "Hungarian": "áéíóöőúüű",
    "Romanian": "ăâîşţ",
    "Turkish": "âçğıîöşûüİ",
    "Lithuanian": "ąčęėįšųūž",
    "Latvian": "āčēģīķļņšūž",
    "Estonian": "äõöüšž",
}
_ALPHABETS = [frozenset(letters + letters.upper()) for letters in _LATIN.values()]
_OTHER_SCRIPTS = re.compile(
    "[А-ЯЁЄІЇҐЂЈЉЊЋЏЎ]*[а-яёєіїґђјљњћџў]*"
    "|[ΆΈ-Ϋ]*[ΐά-ρσ-ώ]*ς?"
    "|[אבגדהוזחטיכלמנסעפצקרשת]*[ךםןףץ]?"
    "|[\u0621-\u0652\u0679-\u06d2]+"
    "|[\u0e01-\u0e2e\u0e40-\u0e44][\u0e01-\u0e4e]*"
    "|[\uac00-\ud7a3]+"
    "|[A-Z\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]+"
)
_UNSPEAKABLE = re.compile("(?i)[б-джзй-нп-тф-ъь]{6}")  # as Greek is, in Cyrillic
_PUNCTUATION = re.compile(r"[\s\0-@\[-`{-\x7f°×·–—‘’“”„«»…§€]+")
_MEASURE = re.compile("[A-Za-z]{1,3}[²³]|[±µ£½¼¾][A-Za-z]?|[²³]")


class Misfit(NamedTuple):
    impossible: float  # the share of the words that no language has
    strangers: int  # letters outside the one alphabet that suits all the words best


def words_in(text: str) -> list[str]:
    """Those that a code page has a say in, less units such as m²."""
    words = _PUNCTUATION.split(text)
    return [word for word in words if not word.isascii() and not _MEASURE.fullmatch(word)]


def misfit(text: str) -> Misfit:
    words = words_in(text)
    return Misfit(sum(map(is_impossible, words)) / max(len(words), 1), _strangers(words))


def is_impossible(word: str) -> bool:
    """In any one language."""
    if not _is_latin(word):
        return not _OTHER_SCRIPTS.fullmatch(word) or bool(_UNSPEAKABLE.search(word))
    rises = [a + b for a, b in pairwise(word) if a.islower() and b.isupper()]
    return not all(map(str.isascii, rises)) or bool(_strangers([word]))


def _strangers(words: Sequence[str]) -> int:
    letters = Counter(c for word in words if _is_latin(word) for c in word if not c.isascii())
    least = min(sum(letters[c] for c in letters.keys() - alphabet) for alphabet in _ALPHABETS)
    # Hebrew, which has no capitals, reads as Russian or Greek in one case throughout.
    others = "".join(word for word in words if not _is_latin(word))
    return least + (others.islower() or others.isupper())


def _is_latin(word: str) -> bool:
    """No such word is all accents."""
    return max(word) < "\u0250" and (len(word) == 1 or 3 * sum(map(str.isascii, word)) >= len(word))
