"""How fine a mesh is."""

from dataclasses import dataclass

LADDER = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32)
"""The densities through which a mesh is refined."""


@dataclass(frozen=True)
class Resolution:
    """Densities over the section and along the wire.

    Elements are as long as 1/along. A solid's polynomials over its section rise in degree with
    `across`; in a mesh of the section, element size goes as 1/across.
    """

    across: int = 1
    along: int = 1
