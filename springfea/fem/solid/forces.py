"""The force and moment that a section of a solved wire carries."""

from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats
from springfea.fem.solid.model import Model
from springfea.fem.solid.solution import Solution
from springfea.fem.solid.stations import stiffness_at


@dataclass(frozen=True, eq=False)
class FibreForces:
    """`forces` (fibres, 3) on `Fibres`, at `distances` along a strip and `across` it."""

    distances: Floats
    across: Floats
    forces: Floats


def section_forces(
    model: Model, solution: Solution, contacts: FibreForces | None, distance: float
) -> Floats:
    """(6,): the wrench about the origin that the wire past `distance` puts on the wire before it.

    A body with `contacts` is held at its root alone, so that follows from its loads. In any other
    it is constant from grip to grip, and is read from the strains at a station.
    """
    solid = model.solid
    if contacts:
        beyond = contacts.distances > distance
        points = solid.line.at(solid.place_at(contacts.distances[beyond])).origins
        forces = contacts.forces[beyond]
        from_contacts = np.hstack([forces, np.cross(points, forces)]).sum(axis=0)
        return from_contacts + model.wrenches()[solid.distances >= distance].sum(axis=0)
    number = max(int(np.searchsorted(solid.distances, distance)) - 1, 0)
    stiffness = stiffness_at(solid, solid.stations.of(slice(number, number + 1)), model.material)
    warps = np.concatenate([solution.warps[number, 0], solution.slopes[number, 0]])
    strains = solution.strains[number, 0] + stiffness.relief[0, 0] @ warps
    twists = solid.basis.twists
    local = np.zeros(6)
    local[twists] = np.linalg.solve(stiffness.compliance[0, 0][twists][:, twists], strains[twists])
    return np.linalg.solve(solid.to_origin[number, 0].T, local)
