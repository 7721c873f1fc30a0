"""A solid in its setting: its bodies where they are drawn, and its props and labels round them."""

from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.descriptions.staging import Bar, Force, Ring, Staging, drawn_motion, staging_of
from springfea.fem.field import Field
from springfea.fem.strands import Strand, strands_of
from springfea.inputs.quantities import FORCE, TORQUE
from springfea.output.exports.skin import Skin, skin_of
from springfea.output.scenes import patches
from springfea.output.scenes.patches import Patch

_ARROW = (0.0, 0.09, 0.09)
"""Its length, in parts of the solid's shortest, middle and longest side."""


@dataclass(frozen=True, eq=False)
class Label:
    """Text for a `point` (3,), which moves by `motion` (3,) with the solid.

    One on the solid has the nearest `node`.
    """

    text: str
    point: Floats
    motion: Floats
    node: int | None = None


@dataclass(frozen=True, eq=False)
class Setting:
    """All that is drawn of a solid, whichever field colours it.

    Attributes:
        points: (nodes, 3), where the field's nodes are drawn. `motion` is how they move.
        kept: The cells that the cut leaves. `skin` is their surface.
        loads: The value of each load, at its arrow.
    """

    field: Field
    staging: Staging
    points: Floats
    motion: Floats
    kept: Ints
    skin: Skin
    patches: list[Patch]
    loads: list[Label]

    def mark(self, text: str, position: Floats | None) -> Label | None:
        """A label for a place on the solved surface. None if there is none, or it is cut away."""
        if position is None:
            return None
        if self.staging.near_side:
            normal = np.array(self.staging.near_side)
            position = position - 2 * min(float(position @ normal), 0) * normal
        offsets = self.field.points - position
        distances = np.einsum("ni,ni->n", offsets, offsets)
        on_skin = self.skin.faces.ravel()
        # Where bodies touch, a node of each is as near. The place is on the one stressed more.
        near = on_skin[distances[on_skin] <= 1.01 * distances[on_skin].min() + 1e-12]
        node = int(near[self.field.point_data["von_mises_stress"][near].argmax()])
        is_whole = len(self.kept) == len(self.field.cells)
        if not is_whole and distances[node] > 4 * distances.min() + 1e-12:
            return None
        point = position + self.points[node] - self.field.points[node]
        return Label(text, point, self.motion[node], node)


def setting_of(field: Field, units: str, cut: float = 1.0) -> Setting:
    """With the part `cut` of the wire, and the loads in the system of `units`."""
    staging, slices = staging_of(field), field.cell_data["slice"]
    layers = round(cut * slices.max()) + 1
    kept = np.flatnonzero(slices < layers)
    points, motion = field.points.copy(), drawn_motion(field)
    drawn, loads = [], []
    for strand in strands_of(field):
        if staging.shifts:
            points[strand.nodes] += staging.shifts[strand.body]
        if staging.outlined:
            drawn += _outline(strand, layers, points, motion)
    length = float(np.sort(np.ptp(points[field.cells[:, 0]], axis=0)) @ _ARROW)
    for prop in staging.props:
        if isinstance(prop, Bar):
            drawn += patches.bar_patches(prop)
        elif isinstance(prop, Ring):
            drawn += patches.ring_patches(prop, share=layers / (slices.max() + 1))
        elif isinstance(prop, Force):
            arrow, place = patches.force_arrow(prop, length)
            text = FORCE.dimension.show(prop.value, units)
            drawn += arrow
            loads.append(Label(text, place, prop.motion.at(place)))
        else:
            arrow, place = patches.torque_arrow(prop, length)
            drawn += arrow
            loads.append(Label(TORQUE.dimension.show(abs(prop.value), units), place, np.zeros(3)))
    skin = skin_of(field.cells[kept])
    return Setting(
        field,
        staging,
        points=points,
        motion=motion,
        kept=kept,
        skin=skin,
        patches=drawn,
        loads=loads,
    )


def _outline(strand: Strand, layers: int, points: Floats, motion: Floats) -> list[Patch]:
    """The four long edges of a rectangular strand's first layers, and the rim of their end."""
    corners = np.flatnonzero(np.bincount(strand.cells[:, [0, 2, 6, 8]].ravel()) == 1)
    edges = strand.nodes[: 2 * layers + 1, corners]
    tip = edges[-1]
    opposite = int(np.linalg.norm(points[tip] - points[tip[0]], axis=1).argmax())
    left, right = np.delete(tip, [0, opposite])
    lines = [*edges.T, np.array([tip[0], left, tip[opposite], right, tip[0]])]
    return [Patch("outline", points[line][None], motion[line][None]) for line in lines]
