"""How a model's mesh is to be refined, and what is known of its convergence."""

from dataclasses import dataclass, field
from typing import Literal

from springfea.geometry.resolution import Resolution
from springfea.inputs.quantities import Quantity

Direction = Literal["along", "across"]
LEAST_ERROR = 1e-5
"""No smaller one is stated: below it, two solves can agree more closely than either is right."""
PEAK_SCATTER = 1.5e-3
"""By how much a peak can be off where two meshes agree on it: one that moves among the slices, or
lies on a flat face."""


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Refinement begins at `start`, and goes in each of the `directions` by separate steps.

    If they are `coupled`, a finer section can show errors along the wire that a coarse one hid.
    If not, the length is a rod that the section leaves as it is, so its finest mesh is kept.

    `order` is a rate of convergence that the model is sure to beat. No relative error is stated
    under `floor`; nor for a stress under `stress_scatter`, or 0.9 of the accuracy if that is less.

    The `passengers` get an error estimate, but do not drive the refinement, as for a value that may
    pass through zero. The `differences` are small differences of large values, or as uncertain as
    those, and have a floor of their own. The `convergence_group` converge at about one pace, as all
    stresses are taken to.
    """

    start: Resolution = field(default_factory=Resolution)
    directions: tuple[Direction, ...] = ("along", "across")
    coupled: bool = True
    order: float = 2.0
    floor: float = LEAST_ERROR
    stress_scatter: float = 0.0
    passengers: tuple[Quantity, ...] = ()
    differences: tuple[Quantity, ...] = ()
    convergence_group: tuple[Quantity, ...] = ()
