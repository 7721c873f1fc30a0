"""The shape of a stack of conical rings."""

import math
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class ConicalRings:
    """Of rectangular section. `parallel` rings nest in a packet; `series` packets face by turns.

    `free_height` is that of one ring, with its thickness.
    """

    outer_diameter: float
    inner_diameter: float
    thickness: float
    free_height: float
    series: int = 1
    parallel: int = 1

    @property
    def cone_height(self) -> float:
        """How far one ring is from flat."""
        return self.free_height - self.thickness

    @property
    def width(self) -> float:
        """Radially, from the bore to the rim."""
        return (self.outer_diameter - self.inner_diameter) / 2

    @property
    def stack_length(self) -> float:
        """When free, as the standards count it: each further disc in a packet adds a thickness."""
        return self.series * (self.free_height + (self.parallel - 1) * self.thickness)

    @property
    def stroke(self) -> float:
        """Of the whole stack, to flat."""
        return self.series * self.cone_height

    @property
    def cone_angle(self) -> float:
        """Of the rectangle whose corners reach both diameters and the free height."""
        angle = 0.0
        for _ in range(200):
            rise = self.free_height - self.thickness * math.cos(angle)
            run = self.width - self.thickness * math.sin(angle)
            angle = math.atan2(rise, run)
        return angle
