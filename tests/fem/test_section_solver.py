import json
import math

import numpy as np
import pytest

import springfea
from springfea import factors
from springfea.analyses.factors import factors_at
from springfea.fem.section.quadrilaterals import space_of
from springfea.fem.section.straight_bar import straight_bar
from springfea.hand.formulas import fitted, helical
from springfea.inputs.profile import Profile, parse_polygon
from springfea.inputs.study.points import FACTORS, read_point
from tests.helpers import command, document
from validation.references import RITZ, saint_venant_rectangle


@pytest.mark.parametrize("row", RITZ)
def test_factors_match_the_ritz_solution(row):
    found = factors(row.spring_index, row.degrees)
    for name in FACTORS:
        assert getattr(found, name) == pytest.approx(
            getattr(row, name), abs=1e-5
        )  # the table has five decimals
        assert abs(getattr(found, name) - getattr(row, name)) <= found.errors[name] + 5e-6


@pytest.mark.parametrize("aspect", [1, 2, 0.25])
def test_a_large_index_gives_saint_venants_rectangle_and_ellipse(aspect):
    long, short = max(1, aspect), min(1, aspect)
    ellipse = (
        math.pi * (long * short) ** 3 / (16 * (long**2 + short**2)),
        16 / (math.pi * long * short**2),
    )
    for shape, (constant, shear) in {
        "rectangle": saint_venant_rectangle(long, short),
        "ellipse": ellipse,
    }.items():
        bar, found = (
            straight_bar(space_of(Profile(shape, aspect), 8)),
            factors(1000, section=shape, aspect=aspect),
        )
        assert bar.torsion_constant / found.deflection == pytest.approx(constant, rel=1e-5)
        assert bar.rim_shear.max() == pytest.approx(shear, rel=1e-4)
        assert found.shear == pytest.approx(1, abs=2e-3)  # curvature still adds about 1.25/C
        assert found.rotation == pytest.approx(1, abs=1e-4)


def test_a_tube_and_a_triangle_have_their_exact_torsion_constants():
    tube = straight_bar(space_of(Profile("hollow", bore=0.6), 8))
    assert tube.torsion_constant == pytest.approx(math.pi * (1 - 0.6**4) / 32, rel=1e-7)
    triangle = read_point(
        6, 0, 0.3, 1, 0, 0, "polygon", [(0, 0), (1, 0), (0.5, 0.75**0.5)], "free", "normal"
    ).profile
    assert straight_bar(space_of(triangle, 4)).torsion_constant == pytest.approx(
        3**0.5 / 80, rel=1e-9
    )


def test_one_shape_gives_the_same_factors_however_it_is_described():
    for a, b in (
        (factors(5, 10), factors(5, 10, section="rectangle", corner=0.5)),
        (
            factors(5, 10, section="rectangle", aspect=0.5),
            factors(5, 10, polygon=parse_polygon("1,1 1,3 5,3 5,1")),
        ),
    ):
        for name in FACTORS:
            assert (
                abs(getattr(a, name) - getattr(b, name)) <= a.errors[name] + b.errors[name] < 1e-3
            )


def test_ancker_and_goodier_hold_for_a_section_in_the_plane_of_the_axis():
    found, angle = factors(10, 15, plane="axial"), math.radians(15)
    assert found.deflection == pytest.approx(
        helical.ancker_goodier_softening(10, angle, 0.3), rel=0.003
    )
    assert found.shear == pytest.approx(helical.ancker_goodier(10, angle), rel=0.003)


def test_coupling_and_held_ends_tend_to_the_slender_wire():
    sin, cos, bending = math.sin(0.4), math.cos(0.4), 1 / 1.3
    assert factors(500, math.degrees(0.4)).coupling == pytest.approx(
        sin * cos * (1 - bending) / (cos**2 + sin**2 * bending), rel=1e-4
    )
    held = factors(500, math.degrees(0.4), ends="held")
    assert held.deflection == pytest.approx(1 / (cos * (cos**2 + sin**2 / bending)), rel=1e-4)


@pytest.mark.parametrize(
    ("index", "degrees", "aspect"),
    [(3, 8, None), (12, 35, None), (5, 20, 1), (8, 12, 2), (4, 6, 0.5)],
)
def test_the_solid_model_agrees_within_its_error(index, degrees, aspect):
    wire = {"wire_width": 1, "wire_height": aspect} if aspect else {"wire_diameter": 1}
    profile = Profile("rectangle", aspect) if aspect else Profile()
    found = factors(index, degrees, section=profile.shape, aspect=profile.aspect)
    bar, radius = straight_bar(space_of(profile, 8)), index / 2
    fe = springfea.verify(
        document(
            "compression",
            load={"force": 1},
            index=index,
            helix_angle=degrees,
            active_coils=2,
            **wire,
        )
    ).fe
    expected = {
        "shear_stress": found.shear * radius * bar.rim_shear.max(),
        "deflection": found.deflection * 4 * math.pi * radius**3 / (80000 * bar.torsion_constant),
    }
    for name, value in expected.items():
        assert abs(fe[name].value - value) <= fe[name].error


