"""Seeded odd springs for their parts: touching turns, every end and hook, flat wire."""

from collections.abc import Callable

import springfea
from springfea.inputs.ends import ENDS
from springfea.kinds.extension.hook_path import STYLES
from validation.samples import Dice, Spring


def _ends(dice: Dice, wire: Spring) -> Spring:
    height = wire.get("wire_height", 1)
    ends = {"ends": dice.choice(tuple(ENDS))}
    if dice.random() < 0.25:
        return ends | {"pitches": [height * dice.within(1.05, 4) for _ in range(3)]}
    return ends | {"pitch": height * dice.within(1, 8)}


def _compression(dice: Dice) -> Spring:
    coil = dice.coil(0.35)
    return {"kind": "compression", **coil, **_ends(dice, coil), "active_coils": dice.within(0.1, 9)}


def _conical(dice: Dice) -> Spring:
    wire, small = dice.wire(), dice.within(2.5, 12)
    spring = {
        "kind": "conical",
        **wire,
        **_ends(dice, wire),
        "winding": dice.choice(("left", "right")),
        "small_diameter": small,
        "large_diameter": small * dice.within(1.1, 4),
        "active_coils": dice.within(1, 7),
    }
    if "pitch" in spring and dice.random() < 0.2:
        spring["pitch"] = dice.within(0.3, 1)
    return spring


def _extension(dice: Dice) -> Spring:
    coil = dice.coil()
    spring = {"kind": "extension", **coil, "body_coils": dice.within(1, 7)}
    sizes = {
        "hook_radius": coil["index"] * dice.within(0.25, 0.8),
        "bend_radius": dice.within(1, 4),
        "hook_height": coil["index"] * dice.within(0.7, 3),
    }
    stated = {key: size for key, size in sizes.items() if dice.random() < 0.3}
    return spring | stated | {"hook": dice.choice(STYLES)}


def _torsion(dice: Dice) -> Spring:
    coil = dice.coil(0.35)
    return {
        "kind": "torsion",
        **coil,
        "body_coils": dice.within(1, 7),
        "pitch": coil.get("wire_height", 1) * dice.choice((1, dice.within(1, 6))),
        "leg_lengths": [dice.choice((0, dice.within(3, 60))) for _ in "ab"],
    }


def _spiral(dice: Dice) -> Spring:
    inner, turns = dice.within(1, 20), dice.within(1, 4)
    sizes = {"width": dice.within(0.2, 12), "thickness": 1, "inner_radius": inner, "turns": turns}
    return {"kind": "spiral", **sizes, "outer_radius": inner + turns * dice.within(1, 8)}


def _leaf(dice: Dice) -> Spring:
    length = dice.within(20, 150)
    spring = {
        "kind": "leaf",
        "form": dice.choice(("semi-elliptic", "quarter-elliptic")),
        "length": length,
        "width": dice.within(1, 10),
        "thickness": 1,
        "camber": dice.within(0, 0.25 * length),
        "clamp_length": dice.within(0, 0.15 * length),
    }
    if dice.random() < 0.4:
        return spring | {"taper": dice.choice(("width", "thickness"))}
    full, graduated = dice.choice((0, 1, 2)), dice.choice((1, 2, 4))
    return spring | {
        "full_length_leaves": full,
        "graduated_leaves": graduated,
        "thickness": [dice.within(0.7, 1.4) for _ in range(full + graduated)],
        "nip": dice.within(0, 0.05 * length) if full else 0,
    }


def _disc(dice: Dice) -> Spring:
    outer = dice.within(8, 50)
    return {
        "kind": "disc",
        "outer_diameter": outer,
        "inner_diameter": outer / dice.within(1.2, 8),
        "thickness": 1,
        "cone_height": dice.within(0.002, 4),
        "series": dice.choice((1, 2, 3)),
        "parallel": dice.choice((1, 2)),
    }


def _assembly(dice: Dice) -> Spring:
    makers = dice.choice(((_compression, _conical), (_extension,)))
    arrangement = dice.choice(("series", "parallel", "concentric"))
    members = [dice.choice(makers)(dice) for _ in range(2)]
    return {"assembly": {"arrangement": arrangement}, "spring": members}


FAMILIES: dict[str, Callable[[Dice], Spring]] = {
    "compression": _compression,
    "conical": _conical,
    "extension": _extension,
    "torsion": _torsion,
    "spiral": _spiral,
    "leaf": _leaf,
    "disc": _disc,
    "assembly": _assembly,
}


def _file(spring: Spring) -> Spring:
    """The tables of a spring file, with a small load."""
    is_turned = spring.get("kind") in ("torsion", "spiral")
    return (spring if "assembly" in spring else {"spring": spring}) | {
        "material": {"youngs_modulus": "200 GPa", "poisson_ratio": 0.3},
        "load": {"rotation": 1} if is_turned else {"deflection": 0.001},
    }


_COIL = {"wire_diameter": 1, "index": 10}
_DISC = {"outer_diameter": 50, "inner_diameter": 25, "thickness": 2, "free_height": 3.4}
_STRIP = {"width": 100, "thickness": 1, "inner_radius": 10, "outer_radius": 1000}
LARGEST = {
    "500 open coils": _file({"kind": "compression", **_COIL, "active_coils": 500, "pitch": 3}),
    "500 close-wound coils": _file({"kind": "extension", **_COIL, "body_coils": 500}),
    "60 turns of strip": _file({"kind": "spiral", **_STRIP, "turns": 60}),
    "2000 discs": _file({"kind": "disc", **_DISC, "series": 1000, "parallel": 2}),
}


def variant(family: str, number: int, seed: int) -> Spring:
    """Drawn again until it is a valid spring. A quarter are in inches, and so 25 times as large."""
    dice = Dice(f"{seed} {family} {number}")
    while True:
        units = dice.choice(("mm", "mm", "mm", "inch"))
        document = _file(FAMILIES[family](dice)) | {"units": units}
        try:
            springfea.load_case(document)
        except springfea.InputError:
            continue
        return document
