"""A swept solid on its supports, for its natural modes."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from springfea.descriptions.coils import LONGEST_SLICE, coil_solid, wire_angle
from springfea.fem.solid.model import ALL, Grip, Model
from springfea.fem.solid.solid import Solid
from springfea.geometry.centre_lines import coiled
from springfea.geometry.divisions import graded
from springfea.geometry.resolution import Resolution
from springfea.inputs.coil import Coil
from springfea.inputs.material import Material
from springfea.inputs.quantities import FREQUENCIES, FREQUENCY_MARGIN, SURGE_FREQUENCY

if TYPE_CHECKING:
    from springfea.fem.solid.modes import Mode

MODE_QUANTITIES = (FREQUENCIES, FREQUENCY_MARGIN)
COIL_MODE_QUANTITIES = (SURGE_FREQUENCY, *MODE_QUANTITIES)
MODE_DEGREE = 3
"""Along a slice. Frequencies converge twice as fast as stresses."""
MOST_TURNS = 100
_STEPS = 24
"""In a turn, at which a mode is looked at to name it."""


@dataclass(frozen=True, kw_only=True)
class VibratingSolid:
    """`supports` says in words how it is held, and `model` gives it on any mesh.

    `name_mode` names a mode by its shape. A solid that `surges` has a lowest
    mode along z. `obstacle` is the message for a spring whose modes cannot be found.
    """

    supports: str
    model: Callable[[Resolution], Model]
    name_mode: Callable[["Mode"], str]
    surges: bool = False
    obstacle: str | None = None


def clamped_at(solid: Solid, joint: int) -> Grip:
    """An end face that is held rigidly."""
    return Grip("clamp", joint, solid.origins(joint)[0], ALL, clamped=True)


def vibrating_coil(
    coil: Coil, material: Material, *, one_end_free: bool, growth: float = 0.0
) -> VibratingSolid:
    """The working turns of a coil whose radius gains `growth` in a turn."""

    def model(resolution: Resolution) -> Model:
        angles = graded(
            math.tau * coil.turns,
            size=wire_angle(coil) / 2,
            density=resolution.along,
            ends=(True, not one_end_free),
            longest=min(LONGEST_SLICE, coil.turns * math.tau / 4),
        )
        line = coiled(angles, coil.mean_diameter / 2, coil.pitch, growth)
        solid = coil_solid(coil, line, resolution, MODE_DEGREE, for_shear=False)
        held = (0,) if one_end_free else (0, solid.slices)
        return Model(solid, material, tuple(clamped_at(solid, joint) for joint in held))

    obstacle = None
    if not 1 <= coil.turns <= MOST_TURNS:
        obstacle = (
            f"[spring] the modes are limited to 1 to {MOST_TURNS} working turns.\nLeave them out."
        )
    return VibratingSolid(
        supports="The working turns, clamped at both ends, or at one if vibration_ends says so.",
        model=model,
        name_mode=_name_coil_mode,
        surges=True,
        obstacle=obstacle,
    )


def _name_coil_mode(mode: "Mode") -> str:
    """By what is left of each motion in a mean over one turn.

    Points in plan are complex numbers.
    """
    known = np.unwrap(np.angle(mode.path.origins[:, :2] @ (1, 1j)))
    turns = np.abs(known - known[0]) / math.tau
    evenly = np.arange(0, turns[-1], 1 / _STEPS)
    outward = np.exp(1j * np.interp(evenly, turns, known))
    sideways = np.interp(evenly, turns, mode.centres[:, :2] @ (1, 1j))
    axial = np.interp(evenly, turns, mode.centres[:, 2])
    one_turn = np.ones(min(len(evenly), _STEPS))

    def energy(values: NDArray[np.inexact]) -> float:
        return float(np.sum(np.abs(np.convolve(values, one_turn, "valid")) ** 2))

    shares = {
        "axial": energy(axial),
        "twisting": energy((sideways / outward).imag),
        "lateral": energy(sideways) + 2 * energy(axial * outward),
    }
    return max(shares, key=lambda name: shares[name])
