"""Semi- and quarter-elliptic leaf springs."""

from springfea.descriptions import stacks, vibration
from springfea.descriptions.appearance import Appearance
from springfea.inputs.quantities import BENDING_STRESS
from springfea.kinds.base import Comparison, Kind, SavedResult, cut_out
from springfea.kinds.leaf import hand, model, spec, validity


def _arm_of(saved: SavedResult) -> dict[str, object]:
    """The lengths of the leaves on one arm, for the plot of their contacts."""
    inputs = saved["inputs"]["spring"]
    arms = spec.ARMS[inputs["form"]["value"]]
    lengths = [length / arms for length in inputs["leaf_lengths"]["value"]]
    return {"arm": {"origin": "centre" if arms == 2 else "root", "lengths": lengths}}


KIND = Kind(
    spec=spec.SPEC,
    comparisons=(
        Comparison(
            description=stacks.LeavesInContact,
            describe=model.stack,
            quantities=stacks.STACK_QUANTITIES,
        ),
        Comparison(
            description=vibration.VibratingSolid,
            describe=model.vibrating,
            quantities=vibration.MODE_QUANTITIES,
        ),
        Comparison(
            description=stacks.EquivalentPlate,
            describe=model.plate,
            quantities=stacks.PLATE_QUANTITIES,
            as_modelled=model.without_nip,
            renamed={BENDING_STRESS: "plate_stress"},
        ),
        cut_out(model.stack),
    ),
    calculate=hand.calculate,
    lines=hand.LINES,
    limits=validity.limits,
    appearance=Appearance(
        noun="leaf spring",
        body="leaf",
        main_stress="bending_stress",
        field="principal",
        section="strip",
        across="top to bottom",
        lies_flat=True,
    ),
    missing_details=_arm_of,
)
