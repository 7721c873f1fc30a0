import math
from dataclasses import replace

import pytest

import springfea
from springfea.analyses.base import Measurements
from springfea.compare.models import solve_refined
from springfea.compare.refinement import refine
from springfea.compare.verdicts import verdict
from springfea.descriptions.plan import Plan
from springfea.fem.solid.model import MeshTooLargeError
from springfea.geometry.resolution import Resolution
from springfea.inputs.quantities import DEFLECTION, ENERGY, RATE
from tests.helpers import changed
from validation.meshes import posed

WAHL = (39 / 36 + 0.0615) * 8 * 100 * 50 / (math.pi * 125)


def rate(d=5, mean=50, coils=12, modulus=80000):
    return modulus * d**4 / (8 * mean**3 * coils)


def hand_check(name, **hand):
    (check,) = springfea.verify(changed(name) | {"hand": hand}, accuracy=0.01).hand_checks
    return check


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (104, "agrees"),
        (96, "agrees"),
        (105, "undecided"),
        (95, "undecided"),
        (106, "high"),
        (94, "low"),
    ],
)
def test_verdicts(value, expected):
    assert verdict(value, 100, 0.5, 0.05) == expected


@pytest.mark.parametrize(
    ("hand", "words"),
    [
        ({"rate": rate(mean=55)}, "outside diameter for the mean"),
        ({"rate": rate(mean=45)}, "inside diameter for the mean"),
        ({"rate": rate(coils=14)}, "total coils for the active"),
        ({"rate": rate(mean=25)}, "radius for its diameter"),
        ({"rate": rate(d=2.5)}, "wire's radius"),
        ({"rate": rate(modulus=208000)}, "E for G"),
        ({"rate": rate() * 1000}, "factor of 1000"),
        ({"deflection": 24 / 25.4}, "inches for millimetres"),
        ({"shear_stress": WAHL * 25.4**2}, "inches for millimetres"),
        ({"shear_stress": 107}, "direct shear alone"),
        ({"shear_stress": 50.9}, "without a curvature factor, with the coil's radius"),
    ],
)
def test_slips_are_named(hand, words):
    assert words in hand_check("compression-textbook", **hand).diagnosis


@pytest.mark.parametrize(
    "hand", [{"rate": 7.7}, {"shear_stress": 150}, {"shear_stress": WAHL}, {"rate": 0}]
)
def test_nothing_is_said_where_no_slip_fits_or_none_was_made(hand):
    assert hand_check("compression-textbook", **hand).diagnosis is None


@pytest.mark.parametrize(
    ("name", "hand", "words"),
    [
        ("spiral", {"bending_stress": 480}, "pinned end, but this one is clamped"),
        ("spiral", {"bending_stress": 24}, "width and thickness swapped"),
        ("torsion", {"rotation": "0.1577 rad"}, "turns for radians"),
        ("torsion", {"bending_stress": 796}, "without a curvature factor"),
        ("torsion", {"rotation": 53.73}, "Body coils only"),
        ("conical", {"rate": 81703 * 81 / (8 * 30**3 * 5)}, "average diameter"),
        ("extension", {"deflection": 90 / 3.215}, "initial tension left out"),
    ],
)
def test_slips_of_the_other_kinds(name, hand, words):
    assert words in hand_check(name, **hand).diagnosis


def series(function, largest=math.inf):
    def solve(mesh):
        if mesh.across > largest:
            raise MeshTooLargeError
        return Measurements(values={DEFLECTION: function(mesh.across, mesh.along)}, dofs=0)

    return solve


def test_errors_of_opposite_sign_do_not_cancel_in_the_estimate():
    refined = refine(
        series(lambda a, b: 1 + 0.05 / a**3 - 0.05 / b**3), 1e-3, plan=Plan(start=Resolution(1, 1))
    )
    mesh = refined.history[-1].resolution
    assert 0.05 / mesh.across**3 + 0.05 / mesh.along**3 <= refined.errors[DEFLECTION] <= 1e-3


def test_slices_that_have_proved_ample_stay_as_they_were():
    refined = refine(series(lambda a, b: 1 + 1e-3 / a**3 + 1e-5 / b**3), 1e-3, plan=Plan())
    assert refined.history[-1].resolution == Resolution(2, 1)
    assert refined.errors[DEFLECTION] >= refined.finest.values[DEFLECTION] - 1


def test_an_error_along_the_wire_that_a_coarse_section_hid_is_found():
    refined = refine(
        series(lambda a, b: 1 + 0.02 / a**3 + (a > 1) * 0.004 / b**3), 1e-3, plan=Plan()
    )
    assert refined.finest.values[DEFLECTION] - 1 <= refined.errors[DEFLECTION] <= 1e-3


def test_a_change_that_is_small_by_chance_does_not_end_the_refinement():
    refined = refine(series(lambda a, _: {1: 1.1, 2: 1.01, 3: 1.01}.get(a, 1.0)), 1e-3, plan=Plan())
    assert refined.finest.values[DEFLECTION] == 1


def test_the_size_limit_ends_the_refinement_with_an_honest_error():
    refined = refine(series(lambda a, _: 1 + 0.05 / a**3, largest=3), 1e-6, plan=Plan())
    assert refined.reached > 0.05 / 27


def test_a_value_that_stands_still_by_chance_is_not_trusted_far_beyond_its_fellows():
    moving, still, other = DEFLECTION, RATE, ENERGY

    def solve(mesh):
        return Measurements(
            values={moving: 1 + 0.05 / mesh.across**3, still: 2.0, other: 2.0}, dofs=0
        )

    plan = Plan(convergence_group=(moving, still))
    errors = refine(solve, 1e-2, plan=plan).errors
    # half the share, of twice the value
    assert errors[still] == pytest.approx(errors[moving], rel=0.01)
    assert errors[other] == 0


def test_at_the_size_limit_the_better_of_two_meshes_is_kept():
    def solve(mesh):
        if mesh.across * mesh.along > 4:
            raise MeshTooLargeError
        return Measurements(
            values={DEFLECTION: 1 + 0.05 / mesh.across**3 + 1e-4 / mesh.along**3}, dofs=0
        )

    refined = refine(solve, 1e-3, plan=Plan(start=Resolution(1, 2)))
    assert refined.history[-1].resolution == Resolution(2, 2)
    assert refined.finest.values[DEFLECTION] - 1 <= refined.errors[DEFLECTION] < 0.03


def test_a_path_that_broke_off_on_a_coarser_mesh_is_a_finding():
    def solve(_, mesh):
        failure = "The path broke off at 3 mm: it buckles." * (mesh.along == 1)
        return Measurements(values={DEFLECTION: 1.0}, dofs=0, failure=failure)

    pairing, problem = posed(springfea.load_case(changed("compression-latch")), "ideal")
    analysis = replace(pairing.analysis, solve=solve, plan=lambda _: Plan(directions=("along",)))
    refined = solve_refined(replace(pairing, analysis=analysis), problem, 0.003)
    assert "On a coarser mesh: the path broke off at 3 mm" in refined.finest.limits[0].text
