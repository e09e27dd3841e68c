"""The Greek letters that symbols may be named after."""

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lamda mu nu xi pi rho sigma tau phi chi "
    "psi omega Gamma Delta Theta Phi Omega"
)
GREEK = dict(zip(_NAMES.split(), "αβγδεζηθκλμνξπρστφχψωΓΔΘΦΩ", strict=True))

# The others, by LaTeX's names. They are only printed, since a typed Pi or Xi is a product.
# Each stands for itself in a tree, where a letter above goes by its name.
_OTHER_NAMES = ("iota", "upsilon", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Psi")
OTHER_GREEK = dict(zip(_OTHER_NAMES, "ιυΛΞΠΣΥΨ", strict=True))

# Each way to type a letter that is to be printed, and what stands for it in a tree.
SPELLINGS = {name: name for name in GREEK} | {letter: name for name, letter in GREEK.items()}
SPELLINGS |= OTHER_GREEK | {letter: letter for letter in OTHER_GREEK.values()}
SPELLINGS |= {"lambda": "lamda", "varepsilon": "epsilon", "vartheta": "theta", "varphi": "phi"}
SPELLINGS |= {"ϵ": "epsilon", "ϑ": "theta", "ϕ": "phi", "µ": "mu", "∆": "Delta", "ς": "sigma"}
# These look like Latin letters, and TeX has no others for them.
SPELLINGS |= dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)) | {"omicron": "o"}
