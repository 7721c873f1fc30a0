"""The swept solid against exact solutions, and against scikit-fem's stock weak form."""

import math
import pickle
from functools import partial

import numpy as np
import pytest
import skfem
from skfem.models.elasticity import linear_elasticity

from springfea.descriptions.swept import ABOUT_Z, ALONG_Z, end_grips
from springfea.fem.bodies import Body
from springfea.fem.lines import gauss_rule
from springfea.fem.solid.basis import Basis, strip_basis, wire_basis
from springfea.fem.solid.fibres import Fibres
from springfea.fem.solid.forces import section_forces
from springfea.fem.solid.hexahedra import Fineness
from springfea.fem.solid.model import ALL, Grip, Model
from springfea.fem.solid.peaks import Gauge
from springfea.fem.solid.solid import Solid
from springfea.fem.solid.statics import solve
from springfea.fem.solid.stress import stress_tensors
from springfea.fem.solid.supported import Supported
from springfea.fem.stock.bases import mesh_of, unknowns_of, with_displacement
from springfea.fem.stock.stretch import basis_at, solve_stretch, stiffness
from springfea.geometry.centre_lines import along, coiled
from springfea.geometry.divisions import divide, graded
from springfea.geometry.paths import arc, straight
from springfea.inputs.coil import Wire
from springfea.inputs.material import Material
from tests.helpers import ready
from validation.references import RITZ

MATERIAL = Material(2.6, 0.3)
ROUND, FLAT = Wire(1, 1), Wire(0.5, 2, round=False)
SKEW_LOAD = np.array([0.3, -0.5, 0.8, 0.7, 0.2, -0.4])


def coil(angles, density=1, index=6, degrees=10, degree=4):
    pitch = math.pi * index * math.tan(math.radians(degrees))
    return Solid(coiled(angles, index / 2, pitch), ROUND, wire_basis(ROUND, density), degree)


def mixed_line(parts=1):
    """A cone, a straight run and an arc: slices that are all different, then two congruent runs."""
    line = coiled(divide(0, 2, 3 * parts), 3, 2, growth=-1)
    line = line.then(along(straight, divide(0, 4, 4 * parts)))
    return line.then(along(partial(arc, toward=(0, 1), radius=3), divide(0, 1.5, 3 * parts)))


def cantilever(solid, load):
    root, tip = solid.origins(0, solid.slices)
    grips = (Grip("root", 0, root, ALL), Grip("tip", solid.slices, tip, load=load))
    return Model(solid, MATERIAL, grips)


def narrowing(places):
    return np.column_stack([1 - 0.02 * places, 1 - 0.04 * places])


SOLIDS = {
    "round": lambda: Solid(mixed_line(2), ROUND, wire_basis(ROUND, 3)),
    "flat": lambda: Solid(mixed_line(2), FLAT, wire_basis(FLAT, 3, for_shear=False)),
    "tapered": lambda: Solid(
        coiled(divide(0, 2, 10), 4, 6), FLAT, wire_basis(FLAT, 3, for_shear=False), taper=narrowing
    ),
}


@pytest.mark.parametrize("name", SOLIDS)
def test_the_stock_weak_form_finds_the_same_energy_in_our_displacement(name):
    model = cantilever(SOLIDS[name](), SKEW_LOAD)
    solution = solve(model)
    bricks = Body(model, solution, fineness=Fineness(4, 0, per_slice=3)).bricks()
    points, moved = bricks.points.reshape(-1, 3), bricks.motions["displacement"].reshape(-1, 3)
    cells = bricks.sweep.cells()
    basis = basis_at(mesh_of(points, cells), *gauss_rule(3, 3, 2))
    values = np.zeros((3, basis.N))
    values[:, unknowns_of(basis, cells)[:, 0]] = moved.T
    energy = values.ravel() @ stiffness(basis, MATERIAL) @ values.ravel()
    # The hexahedra interpolate the warp with an error of their own.
    assert energy == pytest.approx(model.work(solution), rel=4e-3)


