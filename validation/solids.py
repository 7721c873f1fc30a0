"""Large-deflection solids in CalculiX, against which the rod models are held.

They share only the centre line.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

import springfea
from springfea.arrays import Floats, Ints
from springfea.geometry.divisions import divide
from springfea.geometry.end_coils import WoundWire, wound_wire
from springfea.geometry.paths import helix
from springfea.geometry.sections import wire_section
from springfea.geometry.sweep import Sweep
from springfea.inputs.spec import AnyCase
from springfea.output.exports import cards
from springfea.output.exports.vtu import VTK_ORDER
from validation.calculix import principal_stresses, run_deck

STEEL = {"youngs_modulus": 206000, "poisson_ratio": 0.3, "density": 7850}
SLENDER = {
    "spring": {
        "kind": "compression",
        "wire_diameter": 2.5,
        "mean_diameter": 20,
        "active_coils": 16,
        "free_length": 160,
        "ends": "plain",
    },
    "material": STEEL,
    "load": {"force": 50},
}
GROUND = {
    "spring": {
        "kind": "compression",
        "wire_diameter": 2.8,
        "mean_diameter": 20,
        "total_coils": 5,
        "free_length": 30,
    },
    "material": STEEL,
    "load": {"deflection": 8},
}
NESTING = {
    "spring": {
        "kind": "conical",
        "wire_diameter": 2,
        "small_diameter": 14,
        "large_diameter": 32,
        "active_coils": 3,
        "pitch": 4,
        "ends": "plain",
    },
    "material": STEEL,
    "load": {"force": 5},
}
Tables = dict[tuple[str, str], list[Floats]]
_SHARES = (0.7, 0.8, 0.9)
_NARROWEST_FLAT = np.radians(5)
_CORNERS = np.tile([(-1, -1), (1, -1), (1, 1), (-1, 1)], (2, 1))


def _node_set(name: str, nodes: Ints) -> list[str]:
    return [f"*NSET,NSET={name}", *cards.rows(nodes + 1)]


def buckling_deflection(guess: float) -> float:
    """Where the lowest frequency of the compressed solid, clamped at both ends, would reach zero.

    Its square is extrapolated from well short of that, since the clamped ends bow the solid as it
    comes near.
    """
    case = springfea.load_case(SLENDER)
    coil = case.spring.coil
    sweep = Sweep(
        wire_section(coil.wire, 2),
        helix(
            divide(0, 2 * np.pi * coil.turns, 32 * coil.turns), coil.mean_diameter / 2, coil.pitch
        ),
    )
    cells, count = sweep.cells()[:, VTK_ORDER[:20]], len(sweep.section.points)
    used = np.unique(cells)
    deck = [
        *cards.solid("WIRE", "C3D20R", sweep.points().reshape(-1, 3), cells, case.material, (1, 1))
    ]
    deck += [
        *_node_set("FOOT", used[used < count]),
        *_node_set("TOP", used[used >= count * (sweep.planes - 1)]),
    ]
    for share in _SHARES:
        first = 0.25 if share == _SHARES[0] else 1
        deck += [
            "*STEP,NLGEOM",
            "*STATIC",
            f"{first},1",
            "*BOUNDARY",
            "FOOT,1,3",
            "TOP,1,2",
            f"TOP,3,3,{-share * guess:.8g}",
            "*END STEP",
        ]
        deck += ["*STEP,PERTURBATION", "*FREQUENCY", "2", "*END STEP"]
    squares = [found[0] ** 2 for found in run_deck("\n".join(deck) + "\n")["frequencies", ""]]
    roots = np.roots(np.polyfit(_SHARES, squares, 2)).real
    return float(guess * roots[np.abs(roots - 1).argmin()])


def pressed_between_plates(per_turn: int = 32) -> tuple[float, float, float, float]:
    """GROUND, with contact: rate, peak shear in the open turns, foot's eccentricity, side force."""
    case = springfea.load_case(GROUND)
    coil, travel = case.spring.coil, case.load.travel or 0
    wound = wound_wire(coil, case.spring.ends, (coil.pitch,), coil.mean_diameter, 2 * per_turn)
    sweep, height = Sweep(wire_section(coil.wire, 2), wound.path), wound.path.origins[-1, 2]
    turns, contacts = wound.turns[1::2], []
    for name, side, along in (("FOOT", -1, turns), ("TOP", 1, turns[::-1])):
        contacts += [
            *_faces(f"{name}SEAT", sweep, along < 1, side, 0.5),
            *_faces(f"{name}DEAD", sweep, along < 0.6, -side, 0.5),
            *_faces(f"{name}LIVE", sweep, (along > 0.9) & (along < 1.7), side, 0.3),
            *_contact_pair(f"{name}SEAT", f"{name}FACE"),
            *_contact_pair(f"{name}DEAD", f"{name}LIVE"),
        ]
    points = ground_points(sweep, height)
    tables = _press(case, wound, sweep, points, contacts, plates=(0, height), travel=travel)
    low, high, _ = (abs(table[:, 3].sum()) for table in tables["forces", "FOOT"])
    is_open = np.abs(wound.turns - wound.turns[-1] / 2) < wound.turns[-1] / 2 - 1
    bearing = tables["forces", "FOOT"][-1][:, 3]
    return (
        (high - low) / (0.6 * travel),
        _peak_inside(tables, sweep, is_open),
        float(coil.mean_diameter * np.linalg.norm(bearing @ _CORNERS / bearing.sum())),
        float(np.linalg.norm(tables["forces", "SPIGOT"][-1][:, 1:3].sum(axis=0))),
    )


