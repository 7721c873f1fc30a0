import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.integrate import trapezoid

import springfea
from springfea.analyses.mounted.press import Press
from springfea.geometry.end_coils import wound_wire
from springfea.geometry.resolution import Resolution
from springfea.geometry.sections import wire_section
from springfea.geometry.sweep import Sweep
from tests.helpers import changed, document, ready, refusal
from validation.meshes import posed
from validation.solids import GROUND, ground_points


@cache
def pressed(kind="compression", load=(("deflection", 5),), **keys):
    """One coarse solve: the paths are slow, and validation holds refined ones against CalculiX."""
    sizes = {"mean_diameter": 20} if kind == "compression" else {}
    case = springfea.load_case(document(kind, load=dict(load), wire_diameter=2.8, **sizes, **keys))
    pairing, problem = posed(case, "mounted")
    found = pairing.measure(problem, Resolution(1, 1))
    return replace(found, values={pairing.names[own]: value for own, value in found.values.items()})


def work(x, y, upto=math.inf):
    kept = np.array(x) <= upto * (1 + 1e-9)
    return trapezoid(np.array(y)[kept], np.array(x)[kept])


@pytest.mark.parametrize(
    ("ends", "table"),
    [("squared-ground", 16.8), ("squared", 19.6), ("plain-ground", 16.8), ("plain", 19.6)],
)
def test_each_end_style_goes_solid_near_its_row_of_the_table(ends, table):
    found = pressed(ends=ends, total_coils=6, free_length=40)
    series = found.curves["mounted"].series[0]
    assert found.values["solid_length"] == pytest.approx(table, rel=0.03)
    assert work(series.x, series.y, 5) == pytest.approx(found.values["mounted_energy"], rel=0.02)


def test_closed_ends_add_a_part_of_a_coil_and_push_the_load_off_the_axis():
    values = pressed(ends="squared-ground", total_coils=6, free_length=40).values
    assert (
        4.2 < values["effective_coils"] < 4.7
    )  # tests on such springs give about half a coil over n
    assert 0.03 * 10 < values["load_eccentricity"] < 0.3 * 10
    assert values["diameter_growth"] > 0


def test_the_ground_faces_of_the_reference_solid_do_not_bulge_through_the_plates():
    spring = springfea.load_case(GROUND).spring
    wound = wound_wire(
        spring.coil, spring.ends, (spring.coil.pitch,), spring.coil.mean_diameter, 64
    )
    sweep, height = Sweep(wire_section(spring.coil.wire, 2), wound.path), wound.path.origins[-1, 2]
    at = np.linspace(-1, 1, 21)
    shapes = np.array([at * (at - 1) / 2, 1 - at**2, at * (at + 1) / 2])
    z = (
        shapes.T
        @ ground_points(sweep, height)[:, sweep.section.cells.reshape(-1, 3, 3), 2]
        @ shapes
    )
    assert (z.min(), z.max()) == pytest.approx((0, height), abs=1e-4)


def test_the_rate_rises_in_a_cone_and_where_the_pitch_varies():
    for found in (
        pressed("conical", small_diameter=14, large_diameter=30, active_coils=3, free_length=30),
        pressed(active_coils=4, pitches=(4, 9)),
    ):
        x, y = found.curves["mounted"].series[0].x, found.curves["mounted"].series[0].y
        early, late = (
            np.diff(np.interp(np.array(span) * x[-1], x, y))[0]
            for span in ((0.1, 0.2), (0.85, 0.95))
        )
        assert late > 1.5 * early


def test_a_force_past_solid_is_read_at_solid():
    found = pressed(load=(("force", 1e5),), ends="plain", total_coils=6, free_length=40)
    assert found.stopped_at == pytest.approx(40 - found.values["solid_length"])


def closed_press(per_turn, **keys):
    case = springfea.load_case(document("compression", load={"deflection": 1}, **keys))
    spring = case.spring
    coil = spring.coil
    wound = wound_wire(coil, spring.ends, (coil.pitch,), coil.mean_diameter, per_turn)
    press = Press(wound, coil, spring.ends, case.material)
    press.close(spring.stroke)
    return press


def test_a_slender_spring_is_not_stepped_over_the_stretch_where_it_is_unstable():
    press = closed_press(36, wire_diameter=1, mean_diameter=8, active_coils=20, free_length=90)
    assert "buckles" in press.failure
    with_ten_times_the_steps = 7.105
    assert press.path.states[-1].travel == pytest.approx(with_ten_times_the_steps, abs=0.01)


