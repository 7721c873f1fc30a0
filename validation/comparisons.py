"""Each outside reference beside our own value."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import springfea
from springfea.fem.bodies import Revolved
from springfea.fem.section.quadrilaterals import space_of
from springfea.fem.section.straight_bar import straight_bar
from springfea.inputs.profile import Profile
from validation import references as known
from validation import solids
from validation.beams import BeamStack
from validation.calculix import deck_outcome, exported, peak_stress, remeshed, run_deck

READY = Path(__file__).parent.parent / "geometries"
STEEL = {"youngs_modulus": 208000, "poisson_ratio": 0.3}
_FINE = (4, 12)


@dataclass(frozen=True)
class Row:
    """`limit` is the gap that is accepted."""

    what: str
    reference: float
    ours: float
    limit: float


def _verify(
    kind: str, load: dict[str, float], analyses: str | None = None, /, **keys: Any
) -> springfea.Verification:
    return springfea.verify(
        {"spring": {"kind": kind, **keys}, "material": STEEL, "load": load}, analyses=analyses or ()
    )


def section_solver() -> Iterator[Row]:
    """The section solver.

    Reference: an endless helix by a polynomial Ritz method in 3D elasticity, ν = 0.3.
    """
    for helix in known.RITZ:
        found = springfea.factors(helix.spring_index, helix.degrees)
        for name in helix._fields[2:]:
            yield Row(
                f"C {helix.spring_index}, α {helix.degrees}°: {name}",
                getattr(helix, name),
                getattr(found, name),
                1e-4,
            )


def solid_coils() -> Iterator[Row]:
    """Compression and torsion solids, as factors on the straight bar.

    Reference: the same Ritz solutions.
    """
    for helix in known.RITZ_SOLIDS:
        index, name = helix.spring_index, f"C {helix.spring_index}, α {helix.degrees}°"
        coil = {
            "wire_diameter": 1,
            "index": index,
            "pitch": math.pi * index * math.tan(math.radians(helix.degrees)),
        }
        fe = _verify("compression", {"force": 1}, active_coils=8, **coil).fe
        yield Row(
            f"{name}: shear", helix.shear, fe["shear_stress"].value * math.pi / (8 * index), 3e-3
        )
        yield Row(
            f"{name}: deflection",
            helix.deflection,
            fe["deflection"].value * 80000 / (64 * index**3),
            2e-3,
        )
        fe = _verify("torsion", {"torque": 1}, body_coils=8, **coil).fe
        yield Row(
            f"{name}: bending inside",
            helix.bending_inner,
            fe["bending_stress"].value * math.pi / 32,
            3e-3,
        )
        yield Row(
            f"{name}: bending outside",
            helix.bending_outer,
            fe["outer_bending_stress"].value * math.pi / 32,
            3e-3,
        )
        yield Row(
            f"{name}: rotation", helix.rotation, fe["rotation"].value * 208000 / (512 * index), 3e-3
        )


def rectangles() -> Iterator[Row]:
    """A 2 × 1 rectangle in torsion. Reference: Saint-Venant's series."""
    constant, shear = known.saint_venant_rectangle(2, 1)
    bar = straight_bar(space_of(Profile("rectangle", 2), 8))
    yield Row("section solver: torsion constant", constant, bar.torsion_constant, 1e-4)
    yield Row("section solver: peak shear", shear, float(bar.rim_shear.max()), 1e-4)
    fe = _verify(
        "compression",
        {"force": 1e-3},
        wire_width=1,
        wire_height=2,
        index=100,
        active_coils=2,
        pitch=3,
    ).fe
    yield Row(
        "solid at index 100: torsion constant",
        constant,
        fe["rate"].value * 4 * math.pi * 50**3 / 80000,
        5e-3,
    )


def spirals() -> Iterator[Row]:
    """A spiral of 20 turns, its strip square so that it is a beam.

    Reference: slender curved-beam theory.
    """
    for end, (rotation, moment) in known.CURVED_BEAM_SPIRAL.items():
        sizes = {
            "width": 0.25,
            "thickness": 0.25,
            "inner_radius": 4,
            "outer_radius": 35.79,
            "turns": 20,
        }
        fe = _verify("spiral", {"torque": 1}, **sizes, outer_end=end).fe
        yield Row(
            f"{end}: rotation over Ml/EI",
            rotation,
            fe["rotation"].value * 208000 * 0.25**4 / 12 / 2500,
            0.01,
        )
        yield Row(
            f"{end}: peak stress over 6M/bt²",
            moment,
            fe["bending_stress"].value * 0.25**3 / 6,
            0.01,
        )