@pytest.mark.parametrize("name", ["round", "tapered"])
def test_scikit_fem_finds_the_same_displacement(name):
    model = cantilever(SOLIDS[name](), SKEW_LOAD)
    bricks = Body(model, solve(model), fineness=Fineness(3, 0, per_slice=2)).bricks()
    solved = solve_stretch(bricks.sweep, MATERIAL, model.wrenches()[-1])
    basis = basis_at(solved.mesh, *gauss_rule(1, 1, 1))
    theirs = solved.displacement[:, unknowns_of(basis, bricks.sweep.cells())[:, 0]].T
    ours = bricks.motions["displacement"].reshape(-1, 3)
    points = bricks.points.reshape(-1, 3)
    rigid = [np.tile(axis, len(points)) for axis in np.eye(3)]
    rigid = np.transpose(rigid + [np.cross(axis, points).ravel() for axis in np.eye(3)])

    def without_rigid_motion(field):
        return field.ravel() - rigid @ np.linalg.lstsq(rigid, field.ravel(), rcond=None)[0]

    gap = without_rigid_motion(ours - theirs)
    assert np.abs(gap).max() < 0.01 * np.abs(without_rigid_motion(ours)).max()


def test_the_blocks_of_the_second_opinion_equal_the_stock_weak_form():
    model = cantilever(coil(divide(0, 0.5, 1)), SKEW_LOAD)
    sweep, _ = Body(model, solve(model), fineness=Fineness(1, 0)).mesh()
    points, cells = sweep.points().reshape(-1, 3), sweep.cells()
    vector, _ = with_displacement(points, cells, np.zeros_like(points))
    scalar = basis_at(vector.mesh, vector.X.T, vector.W)
    stock = skfem.asm(linear_elasticity(*MATERIAL.lame), vector).toarray()
    order = unknowns_of(vector, cells).ravel()
    own = (unknowns_of(scalar, cells) + scalar.N * np.arange(3)).ravel()
    blocks = stiffness(scalar, MATERIAL).toarray()[own][:, own]
    assert blocks == pytest.approx(stock[order][:, order], abs=1e-11 * stock.max())


@pytest.mark.parametrize("wire", [ROUND, FLAT], ids=["round", "flat"])
def test_a_straight_bar_carries_tension_and_bending_exactly(wire):
    solid = Solid(along(straight, np.array([0, 0.4, 1.6, 9])), wire, wire_basis(wire, 1))
    solution = solve(cantilever(solid, np.array([0, 0, 1.0, 2.0, 0, 0])))
    points = np.array([(0.0, 0.0), (0.3, -0.8), (-0.6, 0.5)])
    inertia = wire.area * wire.height**2 / (16 if wire.round else 12)
    expected = np.zeros((3, 3, 3))
    expected[:, 2, 2] = 1 / wire.area + 2.0 * points[:, 1] * wire.height / 2 / inertia
    stress = stress_tensors(solution, slice(None), points)
    assert stress == pytest.approx(np.broadcast_to(expected, stress.shape), abs=1e-6)


def test_a_twisted_rectangle_has_the_stiffness_and_stress_of_saint_venant():
    wire = Wire(2, 1, round=False)
    solid = Solid(along(straight, np.array([0.0, 1.0])), wire, wire_basis(wire, 3), degree=0)
    model = Model(solid, MATERIAL, end_grips(solid, ABOUT_Z), endless=True)
    solution = solve(model)
    assert 1 / model.work(solution) == pytest.approx(0.457363, rel=2e-5)
    assert Gauge(solution).peak("shear_stress").value == pytest.approx(2.03353, rel=5e-4)


def test_errors_over_the_section_fall_faster_than_any_power():
    ritz, errors = RITZ[3], []
    for degree in (2, 3, 4):
        solid = coil(np.array([0, math.tau]), density=degree - 2, degree=0)
        model = Model(solid, MATERIAL, end_grips(solid, ALONG_Z), endless=True)
        solution = solve(model)
        shear = Gauge(solution).peak("shear_stress").value / (8 * 6 / math.pi)
        errors.append([model.work(solution) / (8 * 6**3) - ritz.deflection, shear - ritz.shear])
    errors = np.abs(errors)
    assert (errors[1] < errors[0] / 3).all()
    assert errors[2].max() < 3e-5  # the reference has five decimals


def test_errors_along_the_wire_fall_with_the_tenth_power_of_the_slice():
    """A thin ring under a force across its end, whose energy is M²/2EI with M = F R sin θ."""
    errors = []
    for slices in (1, 2):
        solid = coil(divide(0, math.tau, slices), index=2000, degrees=0)
        model = cantilever(solid, np.eye(6)[0])
        errors.append(model.work(solve(model)) / (math.pi * 1000**3 / (2.6 * math.pi / 64)) - 1)
    assert math.log2(abs(errors[0] / errors[1])) == pytest.approx(10, abs=1)


