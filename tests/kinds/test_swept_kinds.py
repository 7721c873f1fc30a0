"""Torsion, spiral, extension and conical springs."""

import math

import pytest

import springfea
from springfea.hand.formulas import torsion
from tests.helpers import READY, assert_covers, changed, document, predicted, ready, refusal
from validation import error_bars
from validation.beams import beam_compliance
from validation.references import CURVED_BEAM_SPIRAL, RITZ_SOLIDS


@pytest.mark.parametrize("legs", [None, [30, 0]])
@pytest.mark.parametrize("ritz", RITZ_SOLIDS)
def test_torsion_body_matches_the_endless_helix(ritz, legs):
    index = ritz.spring_index
    sizes = {
        "wire_diameter": 1,
        "index": index,
        "body_coils": 3.3,
        "pitch": math.pi * index * math.tan(math.radians(ritz.degrees)),
    }
    fe = springfea.verify(
        document("torsion", load={"torque": 10}, **sizes | ({"leg_lengths": legs} if legs else {}))
    ).fe
    assert_covers(fe["bending_stress"], ritz.bending_inner * 320 / math.pi, 0.003)
    assert_covers(fe["outer_bending_stress"], ritz.bending_outer * 320 / math.pi, 0.003)
    body = ritz.rotation * 640 * index * 3.3 / 208000
    assert_covers(fe["wound_diameter"], index / (1 + body / (math.tau * 3.3)), 1e-4)
    leg = (
        10 * 30 / (3 * 208000 * math.pi / 64) / math.cos(math.radians(ritz.degrees)) ** 2
    )  # a cantilever
    assert fe["rotation"].value == pytest.approx(body + leg * bool(legs), rel=0.003)


def test_torsion_textbook_answers():
    sizes = {"wire_diameter": 10, "mean_diameter": 80, "body_coils": 10}
    found = predicted(document("torsion", {"youngs_modulus": 200000}, {"torque": 10000}, **sizes))
    assert found["bending_stress", "uncorrected"] == pytest.approx(101.9, abs=0.05)
    assert found["rotation", "uncorrected"] / math.tau == pytest.approx(0.041, abs=5e-4)
    assert (torsion.wahl_inner(6), torsion.wahl_outer(6)) == pytest.approx((1.142, 0.887), abs=5e-4)
    assert predicted(changed("torsion", load={"torque": 1177.2}))[
        "bending_stress", "wahl"
    ] == pytest.approx(213.9, abs=0.05)


def test_the_arbor_is_held_against_the_wound_diameter():
    assert ready("torsion").rules[-1].finding.startswith("1.439 mm")
    tight = springfea.verify(changed("torsion", spring={"arbor_diameter": 19.8}), 0.01)
    assert "closes on its arbor" in tight.limits[0]


@pytest.mark.parametrize("end", CURVED_BEAM_SPIRAL)
def test_a_narrow_spiral_is_a_curved_beam(end):
    fe = springfea.verify(
        changed("spiral-clock", spring={"width": 0.25, "outer_end": end}, load={"torque": 1})
    ).fe
    rotation, moment = CURVED_BEAM_SPIRAL[end]
    assert fe["rotation"].value == pytest.approx(
        rotation * 2500 * 12 / (208000 * 0.25**4), rel=0.003
    )
    assert fe["bending_stress"].value == pytest.approx(moment * 6 / 0.25**3, rel=0.005)


def test_a_wide_spiral_lies_between_beam_and_plate_and_says_so():
    result = ready("spiral-clock")
    beam = CURVED_BEAM_SPIRAL["pinned"][0] * 25 * 2500 * 12 / (208000 * 6 * 0.25**3)
    assert (1 - 0.3**2) * beam < result.fe["rotation"].value < 0.99 * beam
    assert "as a plate" in " ".join(result.notes) and "turns touch" in result.limits[0]
    assert "turns from the outer end" in result.fe["bending_stress"].where


def test_the_error_of_a_first_touch_is_covered_where_two_meshes_agree_by_chance():
    value, error, finer = error_bars.measure(("spiral", 4))["rows"]["touch_rotation 0"]
    assert abs(value - finer) <= error < 0.003 * value


def test_spiral_textbook_answers():
    found = predicted(READY / "spiral-clock.toml")
    assert [
        found[name, "pinned"] for name in ("bending_stress", "rotation", "energy")
    ] == pytest.approx([800, 48, 600], rel=2e-3)


def test_extension_textbook_answers():
    sizes = {
        "wire_diameter": 11,
        "mean_diameter": 50,
        "body_coils": 10,
        "hook_radius": 25,
        "bend_radius": 27.5,
    }
    found = predicted(document("extension", load={"force": 1068}, **sizes))
    stresses = [
        found[name, "radius_ratio"] for name in ("hook_bending_stress", "hook_shear_stress")
    ]
    assert stresses == pytest.approx([273.2, 127.7], abs=0.06)


@pytest.mark.parametrize(
    "hook",
    [
        {"hook": "loop"},
        {"hook": "half-loop", "hook_radius": 9},
        {"hook": "side"},
        {"hook": "extended", "hook_radius": 20},
    ],
)
def test_slender_hooks_give_as_beams_do(hook):
    result = springfea.verify(
        document("extension", load={"force": 1}, wire_diameter=1, index=30, body_coils=2.3, **hook),
        0.01,
    )
    assert 1 / result.fe["rate"].value == pytest.approx(beam_compliance(result), rel=0.004)


