"""The sweeps of which a `Field` is made, found again from its cells."""

from dataclasses import dataclass

import numpy as np

from springfea.arrays import Flags, Ints
from springfea.fem.field import Field


@dataclass(frozen=True, eq=False)
class Strand:
    """One body of a field, or its mirror image.

    Attributes:
        nodes: (planes, nodes of the section), their numbers in the field. Layer k lies on the
            planes 2k to 2k + 2. The last plane of a ring is its first.
        cells: (elements, 9), the section's mesh.
        counted: (layers,), whether its stress is reported.
    """

    body: int
    nodes: Ints
    cells: Ints
    counted: Flags


def strands_of(field: Field) -> list[Strand]:
    """In the field's order: the bodies, and then the mirror images."""
    bodies, slices = field.cell_data["body"], field.cell_data["slice"]
    starts = 1 + np.flatnonzero((np.diff(bodies) != 0) | (np.diff(slices) < 0))
    return [_strand(field, own) for own in np.split(np.arange(len(slices)), starts)]


def _strand(field: Field, numbers: Ints) -> Strand:
    cells = field.cells[numbers]
    layers = int(field.cell_data["slice"][numbers[-1]]) + 1
    in_layer = len(cells) // layers
    middle_plane = cells[:in_layer, 9:18]
    in_plane = int(np.ptp(middle_plane)) + 1
    nodes = np.arange((2 * layers + 1) * in_plane) % (np.ptp(cells) + 1) + cells.min()
    return Strand(
        body=int(field.cell_data["body"][numbers[0]]),
        nodes=nodes.reshape(-1, in_plane),
        cells=middle_plane - middle_plane.min(),
        counted=field.cell_data["counted"][numbers[::in_layer]] > 0,
    )
