"""The Greek letters that symbols may be named after."""

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lamda mu nu xi pi rho sigma tau phi chi "
    "psi omega Gamma Delta Theta Phi Omega"
)
GREEK = dict(zip(_NAMES.split(), "αβγδεζηθκλμνξπρστφχψωΓΔΘΦΩ", strict=True))
