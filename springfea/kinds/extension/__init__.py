"""The close-wound extension spring with its hooks."""

from springfea.descriptions import swept, vibration
from springfea.descriptions.appearance import Appearance
from springfea.kinds.base import Comparison, Kind, cut_out
from springfea.kinds.extension import hand, model, spec, validity

KIND = Kind(
    spec=spec.SPEC,
    comparisons=(
        Comparison(
            description=swept.SweptSolid,
            describe=model.solid,
            quantities=model.QUANTITIES,
        ),
        Comparison(
            description=vibration.VibratingSolid,
            describe=model.vibrating,
            quantities=vibration.COIL_MODE_QUANTITIES,
        ),
        cut_out(model.solid),
    ),
    calculate=hand.calculate,
    lines=hand.LINES,
    limits=validity.limits,
    appearance=Appearance(
        noun="extension spring",
        key_results=("hook_bending_stress", "hook_shear_stress"),
        field="von-mises",  # the one measure that compares the hooks with the body
    ),
)
