"""The refusals that the manual gives, each with what a problem must have to earn it."""

import re

_BEAM_METHODS = "method: (macaulay|moment-area|conjugate)"
_SYMBOLS = r"[\d)](EI|EA|L|P|w)\b"
_SHAPES = r"curve:|x/\(|angle:|taper:|EI: \[|EI:\n"

_DOCUMENTED = {
    "method cannot be used": _BEAM_METHODS,
    "the symbols leave open": _SYMBOLS,
    "along .* has no closed form within reach": _SHAPES,
    "an integral has no closed form within reach": _SHAPES,
    "grows? too (large|long)": f"{_SYMBOLS}|{_SHAPES}",
    "along the arc .* is out of reach": "(?s)curve: circle.*moving:",
    "may be anywhere inside a beam": "moving:",
    "the fixed loads keep the other sign": "(?s)moving:.*largest (positive|negative)",
    "it has the other sign everywhere": "largest (positive|negative)",
    "rigid members .* are held in more ways": "rigid",
    "horizontal reactions .*(differ|not equal)": "horizontal thrust",
    "several values of [YZ] meet the condition": "unknown:",
}


def is_documented(cause, text):
    return any(re.search(said, cause) and re.search(has, text) for said, has in _DOCUMENTED.items())