def leaf_stacks() -> Iterator[Row]:
    """The ready files leaf-6 and leaf-12, in mm and MPa.

    Reference: slender beams in frictionless contact.
    """
    fe, (deflection, stresses) = springfea.verify(READY / "leaf-6.toml").fe, known.BEAM_STACK_OF_6
    yield Row("6 leaves: deflection", deflection, fe["deflection"].value, 0.03)
    for number, pair in enumerate(zip(stresses, fe["leaf_stresses"].value), start=1):
        yield Row(f"6 leaves: stress in leaf {number}", *pair, 0.05)
    fe, (deflection, longest, shortest) = (
        springfea.verify(READY / "leaf-12.toml").fe,
        known.BEAM_STACK_OF_12,
    )
    yield Row("12 leaves: deflection", deflection, fe["deflection"].value, 0.03)
    yield Row("12 leaves: stress in leaf 1", longest, fe["leaf_stresses"].value[0], 0.05)
    yield Row("12 leaves: stress in leaf 12", shortest, fe["leaf_stresses"].value[-1], 0.05)


def nipped_stack() -> Iterator[Row]:
    """Five narrow leaves with camber, clamp and nip.

    Reference: curved beams in contact (`validation/beams.py`).
    """
    sizes = {
        "length": 900,
        "width": 12,
        "thickness": 8,
        "graduated_leaves": 4,
        "full_length_leaves": 1,
    }
    fe = _verify(
        "leaf", {"force": 1000, "min_force": 250}, **sizes, camber=70, clamp_length=80, nip=12
    ).fe
    beams = BeamStack(
        (450, 450, 347.5, 245, 142.5), 12, 8, 208000, camber=70, clamp=40, full=1, nip=12
    )
    (rest, bolted, closing), (_, low, _), (travel, high, _) = (
        beams.under(load) for load in (0, 125, 500)
    )
    yield Row("deflection, mm", travel - rest, fe["deflection"].value, 0.03)
    yield Row("bolt load, N", 2 * closing, fe["bolt_load"].value, 0.03)
    yield Row("stress range, MPa", abs(high - low).max(), fe["bending_stress_range"].value, 0.05)
    for state, stresses, name in (
        ("bolted", bolted, "assembly_stresses"),
        ("loaded", high, "leaf_stresses"),
    ):
        for number, pair in enumerate(zip(abs(stresses).max(axis=1), fe[name].value), start=1):
            yield Row(f"{state}: stress in leaf {number}, MPa", *pair, 0.05)


def frequencies() -> Iterator[Row]:
    """A coil of 7.6 turns clamped at both ends, in Hz. Reference: stored results of CalculiX."""
    found = springfea.verify(known.MODES_SPRING, analyses="modes").fe["frequencies"]
    for number, (reference, ours) in enumerate(zip(known.CALCULIX_FREQUENCIES, found.value)):
        yield Row(f"mode {number + 1}, {found.where[number]}", reference, ours, 5e-3)


def discs() -> Iterator[Row]:
    """Disc springs, force in N.

    Reference: stored results of CalculiX, axisymmetric with large deflection.
    """
    for sizes, forces in known.CALCULIX_DISCS.items():
        for quarters, force in enumerate(forces, start=1):
            ours = springfea.verify(known.disc_spring(sizes, quarters / 4)).fe["force"].value
            yield Row("{} × {} × {}".format(*sizes) + f", {quarters}/4 of flat", force, ours, 0.01)


def disc_stresses() -> Iterator[Row]:
    """Hoop stress in MPa at the five points of the ready file disc. Reference: CalculiX, run here.

    Its values at the corners hold about 1 % from the load's own traction, which ours leave out.
    """
    result = springfea.verify(READY / "disc.toml")
    table = run_deck(exported(result))["nodal", "stress"][-1]
    (body,) = result._bodies
    assert isinstance(body, Revolved)
    places, hoop = body.ring.section.points[table[:, 0].astype(int) - 1] @ (1, 1j), table[:, 3]
    corners = [
        places.imag.argmax(),
        places.real.argmin(),
        places.imag.argmin(),
        places.real.argmax(),
    ]
    along = (places - places[corners[0]]) / (places[corners[3]] - places[corners[0]])
    top = np.flatnonzero(np.abs(along.imag) < 1e-6)
    top, (inner, outer) = top[np.argsort(along.real[top])], places.real[corners[1::2]]
    middle = np.interp((outer - inner) / math.log(outer / inner), places.real[top], hoop[top])
    for point, reference in zip(("OM", "I", "II", "III", "IV"), (middle, *hoop[corners])):
        yield Row(point, reference, result.fe[f"stress_{point.lower()}"].value, 0.02)


def exported_decks() -> Iterator[Row]:
    """The deck that `export` writes for a ready file: its travel, or a disc's force.

    Reference: CalculiX, run here.
    """
    for name in (
        "compression-valve",
        "conical",
        "extension",
        "torsion",
        "spiral",
        "leaf-parabolic",
        "disc",
        "leaf-6",
    ):
        result = springfea.verify(READY / f"{name}.toml")
        yield Row(
            name,
            *deck_outcome(result, run_deck(exported(result))),
            0.02 if name == "leaf-6" else 0.01,
        )