@pytest.mark.parametrize(
    ("diameter", "coils", "length", "ends", "with_ten_times_the_steps"),
    [(12.5, 10.9, 76, "squared-ground", 35.689), (26.5, 8.9, 89, "plain-ground", 39.999)],
)
def test_an_instability_between_two_changes_of_contact_ends_the_path(
    diameter, coils, length, ends, with_ten_times_the_steps
):
    sizes = {"mean_diameter": diameter, "active_coils": coils, "free_length": length}
    press = closed_press(12, wire_diameter=2, ends=ends, **sizes)
    assert "buckles" in press.failure
    assert press.path.states[-1].travel == pytest.approx(with_ten_times_the_steps, abs=0.01)


def test_a_path_goes_on_where_an_end_turn_rocks_over():
    press = closed_press(24, wire_diameter=2, mean_diameter=22.7, active_coils=12.6, free_length=96)
    assert press.failure == ""
    assert 96 - press.solid.travel == pytest.approx(2 * 14.6, rel=0.01)
    assert np.all(np.diff([state.effort for state in press.path.states]) > 0)


def test_a_torsion_spring_keeps_its_wire_length_and_grips_when_the_diameter_says():
    result = ready("torsion", "mounted")
    fe = result.fe
    assert fe["mounted_rate"].value == pytest.approx(fe["rate"].value, rel=5e-3)
    assert fe["mounted_bending_stress"].value == pytest.approx(fe["bending_stress"].value, rel=5e-3)
    assert abs(result.check("grip_rotation", "textbook").deviation) < 0.01
    series = result.curves["mounted"]["series"][0]
    rotation = fe["mounted_rotation"].value
    assert np.interp(rotation, series["x"], series["y"]) * rotation / 2 == pytest.approx(
        fe["mounted_energy"].value, rel=1e-3
    )


def test_open_coils_close_as_their_twist_and_curvature_say():
    spring = document(
        "torsion",
        load={"rotation": 360},
        wire_diameter=1,
        mean_diameter=40,
        body_coils=5,
        pitch=1.1,
    )
    turns = 1 + springfea.verify(spring, 0.02, analyses="mounted").fe["closing_rotation"].value / (
        5 * math.tau
    )
    # Slender wire: the curvature goes as the turns, and the twist gains 1 + ν times as much, in a
    # frame that tilts.
    twist = turns / (1 - 0.3 * (turns - 1))
    assert 1.1 * twist / turns**2 == pytest.approx(1, rel=5e-3)


def test_a_spiral_starts_as_the_solid_and_stores_the_work_done():
    spiral = changed("spiral", spring={"turns": 2.5, "outer_radius": 20}, load={"torque": 10})
    result = springfea.verify(spiral, 0.01, analyses="mounted")
    for name in ("rate", "bending_stress"):
        assert result.fe[f"mounted_{name}"].value == pytest.approx(result.fe[name].value, rel=0.015)
    wound = springfea.verify(spiral | {"load": {"torque": 1e5}}, 0.01, analyses="mounted")
    assert any("short of the load" in limit for limit in wound.limits)
    series = wound.curves["mounted"]["series"][0]
    assert work(series["x"], series["y"]) == pytest.approx(
        wound.fe["mounted_energy"].value, rel=2e-3
    )
    assert abs(wound.check("mounted_torque", "clamped").deviation) < 0.15, (
        "the formula is read at the same rotation"
    )


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (changed("compression-valve", load={"force": None, "deflection": 45}), "past solid"),
        (changed("compression-textbook"), "no length"),
        (changed("torsion", spring={"arbor_diameter": 20}), "grips its arbor"),
        (changed("extension"), "does not apply"),
    ],
)
def test_bad_input(source, cause):
    assert cause in refusal(source, analyses=["mounted"])


def test_fatigue_is_not_passed_where_the_mounted_peak_would_fail_it():
    sizes = {"wire_diameter": 4, "outer_diameter": 32, "total_coils": 5, "free_length": 34}
    source = document("compression", "A401", {"min_force": 150, "force": 400}, **sizes)
    assert springfea.verify(source).strength_verdict == "holds"
    result = springfea.verify(source, analyses=["mounted"])
    factor = next(own for own in result.safety if own.criterion == "soderberg")
    assert factor.fe * result.fe["shear_stress"].value < result.fe["mounted_shear_stress"].value
    assert (result.strength_verdict, "mounted model's peak" in factor.reason) == ("undecided", True)
