"""Seeded random springs of every kind, about a third of their values at an edge of the range."""

import math
import random
from collections.abc import Callable
from typing import Any

import springfea

Spring = dict[str, Any]
SEED = 9
"""Change it whenever the estimator is mended on these springs, so that it is judged on others."""


class Dice(random.Random):
    def within(self, low: float, high: float) -> float:
        """Even in the logarithm, or in the value where the range starts at zero."""
        if self.random() < 0.3:
            return self.choice((low, high))
        return (
            math.exp(self.uniform(math.log(low), math.log(high)))
            if low
            else self.uniform(low, high)
        )

    def wire(self, rectangular: float = 0.25) -> Spring:
        if self.random() < rectangular:
            return {"wire_width": 1, "wire_height": self.within(0.4, 2.5)}
        return {"wire_diameter": 1}

    def coil(self, rectangular: float = 0.25) -> Spring:
        return self.wire(rectangular) | {
            "index": self.within(2.5, 25),
            "winding": self.choice(("left", "right")),
        }


def _compression(dice: Dice) -> Spring:
    return {
        "kind": "compression",
        **dice.coil(),
        "active_coils": dice.within(1, 30),
        "helix_angle": dice.within(2, 40),
    }


def _torsion(dice: Dice) -> Spring:
    return {
        "kind": "torsion",
        **dice.coil(),
        "body_coils": dice.within(1, 20),
        "pitch": dice.within(1, 6),
    }


def _legs(dice: Dice) -> Spring:
    return {
        "kind": "torsion",
        **dice.coil(0.1),
        "body_coils": dice.within(1, 6),
        "leg_lengths": [dice.within(3, 60) for _ in "ab"],
    }


def _conical(dice: Dice) -> Spring:
    small = dice.within(2.5, 12)
    sizes = {
        "small_diameter": small,
        "large_diameter": small * dice.within(1.2, 2.1),
        "active_coils": dice.within(1, 10),
    }
    return {"kind": "conical", **dice.wire(0.1), **sizes, "helix_angle": dice.within(4, 30)}


def _extension(dice: Dice) -> Spring:
    hook = dice.choice(("loop", "half-loop", "side", "extended"))
    return {"kind": "extension", **dice.coil(0), "body_coils": dice.within(1, 12), "hook": hook}


def _spiral(dice: Dice) -> Spring:
    inner, turns = dice.within(2, 20), dice.within(1, 3)
    sizes = {"width": dice.within(1, 20), "thickness": 1, "inner_radius": inner, "turns": turns}
    return {
        "kind": "spiral",
        **sizes,
        "outer_radius": inner + turns * dice.within(1.5, 8),
        "outer_end": dice.choice(("pinned", "clamped")),
    }


def _leaf(dice: Dice) -> Spring:
    count, length = dice.choice((1, 1, 2, 3)), dice.within(40, 200)
    spring = {
        "kind": "leaf",
        "length": length,
        "width": dice.within(2, 12),
        "thickness": 1,
        "graduated_leaves": count,
    }
    return spring | {
        "camber": dice.within(0, 0.1 * length),
        "taper": dice.choice(("none", "width", "thickness")) if count == 1 else "none",
    }


def _single_leaf(dice: Dice) -> Spring:
    return _leaf(dice) | {"graduated_leaves": 1}


def _disc(dice: Dice) -> Spring:
    outer = dice.within(12, 80)
    sizes = {"outer_diameter": outer, "inner_diameter": outer / dice.within(1.3, 4), "thickness": 1}
    return {"kind": "disc", **sizes, "free_height": 1 + dice.within(0.2, 3)}


def _vibrating(dice: Dice) -> Spring:
    return _compression(dice) | {
        "active_coils": dice.within(1, 4),
        "vibration_ends": dice.choice(("fixed-fixed", "fixed-free")),
    }


def _slender(dice: Dice) -> Spring:
    seating = dice.choice(("fixed-fixed", "fixed-pinned", "pinned-pinned", "fixed-free"))
    return _compression(dice) | {
        "active_coils": dice.within(4, 14),
        "helix_angle": dice.within(8, 25),
        "seating": seating,
    }


def _pressed(dice: Dice) -> Spring:
    ends = dice.choice(("plain", "plain-ground", "squared", "squared-ground"))
    spring = {"kind": "compression", "wire_diameter": 1, "index": dice.within(4, 12), "ends": ends}
    return spring | {"active_coils": round(dice.within(2, 3), 1), "pitch": dice.within(1.8, 3)}


FAMILIES: dict[str, tuple[Callable[[Dice], Spring], str, int]] = {
    "compression": (_compression, "ideal", 120),
    "torsion": (_torsion, "ideal", 60),
    "torsion with legs": (_legs, "ideal", 30),
    "conical": (_conical, "ideal", 40),
    "extension": (_extension, "ideal", 60),
    "spiral": (_spiral, "ideal", 40),
    "leaf": (_leaf, "ideal", 40),
    "disc": (_disc, "ideal", 30),
    "modes": (_vibrating, "modes", 30),
    "modes of spirals": (_spiral, "modes", 15),
    "modes of leaves": (_single_leaf, "modes", 15),
    "buckling": (_slender, "buckling", 15),
    "mounted compression": (_pressed, "mounted", 4),
    "mounted torsion": (_torsion, "mounted", 5),
    "mounted spiral": (_spiral, "mounted", 5),
}
"""How each is drawn, the analysis that is judged, and how many there are."""


def sample(family: str, number: int) -> dict[str, Any]:
    """Drawn again until it is a valid spring."""
    dice = Dice(f"{SEED} {family} {number}")
    while True:
        spring = FAMILIES[family][0](dice)
        load = {"rotation": 20} if spring["kind"] in ("torsion", "spiral") else {"force": 1}
        if spring["kind"] == "disc":
            load = {"deflection": (spring["free_height"] - 1) * dice.within(0.1, 1)}
        if family == "mounted compression":
            load = {
                "deflection": (spring["pitch"] - 1)
                * spring["active_coils"]
                * dice.uniform(0.3, 0.8)
            }
        material = {
            "youngs_modulus": 200000,
            "poisson_ratio": dice.choice((0.3, dice.within(0.2, 0.45))),
            "density": 7850,
        }
        try:
            springfea.load_case(document := {"spring": spring, "material": material, "load": load})
        except springfea.InputError:
            continue
        return document