def refined_solids() -> Iterator[Row]:
    """Short hooked and conical springs, in mm and MPa.

    Reference: CalculiX on a refined mesh, run here.

    Its stress is extrapolated to the nodes, which still costs about 1 % on this mesh. That bias is
    measured on a uniform coil of the same index and mesh, against the section solver, and is
    divided out.
    """
    hooked = {"kind": "extension", "wire_diameter": 2, "mean_diameter": 16, "body_coils": 1}
    cone = {
        "kind": "conical",
        "wire_diameter": 3,
        "small_diameter": 20,
        "large_diameter": 25,
        "active_coils": 1,
    }
    for spring, stress, index in (
        (hooked, "bending_stress", 8),
        (cone | {"pitch": 9}, "shear_stress", 25 / 3),
    ):
        case = springfea.load_case({"spring": spring, "material": STEEL, "load": {"force": 50}})
        result = springfea.verify(case)
        fine = remeshed(case, result, *_FINE, run_on=True)
        tables, bias = run_deck(exported(fine)), nodal_bias(stress, index, _FINE)
        plain = tables if spring is hooked else run_deck(exported(remeshed(case, result, 3, 8)))
        yield Row(f"{case.kind}: deflection", *deck_outcome(result, plain), 0.01)
        what = f"{case.kind}: {stress}, less a bias of {100 * (bias - 1):.2f} %"
        yield Row(what, peak_stress(fine, tables, stress) / bias, result.fe[stress].value, 0.01)


def nodal_bias(stress: str, index: float, mesh: tuple[int, int]) -> float:
    """CalculiX's peak over the true one, in half a turn of unit wire under a unit load."""
    coil, shear = {"wire_diameter": 1, "index": index, "pitch": 3}, stress == "shear_stress"
    spring = (
        {"kind": "compression", "active_coils": 0.5}
        if shear
        else {"kind": "torsion", "body_coils": 1}
    )
    case = springfea.load_case(
        {"spring": spring | coil, "material": STEEL, "load": {"force" if shear else "torque": 1}}
    )
    fine = remeshed(case, springfea.verify(case), *mesh)
    true = springfea.factors(index, math.degrees(case.spring.coil.helix_angle))
    nominal = true.shear * 8 * index / math.pi if shear else true.bending_inner * 32 / math.pi
    return peak_stress(fine, run_deck(exported(fine)), stress) / nominal


def buckling() -> Iterator[Row]:
    """Buckling deflection in mm, L₀/D = 8.

    Reference: a large-deflection solid in CalculiX, run here.
    """
    ours = springfea.verify(solids.SLENDER, analyses="buckling").fe["buckling_deflection"].value
    yield Row("16 coils, both ends fixed", solids.buckling_deflection(ours), ours, 0.03)


def mounted() -> Iterator[Row]:
    """A squared and ground spring of 5 coils between plates.

    Reference: a CalculiX solid with contact, run here.

    Its nodal stress reads about 4 % high on this section, as it does in a uniform coil.
    """
    fe = springfea.verify(solids.GROUND, analyses="mounted").fe
    rate, stress, eccentricity, side_force = solids.pressed_between_plates()
    yield Row("rate, N/mm", rate, fe["mounted_rate"].value, 0.03)
    yield Row("peak shear, MPa", stress, fe["mounted_shear_stress"].value, 0.05)
    yield Row("load eccentricity, mm", eccentricity, fe["load_eccentricity"].value, 0.1)
    yield Row("side force, N", side_force, fe["side_force"].value, 0.1)


def cone_at_solid() -> Iterator[Row]:
    """A cone of 3 coils with plain ends, whose turns nest, pressed flat between plates.

    Reference: a CalculiX solid with contact, run here. The bias of its nodal stress is measured on
    a uniform coil of the same mesh, and is divided out.
    """
    fe = springfea.verify(solids.NESTING, analyses="mounted").fe
    bias = nodal_bias("shear_stress", 8, (2, 8))
    what = f"peak shear, less a bias of {100 * (bias - 1):.2f} %, MPa"
    yield Row(what, solids.cone_pressed_flat() / bias, fe["mounted_solid_shear_stress"].value, 0.05)


def solid_lengths() -> Iterator[Row]:
    """Solid length in mm of 6 coils of 2.8 mm wire, mounted.

    Reference: the handbook table of end styles.
    """
    for ends, table in (
        ("squared-ground", 16.8),
        ("squared", 19.6),
        ("plain-ground", 16.8),
        ("plain", 19.6),
    ):
        sizes = {"wire_diameter": 2.8, "mean_diameter": 20, "total_coils": 6, "free_length": 40}
        fe = _verify("compression", {"force": 150}, "mounted", **sizes, ends=ends).fe
        yield Row(ends, table, fe["solid_length"].value, 0.03)


GROUPS: dict[str, Callable[[], Iterator[Row]]] = {
    group.__name__: group
    for group in (
        section_solver,
        solid_coils,
        rectangles,
        spirals,
        leaf_stacks,
        nipped_stack,
        frequencies,
        discs,
        disc_stresses,
        exported_decks,
        refined_solids,
        buckling,
        mounted,
        cone_at_solid,
        solid_lengths,
    )
}


def compare(name: str) -> dict[str, Any]:
    return {
        "rows": [
            [row.what, float(np.real(row.reference)), float(row.ours), row.limit]
            for row in GROUPS[name]()
        ]
    }
