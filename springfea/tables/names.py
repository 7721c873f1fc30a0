"""What vendors and textbooks call the keys of a spring file, and their values."""

import re

SYMBOLS = {
    "d": "spring.wire_diameter", "D": "spring.mean_diameter", "C": "spring.index", "n": "spring.active_coils",
    "N": "spring.active_coils", "p": "spring.pitch", "G": "material.shear_modulus", "E": "material.youngs_modulus",
    "F": "load.force", "M": "load.torque", "k": "hand.rate", "t": "spring.thickness", "b": "spring.width",
    "δ": "load.deflection", "α": "spring.helix_angle", "ν": "material.poisson_ratio", "τ": "hand.shear_stress",
    "σ": "hand.bending_stress", "ρ": "material.density", "θ": "load.rotation",
}  # fmt: skip
"""Single letters, in which case matters."""

_WORDS = {
    "name": "name part partno partnumber pn item sku stockno stocknumber designation dashno",
    "spring.kind": "springtype",
    "spring.wire_diameter": "wire wiredia wirediam wiresize wired wd dw dwire diawire wireø",
    "spring.mean_diameter": "meandia meandiam meancoildiameter meancoildia dm dmean md",
    "spring.outer_diameter": "od odfree outerdia outsidedia outsidediameter externaldiameter do de douter dout",
    "spring.inner_diameter": "idfree innerdia insidedia insidediameter internaldiameter di dinner din",
    "spring.index": "springindex",
    "spring.active_coils": "na coilsa activeturns coilsactive nactive",
    "spring.total_coils": "nt coilst totalturns coilstotal ntotal",
    "spring.body_coils": "nb bodyturns",
    "spring.free_length": "l0 lo lf lfree fl freelen lengthfree",
    "spring.ends": "end endtype endstype endstyle typeofends",
    "spring.hook": "hooks hooktype looptype",
    "spring.winding": "hand wind direction winddirection",
    "spring.initial_tension": "fi it inittension",
    "spring.hole_diameter": "hole holedia tofithole",
    "spring.rod_diameter": "rod roddia tofitrod",
    "material.name": "material mat matl materialtype materialname",
    "material.shear_modulus": "modulusofrigidity",
    "material.youngs_modulus": "elasticmodulus modulusofelasticity",
    "material.poisson_ratio": "nu poisson poissonsratio",
    "material.tensile_strength": "uts sut rm tensile",
    "load.force": "load maxload maxforce fmax workingload suggmaxload",
    "load.min_force": "minload fmin",
    "load.deflection": "travel defl",
    "hand.rate": "springrate stiffness springconstant",
}
WORDS = {word: target for target, words in _WORDS.items() for word in words.split()}
_COILS, _DIAMETERS = ("total_coils", "active_coils"), ("mean_diameter", "outer_diameter", "wire_diameter")
AMBIGUOUS = {
    **dict.fromkeys(("coils", "turns", "numberofcoils", "noofcoils", "numberofturns"), _COILS),
    **dict.fromkeys(("diameter", "dia", "diam", "coildiameter", "coildia", "ø"), _DIAMETERS),
    **dict.fromkeys(("length", "l"), ("free_length",)),
    "id": ("inner_diameter",),
}
"""Names that say too little, with the keys that they could mean."""
INFORMATION = ("hand.solid_length",)
"""Vendors' columns that would start a slow analysis unasked. They are read only through a map."""

_VALUES = {
    "spring.ends": {
        "squared-ground": "closedground groundclosed squaredground squareground cg sg closedsquaredground",
        "squared": "closed square c closednotground closedunground squarednotground closedsquared cng",
        "plain-ground": "openground og pg",
        "plain": "open o opennotground openunground plainnotground",
    },
    "spring.hook": {
        "loop": "fullloop fullhook full machineloop machine german germanhook crossover",
        "half-loop": "halfhook half machinehook", "side": "sideloop sidehook", "extended": "extendedhook extendedloop",
    },
    "spring.winding": {"right": "r rh righthand", "left": "l lh lefthand"},
    "spring.kind": {"disc": "belleville disk", "extension": "tension", "conical": "tapered"},
}  # fmt: skip


def squashed(text: str) -> str:
    return re.sub(r"[\W_]+", "", text.lower().replace("₀", "0"))


def usual_value(target: str, text: str) -> str:
    """Our word for a vendor's, or else theirs."""
    word = squashed(re.sub(r"(?i)\b(?:and|ends?|spring)\b", "", text.replace("_", " ")))
    choices = _VALUES.get(target, {})
    return next((ours for ours, theirs in choices.items() if word in (squashed(ours), *theirs.split())), text)
