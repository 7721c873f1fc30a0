"""One spring exported, read back and held against what is expected of it."""

import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from springfea.inputs.spring_files import Source
from springfea.workflows.exporting import export_spring
from springfea.workflows.reading import case_as_read, completed
from validation.parts.expected import Expected, expected_solids
from validation.parts.reading import Solid, read_solids

ACCEPTED = 0.01
"""The error of a volume or a size."""


@dataclass(frozen=True, kw_only=True)
class Trial:
    """The errors are fractions, each the worst among the solids."""

    solids: list[Solid]
    notes: list[str]
    seconds: float
    file_size: int
    volume_error: float
    size_error: float

    @property
    def is_meshed(self) -> bool:
        """Whether tetrahedra fill each solid, but for what their flat faces cut off."""
        return all(0.75 < own.meshed_volume / own.volume < 1.1 for own in self.solids)


def trial(source: Source, path: Path, mesh_size: float | None = None) -> Trial:
    """`mesh_size` is over the size of the smallest section. Without it nothing is meshed."""
    start = time.perf_counter()
    notes = export_spring(source, path)
    seconds = time.perf_counter() - start
    expected = expected_solids(completed(case_as_read(source)))
    section = min(own.section for own in expected)
    solids = read_solids(path, mesh_size and mesh_size * section)
    pairs = list(zip(solids, expected, strict=True))
    # Members in a row, and some in a chain, are not on the z axis.
    on_axis = len(solids) == 1 or expected[0] is expected[1]
    return Trial(
        solids=solids,
        notes=notes,
        seconds=seconds,
        file_size=path.stat().st_size,
        volume_error=max(abs(solid.volume / true.volume - 1) for solid, true in pairs),
        size_error=max(_size_error(solid, true, on_axis) for solid, true in pairs),
    )


def _size_error(solid: Solid, true: Expected, on_axis: bool) -> float:
    errors = [0.0]
    if true.length:
        errors.append(float(np.ptp(solid.box[:, 2])) / true.length - 1)
    if true.diameter and on_axis:
        errors.append(2 * np.linalg.norm(solid.points[:, :2], axis=1).max() / true.diameter - 1)
    return float(np.abs(errors).max())
