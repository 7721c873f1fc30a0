"""The disc (Belleville) spring, alone or in a stack."""

from springfea.compare.refinement import Resolution
from springfea.kinds.base import BENDING_STRESSES, Analysis, Kind
from springfea.kinds.disc import hand, solid
from springfea.kinds.disc.spring import KEYS, POINTS, TEMPLATE, read
from springfea.spec.load import PUSH
from springfea.spec.units import FORCE, STRESS

KIND = Kind(
    name="disc",
    template=TEMPLATE,
    keys=KEYS,
    action=PUSH,
    governing="youngs_modulus",
    read=read,
    givens=hand.givens,
    slips=hand.slips,
    size=lambda spring: spring.thickness,
    ideal=Analysis(
        model="axisymmetric",
        description="One disc of rectangular section as an elastic solid in large deflection, pressed at its corners "
        "without friction. The rate is the slope at the load.",
        quantities=BENDING_STRESSES | dict.fromkeys(POINTS, STRESS) | PUSH.quantities | {"flat_force": FORCE},
        solve=solid.solve,
        predict=hand.predict,
        start=Resolution(2, 2),
        loose=("rate", "stress_ii", "stress_iv"),  # each may pass through zero
    ),
)
