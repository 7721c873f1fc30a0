"""An input deck that CalculiX runs as it is.

It has the mesh of our pictures with 20-node bricks, the same supports and the same loads.
"""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from springfea.arrays import Floats
from springfea.compare.result import Result
from springfea.fem.bodies import AnyBody, Body, Revolved
from springfea.fem.quadratic import gauss_shapes, gauss_weights, jacobians_at
from springfea.fem.solid.hexahedra import plane_at
from springfea.fem.solid.model import Grip
from springfea.fem.solid.rigid import rigid_modes
from springfea.geometry.sweep import Sweep
from springfea.inputs.quantities import TORQUE
from springfea.output.exports import cards
from springfea.output.exports.vtu import VTK_ORDER, VTK_PLACES

_SERENDIPITY = np.array([-1, 2, -1, 2, -4, 2, -1, 2, -1]) / 4
"""Moves what acts on a quadrilateral's middle node to the other eight."""
_PRINT = "*NODE PRINT,NSET=TRAVEL,FREQUENCY=1000"  # only at the end of a step
_OUTPUT = ("*NODE FILE", "U", "*EL FILE", "S", "*END STEP")
CONTACT_SLOPE = 0.1
"""Pressure over penetration, in E over the leaf's thickness."""
_CONTACT_CONTROLS = (
    "** Leaves lie so nearly alike that contact takes some forty iterations to settle. "
    "They must not be cut short.",
    "*CONTROLS,PARAMETERS=CONTACT",
    "0.002,0.1,100,100",
    "*CONTROLS,PARAMETERS=TIME INCREMENTATION",
    "90,90,90,100,90,4,,5,,",
    "0.25,0.5,0.75,0.85,,,1.5,",
)


def inp(result: Result, bodies: tuple[AnyBody, ...], path: Path) -> None:
    """Write the deck, in N, mm, MPa, rad and tonne."""
    name = re.sub(r"[^A-Za-z0-9 .()/+-]+", " ", result.name).strip()[:60]
    lines = ["*HEADING", f"springfea {result.kind}: {name}", "** N, mm, MPa, rad, tonne"]
    if isinstance(bodies[0], Revolved):
        lines += _ring(bodies[0])
    else:
        lines += swept(result, [body for body in bodies if isinstance(body, Body)])
    path.write_text("\n".join(lines) + "\n", encoding="ascii", newline="\n")


def swept(result: Result, bodies: Sequence[Body]) -> Iterator[str]:
    """The lines of the deck for swept solids: meshes, supports, contact and load steps."""
    meshes = [body.mesh() for body in bodies]
    firsts = np.cumsum([(1, 1), *((sweep.nodes, sweep.elements) for sweep, _ in meshes)], axis=0)
    yield (
        "** A section is held or loaded through its mean motion, "
        "so it is free to warp and has no singular stress."
    )
    yield (
        "** Each TRAVEL node carries a body's whole load, and its U1 is the deflection or rotation."
    )
    if any(body.twin for body in bodies):
        yield "** This is one arm of the spring, under half of the load."
    loads, control = {}, int(firsts[-1, 0])
    for number, (body, first) in enumerate(zip(bodies, firsts)):
        (sweep, places), node = meshes[number], control + number
        points = sweep.points().reshape(-1, 3) + body.offset
        yield from cards.solid(
            f"BODY{number + 1}",
            "C3D20R",
            points,
            sweep.cells()[:, VTK_ORDER[:20]],
            body.model.material,
            tuple(first),
        )
        held = [
            _terms(sweep, places, g, np.eye(6)[motion], first[0])
            for g in body.model.grips
            for motion in g.held
        ]
        if pushes := [grip for grip in body.model.grips if grip.load.any()]:
            is_turned = result.name_of(TORQUE) in result.fe
            effort = (
                result.estimate(TORQUE).value
                if is_turned
                else float(np.linalg.norm(pushes[0].load[:3]))
            )
            travel = {
                key: value
                for g in pushes
                for key, value in _terms(sweep, places, g, g.load / effort, first[0]).items()
            }
            held.append(travel | {(node, 1): -1.0})
            loads[node] = (effort * (1 - body.share), effort)
            yield from ("*NODE,NSET=TRAVEL", f"{node},0,0,0")
        yield from cards.equations(held, control)
    for number, body in enumerate(bodies):
        if body.rests_on_next:
            pair = slice(number, number + 2)
            yield from _contact(number, bodies[pair], meshes[pair], firsts[pair, 1])
    preloaded = bodies[0].bolted or any(before for before, _ in loads.values())
    if preloaded:
        yield (
            "** Step 1 is the assembled spring, or its initial tension. "
            "The deflection is step 2 less step 1."
        )
    for step in (0, 1) if preloaded else (1,):
        yield from (
            "*STEP",
            *_CONTACT_CONTROLS * bodies[0].rests_on_next,
            "*STATIC",
            "*CLOAD",
            *(f"{node},1,{effort[step]:.12g}" for node, effort in loads.items()),
        )
        yield from (_PRINT, "U", *_OUTPUT)


