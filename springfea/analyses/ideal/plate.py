"""The textbook's equivalent plate of a leaf spring, as a solid."""

from dataclasses import replace

from springfea.analyses.base import Analysis, Measurements
from springfea.analyses.ideal.leaf_stack import LeafStack
from springfea.descriptions.plan import Plan
from springfea.descriptions.stacks import EquivalentPlate
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.quantities import BENDING_STRESS, DEFLECTION, RATE


def measure(problem: Problem[EquivalentPlate], resolution: Resolution) -> Measurements:
    """The rectangle and the triangle are joined at the tip, so they deflect alike."""
    leaves, arm = problem.spring.leaves, problem.spring.leaves.arm
    rate, stress_per_deflection, dofs = 0.0, 0.0, 0
    for count, taper in zip(leaves.groups, ("none", "width")):
        if not count:
            continue
        plate = replace(
            arm,
            lengths=arm.lengths[:1],
            thicknesses=arm.thicknesses[:1],
            width=count * arm.width,
            full=0,
            nip=0,
            taper=taper,
        )
        stack = LeafStack(plate, problem.material, resolution)
        state = stack.under(1.0)
        peak = stack.peak_in(0, state.contact.solutions[0])
        rate += leaves.arms / state.travel
        stress_per_deflection = max(stress_per_deflection, peak.value / state.travel)
        dofs += stack.models[0].solid.dofs
    deflection = problem.load.at_rate(rate)[DEFLECTION]
    values = {
        RATE: rate,
        DEFLECTION: deflection,
        BENDING_STRESS: stress_per_deflection * deflection,
    }
    return Measurements(values=values, dofs=dofs)


def _has_a_plate(problem: Problem[EquivalentPlate]) -> bool:
    leaves = problem.spring.leaves
    return leaves.count > 1 and len(set(leaves.arm.thicknesses)) == 1 and problem.spring.is_a_beam


_SUMMARY = (
    "The textbook's equivalent plate as a solid. Plate against formula shows the error of beam "
    "theory. Plate against stack shows the error of treating the leaves as one plate."
)
ANALYSIS = Analysis(
    solves=EquivalentPlate,
    name="plate",
    model="plate",
    summary=lambda _: _SUMMARY,
    plan=lambda _: Plan(floor=1e-4),  # the degree through the thickness rises at every other step
    solve=measure,
    is_called_for=_has_a_plate,
    is_routine=True,
)
