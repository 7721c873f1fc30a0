"""Springs of usual proportions that between them state every geometric key."""

from tests.helpers import STEEL, document


def spring(kind, **keys):
    load = {"torque": 100} if kind in ("torsion", "spiral") else {"force": 20}
    return document(kind, load=load, **keys)


def pair(arrangement, **more):
    first = {"wire_diameter": 3, "outer_diameter": 30, "total_coils": 8, "free_length": 60}
    second = {"wire_diameter": 2, "mean_diameter": 16, "active_coils": 9, "free_length": 45}
    return {
        "assembly": {"arrangement": arrangement, **more},
        "spring": [{"kind": "compression", **keys} for keys in (first, second)],
        "material": STEEL,
        "load": {"force": 20},
    }


ROUND = {"wire_diameter": 2, "mean_diameter": 16}
EVERY_DIAMETER = {
    "wire_width": 2,
    "wire_height": 3,
    "winding": "left",
    "inner_diameter": 18,
    "outer_diameter": 22,
    "index": 10,
}
COUNTS = {"active_coils": 6, "total_coils": 8, "inactive_coils": 2, "ends": "squared-ground"}
CONE = {"wire_diameter": 2, "small_diameter": 20, "large_diameter": 40}
STRIP = {"width": 10, "thickness": 1}
DISC = {"outer_diameter": 50, "inner_diameter": 25.4, "thickness": 2, "free_height": 3.4}
LEAF = {"length": 900, "width": 45, "thickness": 8}
SAMPLES = [
    spring("compression", **ROUND, **COUNTS, free_length=40, pitch=6, solid_height=16),
    spring("compression", **EVERY_DIAMETER, active_coils=6, helix_angle=7),
    spring("compression", **ROUND, **COUNTS, pitches=[4, 6], hole_diameter=20, rod_diameter=12),
    spring("conical", **CONE, **COUNTS, free_length=52, pitch=8, hole_diameter=46, rod_diameter=15),
    spring("conical", **CONE, active_coils=4, pitches=[7, 9], solid_height=3, winding="left"),
    spring(
        "conical",
        wire_width=3,
        wire_height=2,
        small_inner_diameter=17,
        small_outer_diameter=23,
        large_inner_diameter=37,
        large_outer_diameter=43,
        active_coils=4,
        helix_angle=5,
    ),
    spring("extension", **ROUND, body_coils=8.25, loop_angle=90, body_length=18.5, hook="loop"),
    spring("extension", **ROUND, body_coils=8, hook_height=20, loop_height=18, free_length=54),
    spring("extension", **EVERY_DIAMETER, body_coils=8, hook_radius=9, bend_radius=5),
    spring("extension", **ROUND, body_coils=8, hook="side", initial_tension=7),
    spring("torsion", **ROUND, body_coils=5.4, leg_lengths=[30, 20], arbor_diameter=12),
    spring("torsion", **EVERY_DIAMETER, body_coils=5, pitch=4, body_length=23),
    spring("spiral", **STRIP, inner_radius=8, outer_radius=32, turns=5, outer_end="pinned"),
    spring("spiral", **STRIP, inner_diameter=15, outer_diameter=65, length=600),
    spring("leaf", **LEAF, leaves=5, graduated_leaves=4, full_length_leaves=1, camber=70, nip=12),
    spring("leaf", **LEAF, clamp_length=80, taper="width", camber=0, nip=0),
    spring("leaf", form="quarter-elliptic", width=50, thickness=[10, 8], leaf_lengths=[500, 300]),
    spring("disc", **DISC, cone_height=1.4, reduced_thickness=2),
    spring("disc", **DISC, series=3, parallel=2, stack_length=16.2),
    pair("parallel", slacks=[0, 4]),
]