def cone_pressed_flat(per_turn: int = 32) -> float:
    """NESTING, until the plates are one wire apart: the peak shear on the inside of its coils."""
    case = springfea.load_case(NESTING)
    spring, coil = case.spring, case.spring.coil
    wound = wound_wire(coil, spring.ends, (coil.pitch,), spring.small_diameter, 2 * per_turn)
    sweep, height = Sweep(wire_section(coil.wire, 2), wound.path), wound.path.origins[-1, 2]
    everywhere = np.full(len(wound.turns), True)
    contacts: list[str] = []
    for name, side in (("FOOT", -1), ("TOP", 1)):
        contacts += _faces(f"{name}SEAT", sweep, everywhere[1::2], side, 0.5)
        contacts += _contact_pair(f"{name}SEAT", f"{name}FACE")
    plates = (-coil.wire.height / 2, height + coil.wire.height / 2)
    tables = _press(case, wound, sweep, sweep.points(), contacts, plates=plates, travel=height)
    return _peak_inside(tables, sweep, everywhere)


def _contact_pair(slave: str, master: str) -> list[str]:
    return ["*CONTACT PAIR,INTERACTION=SLIDING,TYPE=SURFACE TO SURFACE", f"{slave},{master}"]


def _press(
    case: AnyCase,
    wound: WoundWire,
    sweep: Sweep,
    points: Floats,
    contacts: list[str],
    *,
    plates: tuple[float, float],
    travel: float,
) -> Tables:
    """Between plates at these heights, with results at 20, 80 and 100 % of the travel."""
    cells = sweep.cells()[:, VTK_ORDER[:20]]
    deck = [*cards.solid("WIRE", "C3D20R", points.reshape(-1, 3), cells, case.material, (1, 1))]
    first, reach = points.size // 3 + 1, case.spring.coil.mean_diameter
    for name, low in (("FOOT", plates[0] - 1 + 1e-5), ("TOP", plates[1] - 1e-5)):
        block = np.column_stack([reach * _CORNERS, low + np.repeat([0, 1], 4)])
        deck += [
            *cards.solid(name, "C3D8", block, np.arange(8)[None], case.material, (first, first)),
            *_node_set(name, first - 1 + np.arange(8)),
        ]
        deck += [f"*SURFACE,NAME={name}FACE", f"{first},S{2 if name == 'FOOT' else 1}"]
        first += 8
    deck += [
        "*SURFACE INTERACTION,NAME=SLIDING",
        "*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR",
        "2e4",
        *contacts,
        *_spigots(wound, sweep, first),
        "*TIME POINTS,NAME=MARKS",
        "0.2,0.8,1",
        "*STEP,NLGEOM,INC=200",
        "*CONTROLS,PARAMETERS=CONTACT",
        "0.05,0.1,100,60",
        "*STATIC",
        "0.02,1,1e-4,0.2",
        "*BOUNDARY",
        "FOOT,1,3",
        "TOP,1,2",
        f"TOP,3,3,{-travel:.8g}",
    ]
    for name in ("FOOT", "SPIGOT"):
        deck += [f"*NODE PRINT,NSET={name},TIME POINTS=MARKS", "RF"]
    deck += ["*EL FILE,TIME POINTS=MARKS", "S", "*END STEP"]
    return run_deck("\n".join(deck) + "\n")


