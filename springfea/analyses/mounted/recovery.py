"""Stress in a pressed spring, by submodelling.

A solid is swept along the rod's loaded shape, and carries the forces that the rod found.
"""

from functools import partial

import numpy as np

from springfea.analyses.mounted.press import Press
from springfea.arrays import Floats, Ints
from springfea.fem.bodies import Body
from springfea.fem.poses import between, exponential, path_of
from springfea.fem.rod.elements import Rod
from springfea.fem.rod.statics import RodState
from springfea.fem.solid.basis import Basis, wire_basis
from springfea.fem.solid.hexahedra import Fineness
from springfea.fem.solid.model import ALL, Grip, Model
from springfea.fem.solid.peaks import Gauge, Peak
from springfea.fem.solid.solid import Solid
from springfea.fem.solid.statics import solve
from springfea.geometry.centre_lines import CentreLine, along
from springfea.geometry.paths import Path

DEGREE = 2
"""Along a slice, which is one short element of the rod."""


def line_through(poses: Floats) -> CentreLine:
    """That of a rod whose nodes have these `poses` (nodes, 4, 4), with a slice for each element."""
    curve = partial(_on_rod, poses, between(poses[:-1], poses[1:]))
    return along(curve, np.arange(len(poses), dtype=float))


def _on_rod(poses: Floats, twists: Floats, places: Floats) -> Path:
    elements = np.minimum(places.astype(int), len(twists) - 1)
    return path_of(poses[elements] @ exponential((places - elements)[:, None] * twists[elements]))


def loaded_solid(
    press: Press, state: RodState, elements: range, basis: Basis, left_hand: bool
) -> Body:
    """The solved solid for a stretch of the wire, held at its first section.

    Contact acts on whole sections.
    """
    nodes = np.arange(elements.start, elements.stop + 1)
    poses = state.poses[nodes]
    line, points = line_through(poses), poses[:, :3, 3]
    wrenches = _nodal_loads(press, nodes, poses)
    if left_hand:
        line = line.mirrored()
        points = points * (1, -1, 1)
        wrenches = wrenches * (1, -1, 1, -1, 1, -1)
    solid = Solid(line, press.wire, basis, DEGREE)
    loaded = np.flatnonzero(np.abs(wrenches[:, :3]).max(axis=1) > 1e-6 * state.effort)
    grips = [Grip("contact", int(joint), points[joint], load=wrenches[joint]) for joint in loaded]
    model = Model(solid, press.material, (Grip("held", 0, points[0], ALL), *grips))
    ground = np.flatnonzero(press.ground[nodes[:-1]] + press.ground[nodes[1:]] > 0)
    return Body(
        model,
        solve(model),
        left_out=tuple(zip(solid.distances[ground], solid.distances[ground + 1])),
        share=0.0,
        between=(press.plates[0], press.plates[1] - state.travel),
        fineness=Fineness(across=2, per_turn=0, per_slice=1),
    )


def whole_solid(press: Press, state: RodState, left_hand: bool) -> Body:
    """A coarse one of the whole wire, for pictures."""
    basis = wire_basis(press.wire, 1, for_shear=False)
    return loaded_solid(press, state, range(len(press.ground) - 1), basis, left_hand)


def peak_shear(press: Press, state: RodState, across: int, left_hand: bool) -> tuple[Peak, float]:
    """The peak shear stress, and its count of turns from the lower tip.

    The rod's moments only say where to look. A turn is solved as a solid around the highest
    estimate, and around a second one if that is within 2 % of it.
    """
    wound = press.wound
    estimates = _shear_estimates(press, state)
    level = 0.98 * estimates.max()
    reach = wound.per_turn // 2
    found: list[tuple[Peak, float]] = []
    while estimates.max() > level and len(found) < 2:
        middle = int(estimates.argmax())
        elements = range(max(0, middle - reach), min(len(estimates), middle + reach + 1))
        body = loaded_solid(press, state, elements, wire_basis(press.wire, across), left_hand)
        solid = body.model.solid
        centre = float(solid.distance_at(middle - elements.start + 0.5))
        margin = solid.distances[-1] / 5
        peak = Gauge(body.solution, (centre - margin, centre + margin)).peak("shear_stress")
        turns = wound.turns[elements.start : elements.stop + 1]
        found.append((peak, float(np.interp(peak.distance, solid.distances, turns))))
        estimates[max(0, middle - reach // 2) : middle + reach // 2] = 0
    return max(found, key=lambda pair: pair[0].value)


def _nodal_loads(press: Press, nodes: Ints, poses: Floats) -> Floats:
    """The force and moment (nodes, 6), in global axes, that hold a piece of rod in `poses`."""
    piece = Rod(press.rod.rest[nodes], press.rod.compliance[nodes[:-1]])
    local = piece.linearised(poses)[0].reshape(-1, 2, 3)
    return np.einsum("nij,nkj->nki", poses[:, :3, :3], local).reshape(-1, 6)


def _shear_estimates(press: Press, state: RodState) -> Floats:
    """For each element, a moment that goes roughly as its peak shear; zero where it is ground."""
    wrenches, width = press.rod.wrenches(state.poses)[1], press.wire.width
    torsion_and_shear = wrenches[:, 5] + 0.3 * width * wrenches[:, 1]
    bending = np.linalg.norm(wrenches[:, 3:5], axis=1)
    curvature_factor = 1 + 0.35 * width / press.wound.radii[1:]
    whole = press.ground[1:] + press.ground[:-1] == 0
    return np.hypot(torsion_and_shear, bending) * curvature_factor * whole