def test_the_side_of_a_loop_is_a_curved_bar_in_bending_and_tension():
    fe = springfea.verify(
        document(
            "extension", load={"force": 1}, wire_diameter=1, index=10, body_coils=2, hook="extended"
        )
    ).fe
    ring = 1.09407 * 16 * 10 / math.pi + 4 / math.pi  # the Ritz factor for pure bending at C = 10
    # The moment falls from the start of the loop, while the stress takes half a diameter to build
    # up.
    assert 0.985 * ring < fe["hook_bending_stress"].value < ring
    assert fe["shear_stress"].value == pytest.approx(1.13460 * 80 / math.pi, rel=0.002)


def test_initial_tension_shifts_the_deflection_and_not_the_stress():
    tensioned, slack = (
        ready("extension"),
        springfea.verify(changed("extension", spring={"initial_tension": 0})).fe,
    )
    assert tensioned.fe["hook_bending_stress"].value == pytest.approx(
        slack["hook_bending_stress"].value
    )
    assert tensioned.fe["deflection"].value == pytest.approx(slack["deflection"].value * 75 / 90)
    assert tensioned.details["governs"] == "the side of the hook"


def test_a_cone_of_one_diameter_is_the_endless_helix():
    ritz = RITZ_SOLIDS[0]
    sizes = {
        "wire_diameter": 1,
        "small_diameter": 6,
        "large_diameter": 6,
        "active_coils": 1.5,
        "helix_angle": 10,
    }
    fe = springfea.verify(document("conical", load={"force": 1}, **sizes)).fe
    per_turn = ritz.deflection * 8 * 216 / 80000
    assert_covers(fe["shear_stress"], ritz.shear * 48 / math.pi, 0.003)
    assert_covers(fe["deflection"], 1.5 * per_turn, 0.002)
    assert_covers(
        fe["contact_force"], (6 * math.pi * math.tan(math.radians(10)) - 1) / per_turn, 0.002
    )


def test_a_cone_whose_large_coils_touch_has_no_coil_clearance():
    sizes = {
        "wire_diameter": 3,
        "small_diameter": 24,
        "large_diameter": 36,
        "active_coils": 2,
        "free_length": 24,
    }
    result = springfea.verify(document("conical", load={"force": 170}, **sizes), accuracy=0.03)
    assert result.fe["contact_force"].value < 170
    assert not next(rule for rule in result.rules if rule.name == "coil clearance").met


def test_nesting_coils_seat_when_the_large_end_is_flat():
    result = ready("conical-nesting")
    coil = springfea.load_case(changed("conical-nesting"))
    pitch, rate_of_a_turn = 2, coil.material.shear_modulus * 0.6**4 / (8 * 10**3)
    assert result.fe["contact_force"].value == pytest.approx(pitch * rate_of_a_turn, rel=0.005)
    endless = springfea.factors(
        10 / 0.6, math.degrees(coil.spring.coil.helix_angle), coil.material.poisson_ratio
    )
    assert_covers(result.fe["contact_force"], pitch * rate_of_a_turn / endless.deflection, 0.001)
    assert 1 / result.fe["rate"].value == pytest.approx(beam_compliance(result), rel=0.004)


@pytest.mark.parametrize(
    ("name", "tables", "words"),
    [
        ("extension", {"spring": {"hook_radius": 0.9}}, "too tight"),
        ("extension", {"spring": {"bend_radius": 1}}, "too tight"),
        ("extension", {"spring": {"hook_height": 5}}, "into the body"),
        ("extension", {"spring": {"initial_tension": 90}}, "stay closed"),
        ("torsion", {"spring": {"leg_lengths": [40, -10]}}, "back through the body"),
        ("torsion", {"spring": {"leg_lengths": [40]}}, "Give two"),
        ("torsion", {"spring": {"arbor_diameter": 21}}, "through the body"),
        ("torsion", {"spring": {"pitch": 3}}, "overlap"),
        ("torsion", {"load": {"torque": None, "force": 10}}, "takes a torque"),
        ("spiral", {"spring": {"turns": 25}}, "turns would overlap"),
        ("spiral", {"spring": {"inner_radius": 40}}, "make no spiral"),
        ("spiral", {"spring": {"length": 900}}, "conflict"),
        ("conical", {"spring": {"small_diameter": 50}}, "Swap them"),
        ("conical", {"spring": {"free_length": 15}}, "overlap"),
    ],
)
def test_bad_input(name, tables, words):
    assert words in refusal(changed(name, **tables))


def test_coils_that_only_touch_are_valid():
    assert springfea.load_case(changed("spiral", spring={"turns": 24})).spring.growth == 1
    assert springfea.load_case(
        changed("conical", spring={"free_length": None, "pitch": 5**0.5})
    ).spring.clearance == pytest.approx(0)


def test_side_loops_on_opposite_sides_need_half_a_coil():
    spring = {"body_coils": 10, "loop_angle": 180}
    assert springfea.load_case(changed("extension", spring=spring)).spring.coil.turns == 10
    assert "needs a count such as" in refusal(changed("extension-side-hooks", spring=spring))