@pytest.mark.parametrize(
    "options",
    [
        (2, 40, 0.45, 1, 0, 0, "round"),
        (4, 15, 0.3, 3, 0, 0, "rectangle"),
        (4, 5, 0.3, 1, 0, 0.8, "hollow"),
    ],
)
def test_the_error_covers_a_higher_order(options):
    point = read_point(*options, (), "free", "normal")
    found, finer = factors_at(point), factors_at(point, (9, 10))
    assert all(
        abs(getattr(found, name) - getattr(finer, name)) <= error
        for name, error in found.errors.items()
    )


def test_the_rim_peaks_where_the_factor_says():
    found = factors(4)
    top = int(np.argmax(found.rim["shear"]))
    assert found.peaks["shear"] == (-0.5, 0)
    assert (found.rim["x"][top], found.rim["shear"][top]) == pytest.approx(
        (-0.5, found.shear), abs=2e-3
    )


def test_the_fitted_forms_hold_on_points_that_were_not_fitted():
    random = np.random.default_rng(5)
    points = np.array(
        [
            1 / random.uniform(1 / 20, 1 / 3, 60),
            random.uniform(0, 25, 60),
            random.uniform(0.25, 0.35, 60),
        ]
    )
    for (index, degrees, nu), found in zip(points.T, factors(*points)):
        for name, limit in (("shear", 1e-3), ("deflection", 1e-3), ("bending_inner", 3e-3)):
            formula = getattr(fitted, name)(index, math.radians(degrees), nu)
            assert formula == pytest.approx(getattr(found, name), rel=limit)


def test_a_re_entrant_corner_is_reported_as_singular():
    done = command("factor", "--index", 6, "--polygon", "0,0 2,0 2,1 1,1 1,2 0,2", "--json")
    found = json.loads(done.stdout)
    assert found["shear"] is None
    assert "singular" in found["notes"][0]
    assert 0 < found["errors"]["deflection"] < 1e-3


def test_the_command_gives_five_numbers():
    found = json.loads(
        command("factor", "--index", 6, "--helix-angle", 10, "--poisson", 0.3, "--json").stdout
    )
    assert [found[name] for name in FACTORS] == pytest.approx(RITZ[3][2:], abs=1e-5)
    assert max(map(len, command("factor", "--index", 6).stdout.splitlines())) <= 80


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"poisson_ratio": 0.5}, "Poisson"),
        ({"helix_degrees": 90}, "helix angle"),
        ({"index": math.nan}, "index"),
        ({"index": 0.9}, "axis"),
        ({"index": 1.3, "polygon": [(0, 0), (1, -1), (1, 1)]}, "axis"),
        ({"polygon": [(0, 0), (1, 1), (1, 0), (0, 1)]}, "crosses itself"),
        ({"polygon": [(0, 0), (1, 0), (1, 0), (0, 1)]}, "touches itself"),
        ({"polygon": [(0, 0), (1, 1), (2, 2)]}, "touches itself"),
        ({"aspect": 2}, "no aspect"),
        ({"section": "hollow"}, "bore"),
        ({"section": "elipse"}, "Did you mean ellipse"),
        ({"index": [4, 5], "helix_degrees": [1, 2, 3]}, "equal length"),
    ],
)
def test_bad_points_are_refused(options, cause):
    with pytest.raises(springfea.InputError, match=cause):
        factors(**{"index": 6} | options)


@pytest.mark.parametrize(
    ("degrees", "nu", "section"),
    [(60, 0.499, {}), (0, 0.3, {"section": "rectangle", "aspect": 0.2})],
)
def test_round_off_does_not_spoil_the_largest_index(degrees, nu, section):
    cosine = np.cos(np.radians(degrees))
    slender_rod = (
        cosine**2 + (1 + nu) * (1 - cosine**2)
    ) / cosine  # bending and twist, along a longer wire
    assert factors(1000, degrees, nu, **section).rotation == pytest.approx(slender_rod, rel=1e-5)


def test_half_of_a_round_section_gives_what_the_whole_does():
    half, whole = factors(4, 20), factors(4, 20, section="rectangle", corner=0.5)
    for name in FACTORS:
        assert (
            abs(getattr(half, name) - getattr(whole, name))
            <= half.errors[name] + whole.errors[name]
            < 2e-4
        )


def test_the_rim_has_no_point_inside_the_section():
    rim = springfea.factors(6).rim
    assert np.hypot(rim["x"], rim["y"]) == pytest.approx(0.5)
    rim = springfea.factors(6, polygon=[(0, 0), (1, 0), (1, 1), (0, 1)]).rim
    assert np.maximum(np.abs(rim["x"]), np.abs(rim["y"])) == pytest.approx(0.5)
