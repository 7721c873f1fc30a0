"""The helical torsion spring, with or without straight legs."""

from springfea.descriptions import rods, swept, vibration
from springfea.descriptions.appearance import Appearance
from springfea.kinds.base import Comparison, Kind, cut_out
from springfea.kinds.torsion import hand, model, spec, validity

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
        Comparison(
            description=rods.WoundCoil,
            describe=model.wound_up,
            quantities=rods.WOUND_QUANTITIES,
            place="mounted coils",
        ),
        cut_out(model.solid),
    ),
    calculate=hand.calculate,
    lines=hand.LINES,
    limits=validity.limits,
    appearance=Appearance(noun="torsion spring", main_stress="bending_stress", field="principal"),
)
