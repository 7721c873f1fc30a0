import math

import numpy as np
import pytest

from springfea.fem.poses import exponential
from springfea.fem.rod import sections
from springfea.fem.rod.elements import Rod
from springfea.fem.rod.restraints import restrain, together
from springfea.fem.rod.statics import rod_path
from springfea.fem.rod.tangent import factorise_tangent
from springfea.fem.stepping import StepError
from springfea.inputs.profile import Profile, read_profile

PER_TURN, NODES = 24, 73
COMPLIANCE = np.diag([0.1, 0.1, 0.05, 1.0, 0.9, 1.3])


def uniform_rod(twist, nodes, compliance=COMPLIANCE):
    rest = exponential(np.outer(np.arange(nodes), twist))
    return Rod(rest, np.tile(compliance, (nodes - 1, 1, 1)))


def loaded_coil(disturbance):
    """A coil, disturbed poses, and restraints that link turns, and hold the means of two turns."""
    random = np.random.default_rng(1)
    rod = uniform_rod(np.array([0, 0, 1, 0, math.tau / PER_TURN, 0.02]), NODES)
    poses = rod.rest @ exponential(disturbance * random.normal(size=(NODES, 6)))
    pairs = np.arange(0, NODES - PER_TURN - 1, 5)[:, None] + (0, 1, PER_TURN, PER_TURN + 1)
    turn = np.tile(np.arange(PER_TURN), (4, 1))
    parts = []
    for nodes in (pairs, turn, turn + NODES - PER_TURN, np.array([[3, 3]])):
        vectors, offsets = random.normal(size=(2, *nodes.shape, 3))
        parts.append(restrain("any", nodes, vectors, 0.0, 50.0, offsets, pulls=True))
    return rod, poses, together(parts)


def test_the_gradient_and_the_hessian_are_the_derivatives_of_the_energy():
    rod, poses, _ = loaded_coil(0.02)
    direction = np.random.default_rng(2).normal(size=(NODES, 6))
    behind, here, ahead = (
        rod.linearised(poses @ exponential(size * direction)) for size in (-1e-4, 0, 1e-4)
    )
    slope = (ahead.energy - behind.energy) / 2e-4
    curvature = (ahead.energy - 2 * here.energy + behind.energy) / 1e-8
    assert np.vdot(here.gradient, direction) == pytest.approx(slope, rel=1e-5)
    assert here.hessian.quadratic_form(direction) == pytest.approx(curvature, rel=1e-6)
    wrench_slopes = (ahead.wrenches - behind.wrenches) / 2e-4
    assert rod.wrench_changes(here, direction) == pytest.approx(wrench_slopes, abs=1e-5)


def test_the_slopes_and_the_curvature_are_the_derivatives_of_the_gaps():
    _, poses, restraints = loaded_coil(0.02)
    direction = np.random.default_rng(2).normal(size=(NODES, 6))
    behind, here, ahead = (
        restraints.gaps(poses @ exponential(size * direction)) for size in (-1e-4, 0, 1e-4)
    )
    forces = np.linspace(1, 2, len(here))
    slopes = (ahead - behind) / 2e-4
    assert restraints.gap_changes(poses, direction) == pytest.approx(slopes, abs=1e-5)
    on_nodes = restraints.slopes(poses, restraints.pulls).to_nodes(forces, NODES)
    assert np.vdot(on_nodes, direction) == pytest.approx(forces @ slopes, rel=1e-6)
    assert restraints.curvature(poses, forces).quadratic_form(direction) == pytest.approx(
        -forces @ (ahead - 2 * here + behind) / 1e-8, rel=1e-5
    )


def test_the_tangent_is_solved_and_judged_as_the_dense_matrix_is_on_both_sides_of_stability():
    rod, poses, restraints = loaded_coil(0)
    slopes = restraints.slopes(poses, restraints.pulls)
    rows = slopes.to_sparse(len(restraints.pulls), NODES).toarray()
    loads = np.random.default_rng(3).normal(size=(6 * NODES, 2))
    verdicts = []
    for thrust in np.geomspace(1e-4, 1, 40):
        hessian = rod.linearised(poses, np.tile([0, 0, -thrust, 0, 0, 0], (NODES - 1, 1))).hessian
        dense = hessian.to_sparse().toarray() + 50 * rows.T @ rows
        factors, stable = factorise_tangent(hessian, slopes, restraints.stiffness)
        assert stable == (np.linalg.eigvalsh(dense)[0] > 0)
        expected = np.linalg.solve(dense, loads)
        assert factors.solve(loads) == pytest.approx(expected, abs=1e-7 * np.abs(expected).max())
        verdicts.append(stable)
    assert verdicts[0]
    assert not verdicts[-1]


def test_a_clamped_column_turns_unstable_at_eulers_load():
    length, nodes = 100, 81
    compliance = np.diag([1e-2, 1e-2, 1e-2, 1, 0.5, 1])
    rod = uniform_rod(np.array([0, 0, length / (nodes - 1), 0, 0, 0]), nodes, compliance)
    offsets = np.repeat([(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0)], 3, axis=0)[:, None]
    directions = np.tile(np.eye(3), (4, 1))[:, None]

    def clamp(node, height):
        places = np.sum(directions * (offsets + np.array([0, 0, height])), axis=(1, 2))
        return restrain("end", np.full((12, 1), node), directions, -places, 1e3, offsets, True)

    path = rod_path(rod, lambda travel: together([clamp(0, 0), clamp(nodes - 1, length - travel)]))
    with pytest.raises(StepError, match="unstable"):
        path.at(0.006)
    assert path.states[-1].effort == pytest.approx(4 * math.pi**2 / length**2, rel=5e-3)


def ground_round_wire(depth):
    if depth == 0:
        return Profile()
    flat_angle = math.asin(1 - 2 * depth)
    below_centre = np.linspace(-flat_angle, 0, 3)[:-1] if flat_angle else np.empty(0)
    above_centre = np.linspace(0, math.pi / 2, 7)[:-1]
    right = [(math.cos(angle), math.sin(angle)) for angle in (*below_centre, *above_centre)]
    left = [(-x, y) for x, y in reversed(right)]
    return read_profile("polygon", aspect=1, corner=0, bore=0, polygon=[*right, (0, 1), *left])


def test_the_constants_of_ground_round_wire_are_the_section_solvers():
    for depth, stored in zip(sections.GROUND_DEPTHS, sections.GROUND_ROUND_WIRE, strict=True):
        solved = sections.bar_constants(ground_round_wire(depth), order=3)
        assert stored == pytest.approx(solved, rel=1e-4)  # gmsh's versions mesh it differently
