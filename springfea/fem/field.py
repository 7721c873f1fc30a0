"""A solved spring as one mesh with nodal fields, for pictures and files."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.fem.bodies import AnyBody, Bricks
from springfea.fem.measures import measure

_MIRROR_VECTOR = np.array([-1, 1, 1])
_MIRROR_STRESS = np.array([1, 1, 1, -1, 1, -1])
"""The signs that a reflection in x = 0 gives to xx, yy, zz, xy, yz and xz."""


@dataclass(frozen=True, eq=False)
class Field:
    """A mesh of 27-node hexahedra with its results.

    Attributes:
        points: (nodes, 3).
        cells: (elements, 27), node i + 3j + 9k at reference (i, j, k)/2, with k along the wire.
        point_data: `displacement`, `stress` (xx yy zz xy yz xz), `shear_stress`,
            `von_mises_stress`, `principal_stress` (the largest in size, with its sign),
            `section_xy`, and any mode shapes.
        cell_data: `body`, `slice` (its layer along the wire) and `counted`.
    """

    points: Floats
    cells: Ints
    point_data: Mapping[str, Floats]
    cell_data: Mapping[str, Ints]


def field_of(bodies: tuple[AnyBody, ...]) -> Field:
    """All the bodies in one mesh, followed by the mirror images of those that have a twin."""
    parts = [_body_field(body.bricks(), number) for number, body in enumerate(bodies)]
    parts += [_mirrored(part) for part, body in zip(parts, bodies) if body.twin]
    first_nodes = np.cumsum([0, *(len(part.points) for part in parts)])
    return Field(
        points=np.concatenate([part.points for part in parts]),
        cells=np.concatenate([part.cells + first for part, first in zip(parts, first_nodes)]),
        point_data={
            name: np.concatenate([part.point_data[name] for part in parts])
            for name in parts[0].point_data
        },
        cell_data={
            name: np.concatenate([part.cell_data[name] for part in parts])
            for name in parts[0].cell_data
        },
    )


def stress_fields(stress: Floats) -> dict[str, Floats]:
    """The named nodal fields of stress tensors (nodes, 3, 3)."""
    principal = np.linalg.eigvalsh(stress)
    lowest, _, highest = principal.T
    return {
        "shear_stress": measure("shear_stress", principal),
        "von_mises_stress": measure("von_mises_stress", principal),
        "principal_stress": np.where(highest >= -lowest, highest, lowest),
        "stress": stress[:, [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]],
    }


def _body_field(bricks: Bricks, number: int) -> Field:
    sweep = bricks.sweep
    count = sweep.nodes - bricks.closed * len(sweep.section.points)
    frames = sweep.path.frames[:, None]
    point_data = stress_fields((frames @ bricks.stress @ frames.swapaxes(-1, -2)).reshape(-1, 3, 3))
    point_data |= {name: motion.reshape(-1, 3) for name, motion in bricks.motions.items()}
    point_data["section_xy"] = sweep.local_points(np.arange(sweep.planes))[..., :2].reshape(-1, 2)
    per_layer = {
        "body": np.full(sweep.layers, number),
        "slice": np.arange(sweep.layers),
        "counted": bricks.counted,
    }
    return Field(
        points=bricks.points.reshape(-1, 3)[:count],
        cells=sweep.cells() % count,
        point_data={name: values[:count] for name, values in point_data.items()},
        cell_data={
            name: np.repeat(values, len(sweep.section.cells)).astype(np.int32)
            for name, values in per_layer.items()
        },
    )


def _mirrored(half: Field) -> Field:
    """The image in x = 0. Each cell's planes are reversed, so that it is not inside out."""
    point_data = dict(half.point_data)
    for name, values in half.point_data.items():
        if values.shape[1:] == (3,):
            point_data[name] = values * _MIRROR_VECTOR
        elif values.shape[1:] == (6,):
            point_data[name] = values * _MIRROR_STRESS
    return Field(
        points=half.points * _MIRROR_VECTOR,
        cells=half.cells.reshape(-1, 3, 9)[:, ::-1].reshape(-1, 27),
        point_data=point_data,
        cell_data=half.cell_data,
    )
