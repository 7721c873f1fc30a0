"""The conical compression spring."""

from springfea.descriptions import rods, swept, vibration
from springfea.descriptions.appearance import Appearance
from springfea.kinds.base import Comparison, Kind, cut_out
from springfea.kinds.conical import hand, model, spec, validity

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
            description=rods.PressedCoil,
            describe=model.between_plates,
            quantities=model.MOUNTED_QUANTITIES,
            place="mounted coils",
        ),
        Comparison(
            description=rods.ClosingCoils, describe=model.closing, quantities=rods.SOLID_QUANTITIES
        ),
        cut_out(model.solid),
    ),
    calculate=hand.calculate,
    lines=hand.LINES,
    limits=validity.limits,
    appearance=Appearance(noun="conical spring"),
    complete=model.complete,
)
