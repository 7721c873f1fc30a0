"""Seeded springs of every kind, out to the limits of what a file may state."""

import math
import random

from springfea import InputError
from springfea.workflows.reading import case_as_read, completed
from tests.helpers import document

STEEL = {"youngs_modulus": "208 GPa", "poisson_ratio": 0.3}


def read(source):
    return completed(case_as_read(source))


def between(chance, low, high):
    """Evenly in the logarithm, and often at a limit."""
    share = min(1, max(0, chance.uniform(-0.1, 1.1)))
    return float(f"{low * (high / low) ** share:.4g}")


def some(chance, **keys):
    return {key: value for key, value in keys.items() if chance.random() < 0.4}


def wire(chance):
    """Its keys, its width and its height."""
    size = between(chance, 0.1, 30)
    keys = some(chance, winding="left")
    if chance.random() < 0.7:
        return keys | {"wire_diameter": size}, size, size
    height = round(size * between(chance, 0.11, 9), 4)
    return keys | {"wire_width": size, "wire_height": height}, size, height


def coil(chance):
    """Its keys, its mean diameter, and its wire's width and height."""
    keys, width, height = wire(chance)
    index = between(chance, 2, 100)
    mean = index * width
    ways = {
        "mean_diameter": mean,
        "outer_diameter": mean + width,
        "inner_diameter": mean - width,
        "index": index,
    }
    keys |= dict(chance.sample(sorted(ways.items()), chance.choice([1, 1, 2, 4])))
    return keys, mean, width, height


def pressed(chance, most_coils, diameter, height):
    pitch = height * between(chance, 1.03, 30)
    pitches = [pitch * chance.uniform(1, 2) for _ in range(chance.choice([2, 3, 9]))]
    angle = math.degrees(math.atan(pitch / math.pi / diameter))
    return {
        "active_coils": between(chance, 0.1, most_coils),
        "ends": chance.choice(["plain", "plain-ground", "squared", "squared-ground"]),
        **chance.choice([{"pitch": pitch}, {"pitches": pitches}, {"helix_angle": angle}]),
    }


def compression(chance):
    keys, mean, width, height = coil(chance)
    guides = some(chance, hole_diameter=1.1 * (mean + width), rod_diameter=0.9 * (mean - width))
    return keys | pressed(chance, 500, mean, height) | guides


def conical(chance):
    keys, width, height = wire(chance)
    small = width * between(chance, 2, 40)
    large = small * between(chance, 1, 8)
    keys |= chance.choice([{"small_diameter": small}, {"small_inner_diameter": small - width}])
    keys |= chance.choice([{"large_diameter": large}, {"large_outer_diameter": large + width}])
    guides = some(chance, hole_diameter=1.1 * (large + width), rod_diameter=0.9 * (small - width))
    return keys | pressed(chance, 30, large, height) | guides


def extension(chance):
    keys, mean, width, height = coil(chance)
    size = max(width, height)
    tall = mean * 1.5 + size * between(chance, 4, 150)
    return {
        **keys,
        "body_coils": between(chance, 1, 500),
        "hook": chance.choice(["loop", "half-loop", "side", "extended"]),
        **some(chance, hook_radius=mean * between(chance, 0.2, 1), initial_tension=0.5),
        **chance.choice([{}, {}, {"hook_height": tall}, {"loop_height": tall}]),
    }


def torsion(chance):
    keys, mean, width, height = coil(chance)
    legs = [max(width, height) * between(chance, 1, 499) * chance.choice([0, 1, 1]) for _ in "ab"]
    pitch = height * between(chance, 1, 10)
    others = some(chance, pitch=pitch, arbor_diameter=0.9 * (mean - width))
    return keys | others | {"body_coils": between(chance, 1, 500), "leg_lengths": legs}


def spiral(chance):
    thickness, turns = between(chance, 0.05, 5), between(chance, 1, 60)
    inner = thickness * between(chance, 1, 300)
    outer = inner + turns * thickness * between(chance, 1, 30)
    return {
        "thickness": thickness,
        "width": thickness * between(chance, 0.21, 99),
        "turns": turns,
        **chance.choice([{"inner_radius": inner}, {"inner_diameter": 2 * inner - thickness}]),
        **chance.choice([{"outer_radius": outer}, {"outer_diameter": 2 * outer + thickness}]),
        **some(chance, outer_end="pinned"),
    }


def leaf(chance):
    thickness = between(chance, 0.3, 30)
    length = thickness * between(chance, 4, 2000)
    stack = {
        "graduated_leaves": round(between(chance, 1, 36)),
        "full_length_leaves": chance.randint(1, 4),
        **some(chance, nip=length * between(chance, 0.001, 0.06)),
    }
    return {
        "form": chance.choice(["semi-elliptic", "quarter-elliptic"]),
        "length": length,
        "thickness": thickness,
        "width": thickness * between(chance, 0.21, 99),
        **some(chance, camber=length * between(chance, 0.005, 0.45), clamp_length=length / 9),
        **chance.choice([stack, stack, {"taper": "width"}, {"taper": "thickness"}]),
    }


def disc(chance):
    outer = between(chance, 4, 600)
    inner = outer / between(chance, 1.1, 10)
    ring = (outer - inner) / 2
    thickness = ring / between(chance, 2, 100)
    counts = {"series": between(chance, 1, 1000), "parallel": between(chance, 1, 20)}
    return {
        "outer_diameter": outer,
        "inner_diameter": inner,
        "thickness": thickness,
        "cone_height": min(0.3 * ring, 4 * thickness) * between(chance, 0.05, 1),
        **{key: round(count) for key, count in some(chance, **counts).items()},
    }


def assembly(chance):
    """The whole file, but for its material and load."""
    kind = chance.choice(["compression", "compression", "conical", "extension"])
    members, size = [], between(chance, 0.2, 3)
    for number in range(chance.choice([2, 2, 3, 5, 8])):
        mean, coils = size * 6 * 1.45**number, between(chance, 2, 28 if kind == "conical" else 90)
        keys = {"kind": kind, "wire_diameter": size * 1.2**number}
        if kind == "extension":
            members.append(keys | {"mean_diameter": mean, "body_coils": coils})
            continue
        keys |= {"active_coils": coils, "pitch": mean / 3}
        if kind == "conical":
            members.append(keys | {"small_diameter": mean, "large_diameter": 1.5 * mean})
        else:
            members.append(keys | {"mean_diameter": mean})
    arrangement = chance.choice(["series", "parallel", "concentric"])
    return {"assembly": {"arrangement": arrangement}, "spring": members}


_SINGLE = (compression, conical, extension, torsion, spiral, leaf, disc)
MAKERS = {make.__name__: make for make in (*_SINGLE, assembly)}


def odd_cases(kind, count, seed=0):
    """So many that the reader accepts."""
    chance, cases = random.Random(f"{kind} {seed}"), []
    load = {"torque": 1} if kind in ("torsion", "spiral") else {"force": 1}
    for _ in range(30 * count):
        keys = MAKERS[kind](chance)
        if kind == "assembly":
            source = keys | {"material": STEEL, "load": load}
        else:
            source = document(kind, STEEL, load=load, **keys)
        try:
            cases.append(read(source | {"units": chance.choice(["mm", "mm", "inch"])}))
        except InputError:
            continue
        if len(cases) == count:
            return cases
    raise AssertionError(f"only {len(cases)} springs of kind {kind} were accepted")
