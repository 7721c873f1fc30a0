"""The correction factors at one point, by p-refinement of the section solver.

Each factor is a result of the endless helix over that of Saint-Venant's straight bar of the same
section. The order of the elements is raised on a fixed mesh until the factors settle. The change
between the last two orders is the estimate of the error.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, TypedDict, Unpack, overload

import numpy as np

from springfea.arrays import Flags, Floats
from springfea.errors import InputError
from springfea.fem.measures import measure, plane_principal
from springfea.inputs.profile import Profile
from springfea.inputs.study.points import FACTORS, PARAMETERS, Point, read_point
from springfea.system.threads import one_thread

ORDERS = {"structured": (6, 8, 10), "unstructured": (4, 6, 8)}
ACCURACY = 6e-5
"""Of the change between two orders. The error of the higher one is usually far smaller."""
ROUND_OFF = 2e-7
"""Added to each error: the solver stops short of the exact discrete answer by less than this."""
SINGULAR = (
    "The section has a re-entrant corner, where the stress is singular: it has no finite peak, "
    "so none is given."
)
_STRESSES = ("shear", "bending_inner", "bending_outer")

Numbers = float | Sequence[float] | Floats
Place = tuple[float, float]


@dataclass(frozen=True)
class Factors:
    """The endless helix over Saint-Venant's straight bar of the same section.

    Stresses are None where they are singular.

    Attributes:
        shear, deflection: Under an axial force.
        bending_inner, bending_outer, rotation: Under a torque.
        coupling: The wind-up times the mean radius over the stretch, under a force with the ends
            free.
        errors: An estimate for each of those.
        peaks: Each stress's place as (x, y) in widths from the centroid, x outward.
        rim: Such `x` and `y` round the section, and the `shear` and `bending` factors there, with
            their `shear_error` and `bending_error`.
    """

    shear: float | None
    deflection: float
    bending_inner: float | None
    bending_outer: float | None
    rotation: float
    coupling: float
    errors: Mapping[str, float]
    peaks: Mapping[str, tuple[float, float]]
    rim: Mapping[str, list[float]]
    model: str
    notes: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """What `factor --json` prints."""
        return {"schema": 1} | asdict(self)


class _Options(TypedDict, total=False):
    section: str
    aspect: Numbers
    corner: Numbers
    bore: Numbers
    polygon: Iterable[Sequence[float]]
    ends: str
    plane: str


@overload
def factors(
    index: Sequence[float] | Floats,
    helix_degrees: Numbers = ...,
    poisson_ratio: Numbers = ...,
    **options: Unpack[_Options],
) -> list[Factors]: ...
@overload
def factors(
    index: float,
    helix_degrees: Numbers = ...,
    poisson_ratio: Numbers = ...,
    **options: Unpack[_Options],
) -> Any: ...  # one Factors, or a list if any other parameter is a sequence
def factors(
    index: Numbers,
    helix_degrees: Numbers = 0.0,
    poisson_ratio: Numbers = 0.3,
    *,
    section: str = "round",
    aspect: Numbers = 1.0,
    corner: Numbers = 0.0,
    bore: Numbers = 0.0,
    polygon: Iterable[Sequence[float]] = (),
    ends: str = "free",
    plane: str = "normal",
) -> Factors | list[Factors]:
    """Correction factors from 3D elasticity of an endless helix.

    Sequences of equal length give a list.

    Args:
        index: The mean diameter over the section's radial width.
        section: "round", "rectangle", "ellipse", "hollow" or "polygon".
        aspect: Height over radial width.
        corner: The corner radius over the shorter side.
        bore: The inner diameter over the outer.
        polygon: Corners (x, y), with x outward.
        ends: "free" to turn, or "held".
        plane: That of the section: "normal" to the wire, or "axial".
    """
    given = (index, helix_degrees, poisson_ratio, aspect, corner, bore)
    try:
        columns = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in given))
    except (ValueError, TypeError):
        raise InputError(
            "The parameters do not pair up.\nGive numbers, or sequences of equal length."
        ) from None
    corners = tuple(polygon)
    points = []
    for row in np.reshape(columns, (len(PARAMETERS), -1)).T.tolist():
        numbers = dict(zip(PARAMETERS, row))
        point = read_point(**numbers, section=section, polygon=corners, ends=ends, plane=plane)
        points.append(point)
    found = [factors_at(point) for point in points]
    return found if columns[0].ndim > 0 else found[0]


def factors_at(point: Point, orders: Sequence[int] = ()) -> Factors:
    """The factors at one point. `orders` are those to try in turn: two or more, rising."""
    singular = point.profile.singular
    orders = _orders_to_try(point.profile, orders)
    names = [*FACTORS, "coupling"]
    if singular:
        names = [name for name in names if name not in _STRESSES]
    with one_thread():
        coarse = _measure(point, orders[0])
        for order in orders[1:]:
            fine = _measure(point, order)
            errors = {
                name: abs(fine.values[name] - coarse.values[name]) + ROUND_OFF for name in names
            }
            if max(errors.values()) < ACCURACY or singular or order == orders[-1]:
                break
            coarse = fine
    if singular:  # the energy converges only as 1/order, or a little faster
        errors = {name: error * order / 2 for name, error in errors.items()}

    values = {name: fine.values[name] for name in names}
    plane = "axial" if point.axial_plane else "normal"
    ends = "held" if point.held else "free"
    return Factors(
        shear=values.get("shear"),
        deflection=values["deflection"],
        bending_inner=values.get("bending_inner"),
        bending_outer=values.get("bending_outer"),
        rotation=values["rotation"],
        coupling=values["coupling"],
        errors=errors,
        peaks={} if singular else fine.peaks,
        rim={} if singular else fine.rim_against(coarse),
        model=f"endless helix, {plane} section, ends {ends}",
        notes=(SINGULAR,) if singular else (),
    )


def peak_angle(place: tuple[float, float]) -> float:
    """Degrees round the section from the side that faces the axis.

    The mirror image peaks alike, if there is one.
    """
    x, y = place
    return math.degrees(math.atan2(y, -x))


def _orders_to_try(profile: Profile, asked: Sequence[int]) -> Sequence[int]:
    mesh = "unstructured" if profile.corner or profile.polygon else "structured"
    orders = asked or ORDERS[mesh]
    if len(profile.polygon) > 12:  # more would take a gigabyte
        return orders[:2]
    return orders


@dataclass(frozen=True, eq=False)
class _Measurements:
    """The factors at one order. `stresses` (edges, points) are at `places` (edges, points, 2)."""

    values: dict[str, float]
    peaks: dict[str, Place]
    places: Floats
    stresses: dict[str, Floats]
    half: bool

    def rim_against(self, coarse: "_Measurements") -> dict[str, list[float]]:
        """`Factors.rim`: every other point, in order of the angle about the centroid."""
        on_edges = {"x": self.places[..., 0], "y": self.places[..., 1]}
        for name, stress in self.stresses.items():
            on_edges[name] = stress
            on_edges[f"{name}_error"] = np.abs(stress - coarse.stresses[name])
        columns = {name: values[:, 1::2].ravel() for name, values in on_edges.items()}
        if self.half:
            image = columns | {"y": -columns["y"]}
            columns = {name: np.concatenate([columns[name], image[name]]) for name in columns}
        by_angle = np.argsort(np.arctan2(columns["y"], columns["x"]))
        return {name: values[by_angle].tolist() for name, values in columns.items()}


def _measure(point: Point, order: int) -> _Measurements:
    """Solve the helix and the bar. The section is 1 wide and G is 1, so E is 2 + 2ν."""
    from springfea.fem.section.endless_helix import Helix, solve_helix
    from springfea.fem.section.quadrilaterals import space_of
    from springfea.fem.section.straight_bar import straight_bar

    space = space_of(point.profile, order)
    bar = straight_bar(space)
    helix = Helix(
        index=point.index,
        helix_angle=point.helix_angle,
        poisson_ratio=point.poisson_ratio,
        axial_plane=point.axial_plane,
    )
    solution = solve_helix(space, helix)
    (stretch, cross_flexibility), (_, wind_up) = solution.flexibility
    force_stress, torque_stress = solution.rim_stress
    # The torque with which held ends react to a unit force.
    reaction = -cross_flexibility / wind_up if point.held else 0.0

    radius = point.index / 2
    inertia = bar.inertias[0]
    places = space.rim.places
    x = places[..., 0]
    inner_fibre = -x.min()
    outer_fibre = x.max()
    bar_shear, _ = _peak(bar.rim_shear, places)
    helix_shear = measure("shear_stress", plane_principal(force_stress + reaction * torque_stress))
    shear = helix_shear / radius / bar_shear
    bending = measure("bending_stress", plane_principal(torque_stress)) * inertia / inner_fibre
    outer_bending = bending * inner_fibre / outer_fibre
    peaks = {
        "shear": _peak(shear, places),
        "bending_inner": _peak(bending, places, where=x < 0),
        "bending_outer": _peak(outer_bending, places, where=x > 0.9 * outer_fibre),
    }

    values = {name: value for name, (value, _) in peaks.items()}
    deflection = stretch + reaction * cross_flexibility
    youngs_modulus = 2 + 2 * point.poisson_ratio
    values["deflection"] = float(deflection * bar.torsion_constant / radius**3)
    values["rotation"] = float(wind_up * youngs_modulus * inertia / radius)
    values["coupling"] = float(cross_flexibility * radius / stretch)
    return _Measurements(
        values=values,
        peaks={name: place for name, (_, place) in peaks.items()},
        places=places,
        stresses={"shear": shear, "bending": bending},
        half=space.half,
    )


def _peak(values: Floats, places: Floats, where: Flags | None = None) -> tuple[float, Place]:
    """The top of the parabola through the largest value and its neighbours, and its place.

    `values` and `where`, which limits the search, are (edges, points).
    """
    if where is None:
        where = np.ones(values.shape, dtype=bool)
    per_edge = values.shape[1]
    edge, largest = divmod(int(np.argmax(values * where)), per_edge)
    middle = min(max(largest, 1), per_edge - 2)
    near = slice(middle - 1, middle + 2)
    before, here, after = values[edge, near]
    concavity = 2 * here - before - after
    # Where an edge ends on the mirror line, the slope is zero by symmetry.
    ends_on_mirror = largest != middle and abs(places[edge, largest, 1]) < 1e-9
    if concavity > 0 and not ends_on_mirror and where[edge, near].all():
        vertex = (after - before) / (2 * concavity)
        offset = min(1.0, max(-1.0, vertex))
    else:
        offset = float(largest - middle)
    weights = np.array([offset * (offset - 1) / 2, 1 - offset**2, offset * (offset + 1) / 2])
    x, y = np.round(weights @ places[edge, near], 6) + 0.0  # adding zero turns -0.0 into 0.0
    return float(weights @ values[edge, near]), (float(x), float(y))
