import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import simpson

import springfea
from springfea.fem import quadratic
from springfea.fem.axisymmetric import ring as axisymmetric
from springfea.fem.field import field_of
from springfea.fem.stepping import StepError
from springfea.geometry.resolution import Resolution
from tests.helpers import changed, predicted, ready, refusal
from validation.meshes import on_mesh
from validation.references import CALCULIX_DISCS, disc_spring


@pytest.mark.parametrize("sizes", CALCULIX_DISCS)
def test_the_curve_matches_calculix(sizes):
    series = springfea.verify(disc_spring(sizes, 1)).curves["disc"]["series"][0]
    forces = np.interp(np.arange(1, 5) / 4 * (sizes[3] - sizes[2]), series["x"], series["y"])
    assert forces == pytest.approx(CALCULIX_DISCS[sizes], rel=2e-3)


@pytest.mark.parametrize(
    ("sizes", "force", "stress"),
    [((50, 25.4, 2, 3.4), 4762, 1140), ((40, 20.4, 1, 2.3), 1017, 1063)],
)
def test_the_formula_gives_the_rows_of_en_16983(sizes, force, stress):
    found = predicted(disc_spring(sizes, 0.75))
    assert (found["force", "almen_laszlo"], found["stress_iii", "almen_laszlo"]) == pytest.approx(
        (force, stress), abs=1
    )


def test_work_done_is_energy_stored_and_the_rate_is_the_slope():
    result = springfea.verify(disc_spring((60, 30, 1, 4.2), 1))
    series = result.curves["disc"]["series"][0]
    assert simpson(series["y"], x=series["x"]) == pytest.approx(result.fe["energy"].value, rel=1e-3)
    assert series["y"][-1] < max(series["y"]) / 2, "it has passed the snap-through"
    low, middle, high = (
        springfea.verify(disc_spring((60, 30, 1, 3), share)).fe for share in (0.299, 0.3, 0.301)
    )
    assert (high["force"].value - low["force"].value) / 0.004 == pytest.approx(
        middle["rate"].value, rel=1e-4
    )


def test_a_narrow_flat_ring_twists_as_its_section_turns():
    fe = springfea.verify(disc_spring((110, 100, 1, 1.01), 0.1)).fe
    turn = 0.001 / 5
    assert fe["stress_ii"].value == pytest.approx(
        206000 * turn * 0.5 / 50, rel=0.06
    )  # the cone's own height adds 5 %
    assert fe["rate"].value == pytest.approx(
        2 * math.pi * 206000 * math.log(1.1) / 12 / 5**2, rel=0.03
    )


def test_stacks_multiply_force_and_deflection():
    one = ready("disc").fe
    stack = springfea.verify(
        changed("disc", spring={"series": 3, "parallel": 2}, load={"deflection": 3.15})
    ).fe
    for name, factor in (("force", 2), ("rate", 2 / 3), ("energy", 6), ("stress_iii", 1)):
        assert stack[name].value == pytest.approx(factor * one[name].value)


def test_a_force_with_several_deflections_says_so():
    result = ready("disc-tall-stack")
    assert len(result.details["deflections"]) == 2
    for deflection in result.details["deflections"]:
        back = springfea.verify(
            changed("disc-tall-stack", load={"force": None, "deflection": deflection})
        )
        assert back.fe["force"].value == pytest.approx(1600, rel=1e-4)
    assert "Several deflections" in result.limits[0]


def test_too_much_force_lays_it_flat():
    result = springfea.verify(changed("disc", load={"deflection": None, "force": 9000}))
    assert result.fe["deflection"].value == pytest.approx(1.4)
    assert "lays it flat" in result.limits[0]


def test_the_free_height_for_the_cone_height_is_diagnosed():
    wrong = predicted(changed("disc", spring={"free_height": 5.4}))["force", "almen_laszlo"]
    assert (
        "free height"
        in springfea.verify(changed("disc", hand={"force": wrong})).check("force", "hand").diagnosis
    )


def test_a_path_that_breaks_off_gives_its_curve_and_no_number(monkeypatch):
    step = axisymmetric.Ring._step

    def failing(ring, start, travel):
        if travel > 0.5:
            raise StepError("the iterations did not converge")
        return step(ring, start, travel)

    monkeypatch.setattr(axisymmetric.Ring, "_step", failing)
    with pytest.raises(springfea.AnalysisError, match="broke off") as caught:
        springfea.verify(changed("disc", spring={"outer_diameter": 51}))
    partial = caught.value.partial
    assert not partial.fe
    assert partial.curves["disc"]["partial"]
    assert partial.curves["disc"]["series"][0]["x"][-1] == pytest.approx(0.5, abs=1e-3), (
        "the step was cut and tried again"
    )
    assert "partial" in str(partial)


@settings(max_examples=15)
@given(st.floats(1.1, 10), st.floats(2, 100), st.floats(0.01, 1))
def test_the_mesh_is_sound_and_reaches_the_stated_sizes(ratio, width, tall):
    inner = 2 * width / (ratio - 1)
    sizes = (ratio * inner, inner, 1, 1 + tall * min(0.3 * width, 4))
    case = springfea.load_case(disc_spring(sizes, 0.5))
    field = field_of(on_mesh(case, Resolution(2, 2)).bodies)
    radii, nodes = np.hypot(*field.points.T[:2]), field.points[field.cells]
    assert (2 * radii.max(), 2 * radii.min(), np.ptp(field.points[:, 2])) == pytest.approx(
        (*sizes[:2], sizes[3])
    )
    assert np.linalg.det(quadratic.jacobians_at(nodes, quadratic.gauss_shapes(3, 3, 3))).min() > 0
    corners = field.point_data["section_xy"][field.cells[0, [0, 2, 6]]]
    assert (corners[1] - corners[0]) @ (corners[2] - corners[0]) == pytest.approx(
        0, abs=1e-6 * width
    )


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"load": {"deflection": 1.5}}, "past flat"),
        ({"spring": {"inner_diameter": 50}}, "is not under"),
        ({"spring": {"free_height": 1.4}}, "is not over thickness"),
        ({"spring": {"free_height": 20}}, "too tall"),
        ({"spring": {"series": 2.5}}, "whole number"),
    ],
)
def test_bad_input(tables, cause):
    assert cause in refusal(changed("disc", **tables))