def _terms(
    sweep: Sweep, places: Floats, grip: Grip, wrench: Floats, first: int
) -> dict[tuple[int, int], float]:
    """The work of a wrench on a grip, in the displacements of the eight-node faces.

    Its nodal forces are those of a linear traction: M R (RᵀM R)⁻¹ times the wrench, with the
    section's rigid modes R and M = ∫ N N dA.
    """
    plane, cells = np.array(plane_at(places, grip.joint)), sweep.section.cells
    at = gauss_shapes(3, 3)
    in_plane = sweep.local_points(plane)[cells][..., :2]
    areas = np.linalg.det(jacobians_at(in_plane, at)) * gauss_weights(3, 3)
    area_matrices = (at.values.T * areas[:, None]) @ at.values
    modes = rigid_modes(sweep.points(plane) - grip.point)
    nodal = np.zeros_like(modes)
    np.add.at(nodal, cells, np.einsum("eab,ebik->eaik", area_matrices, modes[cells]))
    np.add.at(nodal, cells, _SERENDIPITY[:, None, None] * nodal[cells[:, 4], None])
    forces = nodal @ np.linalg.solve(np.einsum("aik,ail->kl", modes, nodal), wrench)
    start = first + plane * len(forces)
    return {
        (int(start + node), i + 1): forces[node, i]
        for node in np.setdiff1d(cells, cells[:, 4])
        for i in range(3)
    }


def _contact(
    number: int, pair: Sequence[Body], meshes: Sequence[tuple[Sweep, Floats]], firsts: Floats
) -> Iterator[str]:
    """The lower leaf's top face against the underside of the upper, outside the clamp."""
    names = (f"UNDER{number + 1}", f"TOP{number + 2}")
    for name, body, (sweep, places), first, side in zip(names, pair, meshes, firsts, (-1, 1)):
        layers = range(plane_at(places, body.model.grips[0].joint) // 2, sweep.layers)
        height = side * sweep.section.points[sweep.section.cells[:, [1, 5, 7, 3]], 0]
        yield f"*SURFACE,NAME={name}"
        for cell, face in zip(*np.nonzero(height > height.max() * (1 - 1e-6))):
            yield from (f"{first + place * len(height) + cell},S{face + 3}" for place in layers)
    slope = CONTACT_SLOPE * pair[1].model.material.youngs_modulus / (2 * height.max())
    yield from (
        f"*SURFACE INTERACTION,NAME=SLIDING{number + 1}",
        "*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR",
    )
    yield from (
        *cards.rows([slope]),
        f"*CONTACT PAIR,INTERACTION=SLIDING{number + 1},TYPE=SURFACE TO SURFACE",
    )
    yield f"{names[1]},{names[0]}"


def _ring(body: Revolved) -> Iterator[str]:
    ring, section = body.ring, body.ring.section
    corners_and_midsides = VTK_PLACES[[0, 1, 2, 3, 8, 9, 10, 11], :2] @ (1, 3)
    cells = section.cells[:, corners_and_midsides]
    control = len(section.points) + 1
    yield (
        "** One disc, pressed by the deflection U1 of the TRAVEL node. "
        "Each edge bears through its mean motion."
    )
    yield (
        "** The force is 180 times the total on PLATE, "
        "since CalculiX reports that of a wedge of 2 degrees."
    )
    yield from cards.solid("DISC", "CAX8R", section.points, cells, ring.material, (1, 1))
    seat, plate = (
        {(int(node) + 1, 2): weights[node] for node in np.flatnonzero(weights)}
        for weights in (ring.seat, ring.plate)
    )
    yield from (
        "*NODE,NSET=TRAVEL",
        f"{control},0,0,0",
        *cards.equations([seat, plate | {(control, 1): 1.0}], control),
    )
    yield from ("*NSET,NSET=PLATE", *cards.rows(node for node, _ in plate))
    yield from (
        "*STEP,NLGEOM",
        "*STATIC",
        "0.1,1,1e-4,0.1",
        "*BOUNDARY",
        f"{control},1,1,{body.state.travel:.12g}",
    )
    yield from (_PRINT, "U", "*NODE PRINT,NSET=PLATE,TOTALS=YES", "RF", *_OUTPUT)
