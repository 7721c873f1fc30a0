"""Over every kind's valid range: no inverted element, the right volume, no wire through itself."""

import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import springfea
from springfea.descriptions.coils import pressed_layout, uniform_model
from springfea.fem import quadratic
from springfea.fem.bodies import Body
from springfea.fem.solid.model import Model
from springfea.fem.solid.solution import Solution
from springfea.geometry.resolution import Resolution
from springfea.kinds.extension import model as extension
from springfea.kinds.extension.hook_path import hook_length
from springfea.kinds.spiral import model as spiral
from springfea.kinds.torsion import model as torsion
from tests.helpers import document

MESH = Resolution(1, 1)
CORNERS = quadratic.shapes(
    np.array([(i, j, k) for i in (0, 0.5, 1) for j in (0, 0.5, 1) for k in (0, 0.5, 1)])
)


def spread(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp) | st.sampled_from([low, high])


WIRES = st.just({"wire_diameter": 1}) | spread(0.1, 10).map(
    lambda height: {"wire_width": 1, "wire_height": height}
)
HANDS = st.sampled_from(["right", "left"])


def valid(kind, **keys):
    try:
        return springfea.load_case(
            document(kind, load={"torque" if kind in ("torsion", "spiral") else "force": 1}, **keys)
        )
    except springfea.InputError:
        assume(False)


def assert_sound(model, volume):
    """Both the solid that is solved, and the hexahedra on which it is shown."""
    solid = model.solid
    assert solid.stations.stretches(solid.basis.rim.points.reshape(-1, 2)).min() > 0
    assert solid.wire.area * solid.distances[-1] == pytest.approx(volume, rel=1e-4)
    sweep, _ = Body(model, Solution.at_rest(solid, model.material)).mesh()
    nodes = sweep.points().reshape(-1, 3)[sweep.cells()]
    assert np.linalg.det(quadratic.jacobians_at(nodes, CORNERS)).min() > 0
    inside = np.linalg.det(quadratic.jacobians_at(nodes, quadratic.gauss_shapes(2, 2, 2)))
    assert inside.mean(axis=1).sum() == pytest.approx(volume, rel=2e-3)


@settings(max_examples=40)
@given(WIRES, spread(2, 100), spread(0.1, 4), st.floats(0, 60), HANDS)
def test_compression(wire, index, turns, angle, hand):
    case = valid(
        "compression", **wire, index=index, active_coils=turns, helix_angle=angle, winding=hand
    )
    length = turns * math.pi * index / math.cos(math.radians(angle))
    assert_sound(
        uniform_model(case.spring.coil, case.material, MESH, np.ones(6)),
        case.spring.coil.wire.area * length,
    )


@settings(max_examples=40)
@given(WIRES, spread(2, 100), spread(1, 20), spread(1, 6), spread(0.05, 200))
def test_conical(wire, small, ratio, turns, pitch):
    case = valid(
        "conical",
        **wire,
        small_diameter=small,
        large_diameter=small * ratio,
        active_coils=turns,
        pitch=pitch,
    )
    spring = case.spring
    layout = pressed_layout(case.problem.of(spring.coil), MESH, growth=spring.growth)
    active = Model(layout.model.solid.part(layout.run_on.kept), case.material, ())
    circles = math.pi * np.linspace(small, small * ratio, 2001)
    length = turns * np.sqrt(circles**2 + pitch**2 + spring.growth**2).mean()
    assert_sound(active, spring.coil.wire.area * length)


@settings(max_examples=40)
@given(
    WIRES,
    spread(2, 100),
    spread(1, 3),
    spread(1, 20),
    st.lists(spread(1, 500) | st.just(0), min_size=2, max_size=2),
    HANDS,
)
def test_torsion(wire, index, turns, pitch, legs, hand):
    case = valid(
        "torsion",
        **wire,
        index=index,
        body_coils=turns,
        pitch=pitch,
        leg_lengths=legs,
        winding=hand,
    )
    length = turns * math.hypot(math.pi * index, pitch) + sum(legs)
    assert_sound(
        torsion._unit_model(case.problem, MESH)[0],
        case.spring.coil.wire.area * length,
    )


@settings(max_examples=40)
@given(spread(0.2, 100), spread(1, 500), spread(1, 100), spread(1, 8))
def test_spiral(width, inner, growth, turns):
    case = valid(
        "spiral",
        width=width,
        thickness=1,
        inner_radius=inner,
        outer_radius=inner + growth * turns,
        turns=turns,
    )
    length = (
        turns * np.hypot(math.tau * np.linspace(inner, inner + growth * turns, 2001), growth).mean()
    )
    assert case.spring.length == pytest.approx(length, rel=1e-4)
    assert_sound(spiral._unit_model(case.spring, case.material, MESH), width * length)


@settings(max_examples=80)
@given(
    WIRES,
    spread(2, 100),
    spread(1, 2),
    st.sampled_from(["loop", "half-loop", "side", "extended"]),
    spread(1, 200),
    spread(1, 100),
    HANDS,
)
def test_extension(wire, index, turns, hook, radius, bend, hand):
    case = valid(
        "extension",
        **wire,
        index=index,
        body_coils=turns,
        hook=hook,
        hook_radius=radius,
        bend_radius=bend,
        winding=hand,
    )
    model, section = (
        extension._unit_model(case.problem, MESH)[0],
        case.spring.coil.wire,
    )
    coil = case.spring.coil
    length = turns * coil.turn_length + 2 * hook_length(case.spring.hook, coil)
    assert_sound(model, section.area * length)
    distances = np.linspace(0, length, 600)
    origins = model.solid.line.at(model.solid.place_at(distances)).origins
    apart = np.linalg.norm(origins[:, None] - origins, axis=2)[
        np.abs(distances[:, None] - distances) > 2 * section.size
    ]
    assert apart.min() > 0.98 * min(section.width, section.height) * math.cos(
        case.spring.coil.helix_angle
    )
