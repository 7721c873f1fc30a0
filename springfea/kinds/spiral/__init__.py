"""The flat spiral spring on an arbor of fixed axis."""

from springfea.descriptions import rods, swept, vibration
from springfea.descriptions.appearance import Appearance
from springfea.kinds.base import Comparison, Kind, cut_out
from springfea.kinds.spiral import hand, model, spec, validity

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
            quantities=vibration.MODE_QUANTITIES,
        ),
        Comparison(
            description=rods.WoundSpiral,
            describe=model.wound_up,
            quantities=rods.WOUND_QUANTITIES,
        ),
        cut_out(model.solid),
    ),
    calculate=hand.calculate,
    lines=hand.LINES,
    limits=validity.limits,
    appearance=Appearance(
        noun="spiral spring",
        main_stress="bending_stress",
        field="principal",
        section="strip",
        lies_flat=True,
    ),
)