def _spigots(wound: WoundWire, sweep: Sweep, first_free: int) -> list[str]:
    """Each end turn keeps its mean position, and the lower one its mean rotation."""
    per_turn, middle = wound.per_turn // 2, np.linalg.norm(sweep.section.points, axis=1).argmin()
    centres = 1 + middle + len(sweep.section.points) * np.arange(0, sweep.planes, 2)
    lower, upper = centres[:per_turn], centres[-per_turn:]
    around = np.cross((0, 0, 1), wound.path.origins[::2])
    forms = [{(int(node), i): 1.0 for node in nodes} for nodes in (lower, upper) for i in (1, 2)]
    forms.append({(int(node), i + 1): around[n, i] for n, node in enumerate(lower) for i in (0, 1)})
    return [*_node_set("SPIGOT", lower - 1), *cards.equations(forms, first_free)]


def _peak_inside(tables: Tables, sweep: Sweep, planes_read: Any) -> float:
    """The peak shear on the inside of the coil, away from the stress of contact."""
    across = sweep.section.points[:, 0]
    stress = tables["nodal", "stress"][-1]
    stress = stress[stress[:, 0] <= len(across) * sweep.planes]
    planes, nodes = np.divmod(stress[:, 0].astype(int) - 1, len(across))
    inside = (across[nodes] > 0.8 * across.max()) & planes_read[planes]
    return float(np.ptp(principal_stresses(stress[inside]), axis=1).max() / 2)


def ground_points(sweep: Sweep, height: float) -> Floats:
    """(planes, nodes, 3) of round wire with eight rim faces, ground flat at z = 0 and `height`.

    The rim is turned so that a flat takes up two whole faces: a quadratic face across its edge
    would bulge through the plate, and the spring would stand on the bulges. Then each upright chord
    is shortened to lie between the plates.
    """
    x, y = sweep.section.points.T
    radius, z, up = x.max(), sweep.path.origins[:, 2, None], sweep.path.frames[:, 2, 1, None]
    side, clear = np.where(z < height / 2, -1, 1), np.minimum(z, height - z) / up / radius
    edge = np.where(
        clear < 1, np.arccos(np.minimum(clear, 1)), np.minimum(clear - 1, 1) * np.pi / 4
    )
    edge = np.maximum(edge, _NARROWEST_FLAT)
    reach, angle = np.hypot(x, y), np.arctan2(np.abs(x), side * y)
    on_flat = np.arcsin(np.minimum(4 * angle / np.pi, 1) * np.sin(edge))
    on_flat = np.where(clear < 1, on_flat, 4 * angle / np.pi * edge)
    turned = np.where(
        angle < np.pi / 4, on_flat, np.pi - (np.pi - angle) * (np.pi - edge) / (0.75 * np.pi)
    )
    angle = angle + (reach / radius) ** 2 * (turned - angle)
    x, y = np.sign(x) * reach * np.sin(angle), side * reach * np.cos(angle)
    half = np.sqrt(np.maximum(radius**2 - x**2, 1e-12))
    low, high = np.maximum(-half, -z / up), np.minimum(half, (height - z) / up)
    local = np.stack([x, low + (y + half) / (2 * half) * (high - low), 0 * x], axis=-1)
    return sweep.path.origins[:, None] + local @ sweep.path.frames.swapaxes(1, 2)


def _faces(name: str, sweep: Sweep, slices: Any, side: int, least: float) -> Iterator[str]:
    """Those on the rim of the marked slices that look up or down by more than `least`."""
    middles = (
        sweep.section.points[sweep.section.cells[:, [1, 5, 7, 3]]]
        / sweep.section.points[:, 0].max()
    )
    chosen = (np.linalg.norm(middles, axis=2) > 0.999) & (side * middles[..., 1] > least)
    yield f"*SURFACE,NAME={name}"
    for cell, face in zip(*np.nonzero(chosen)):
        yield from (
            f"{1 + place * len(middles) + cell},S{face + 3}" for place in np.flatnonzero(slices)
        )