def test_an_endless_helix_equals_the_middle_of_a_long_one():
    solid = coil(graded(4 * math.tau, 0.2, 2), density=2)
    long = solve(Model(solid, MATERIAL, end_grips(solid, ALONG_Z)))
    endless = solve(Model(solid, MATERIAL, end_grips(solid, ALONG_Z), endless=True))
    middle = solid.slices // 2
    assert long.strains[middle] == pytest.approx(endless.strains[0], abs=1e-5 * long.strains.max())
    assert long.warps[middle] == pytest.approx(endless.warps[0], abs=1e-4 * long.warps.max())


def test_slices_of_many_turns_move_as_short_ones_do():
    motions = []
    for longest in (math.inf, 1.0):
        solid = coil(graded(7.3 * math.tau, 0.2, 1, longest=longest))
        solution = solve(Model(solid, MATERIAL, end_grips(solid, ALONG_Z)))
        motions.append(solution.twists(solid.place_at(np.linspace(0, solid.distances[-1], 11))))
    assert motions[0] == pytest.approx(motions[1], abs=1e-5 * np.abs(motions[1]).max())


def test_five_hundred_slender_coils_keep_their_digits():
    compliances = []
    for turns, endless in ((500, False), (1, True)):
        solid = coil(divide(0, turns * math.tau, 3 * turns), index=50, degrees=1)
        model = Model(solid, MATERIAL, end_grips(solid, ALONG_Z), endless=endless)
        compliances.append(model.work(solve(model)) / turns)
    assert compliances[0] == pytest.approx(compliances[1], rel=1e-6)


def test_congruent_slices_are_found():
    runs = Solid(mixed_line(), ROUND, wire_basis(ROUND, 1)).runs
    assert [run.stop - run.start for run in runs] == [1, 1, 1, 4, 3]
    assert len(coil(divide(0, 500 * math.tau, 3000)).runs) == 1


def test_mirror_symmetry_changes_nothing():
    line = coiled(divide(0, 8, 6), 3, 0, growth=1)
    motions = []
    for mirror in (True, False):
        solid = Solid(line, FLAT, Basis(False, (3, 5), aspect=4, mirror=mirror))
        grips = (
            Grip("a", 0, np.zeros(3), ALL[:5], np.eye(6)[5]),
            Grip("b", 6, solid.origins(6)[0], (0, 1, 5)),
        )
        solution = solve(Model(solid, MATERIAL, grips))
        motions.append(solution.displacements(np.linspace(0, 6, 9), np.array([(1, 1), (0.2, -1)])))
    assert motions[0] == pytest.approx(motions[1], abs=1e-8 * np.abs(motions[1]).max())


def test_a_propped_cantilever_has_the_reaction_of_beam_theory():
    solid = Solid(along(straight, divide(0, 400, 4)), ROUND, wire_basis(ROUND, 1))
    root, middle, tip = solid.origins(0, 2, 4)
    grips = (
        Grip("root", 0, root, ALL),
        Grip("load", 2, middle, load=np.eye(6)[0]),
        Grip("prop", 4, tip, held=(0,)),
    )
    model = Model(solid, MATERIAL, grips)
    assert section_forces(model, solve(model), None, 300)[0] == pytest.approx(-5 / 16, rel=1e-4)


def test_the_flexibility_of_fibres_is_what_full_solutions_give():
    solid = Solid(coiled(graded(1.2, 0.1, 1), 9, 0), FLAT, strip_basis(FLAT, 1))
    random = np.random.default_rng(2)
    places = np.append(random.uniform(0, solid.slices, 8), solid.slices)
    directions = solid.line.at(places).frames[:, :, 0]
    fibres = Fibres(solid, places, random.random(9), directions)
    body = Supported(cantilever(solid, np.zeros(6)))
    columns = [fibres.displacements(body.solve(fibres.loads(unit)))[:, 0] for unit in np.eye(9)]
    assert fibres.flexibility(body) == pytest.approx(np.array(columns), abs=1e-10 * np.max(columns))


def test_a_result_can_be_sent_to_another_process():
    for name in ("extension", "leaf-parabolic"):
        result = ready(name)
        copy = pickle.loads(pickle.dumps(result))
        assert np.array_equal(copy._solids["ideal"].points, result._solids["ideal"].points)
