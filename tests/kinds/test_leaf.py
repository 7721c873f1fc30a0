import numpy as np
import pytest
from scipy.optimize import nnls

import springfea
from springfea.analyses.ideal.leaf_stack import LeafStack
from springfea.fem.contact import complementarity
from springfea.fem.contact.compliance import Compliance
from springfea.fem.solid.stress import linearised_stress
from springfea.geometry.resolution import Resolution
from tests.helpers import READY, assert_covers, changed, document, predicted, ready, refusal
from validation.comparisons import nipped_stack
from validation.references import BEAM_STACK_OF_6, BEAM_STACK_OF_12


def single(**spring):
    sizes = {"form": "quarter-elliptic", "length": 600, "width": 6, "thickness": 4} | spring
    return springfea.verify(document("leaf", load={"force": 1}, **sizes))


@pytest.mark.parametrize(("taper", "constant"), [("none", 4), ("width", 6), ("thickness", 8)])
def test_a_slender_leaf_is_a_beam(taper, constant):
    result = single(taper=taper)
    assert result.fe["deflection"].value == pytest.approx(
        constant * 600**3 / (208000 * 6 * 4**3), rel=0.003
    )
    assert result.fe["bending_stress"].value == pytest.approx(6 * 600 / (6 * 4**2), rel=0.005)


def test_six_leaves_match_beams_in_contact_and_do_so_better_when_narrow():
    deflection, stresses = BEAM_STACK_OF_6
    narrow = springfea.verify(changed("leaf-6", spring={"width": 10}, load={"force": 400}))
    gaps = [
        np.abs(np.divide(r.fe["leaf_stresses"].value, stresses) - 1).max()
        for r in (ready("leaf-6"), narrow)
    ]
    assert ready("leaf-6").fe["deflection"].value == pytest.approx(deflection, rel=0.003)
    assert gaps[1] < 0.015 < gaps[0] < 0.05


def test_twelve_leaves_match_beams_in_contact():
    deflection, longest, shortest = BEAM_STACK_OF_12
    fe = ready("leaf-12").fe
    assert fe["deflection"].value == pytest.approx(deflection, rel=0.005)
    assert fe["leaf_stresses"].value[0] == pytest.approx(longest, rel=0.01)
    assert fe["leaf_stresses"].value[-1] == pytest.approx(
        shortest, rel=0.05
    )  # 60 mm long and 13 thick: no slender beam


@pytest.fixture(scope="module", params=["leaf-6", "leaf-nipped"])
def loaded(request):
    case = springfea.load_case(READY / f"{request.param}.toml")
    stack = LeafStack(case.spring.arm, case.material, Resolution(1, 3))
    return stack, stack.under(1000.0)


def test_leaves_neither_penetrate_nor_pull(loaded):
    _, state = loaded
    forces, gaps = state.contact.forces, state.contact.gaps
    assert forces.min() == 0 < forces.max()
    assert gaps.min() > -1e-5 * state.travel
    assert np.abs(gaps[forces > 0]).max() < 1e-5 * state.travel
    assert gaps.max() > 1e-3 * state.travel, (
        "leaves part from each other between the places of contact"
    )


def test_the_stress_in_every_leaf_balances_the_contact_forces_on_it():
    case = springfea.load_case(READY / "leaf-6.toml")
    stack = LeafStack(case.spring.arm, case.material, Resolution(2, 3))
    state = stack.under(1000.0)
    for leaf, solution in enumerate(state.contact.solutions):
        at = solution.solid.distance_at(solution.solid.places[5, 2])
        down = state.contact.forces * (
            (stack.interfaces == leaf - 1) * 1.0 - (stack.interfaces == leaf)
        )
        moment = down @ np.maximum(stack.places - at, 0) + (leaf == 0) * 1000 * (500 - at)
        across, weights = np.polynomial.legendre.leggauss(8)
        top = np.column_stack([np.ones(8), across])
        stress = linearised_stress(solution, slice(5, 6), top, smooth=False)[0, 2, :, 0]
        assert stress @ weights * 25 * 10**2 / 6 == pytest.approx(moment, rel=0.002)


def test_the_textbook_nip_narrows_the_gap_between_the_groups_but_does_not_close_it():
    nip = 2 * 15000 * 600**3 / (12 * 207000 * 65 * 13**3)
    source = changed("leaf-12", spring={"nip": nip})
    formula = predicted(source)
    assert formula["leaf_stresses", "textbook", 0] == pytest.approx(
        formula["leaf_stresses", "textbook", 11]
    )
    fe = springfea.verify(source, accuracy=0.02).fe
    stresses = fe["leaf_stresses"].value
    assert stresses[0] < ready("leaf-12").fe["leaf_stresses"].value[0]
    assert max(stresses) / min(stresses) > 1.5
    assert fe["bolt_load"].value == pytest.approx(formula["bolt_load", "textbook"], rel=0.1)


def test_a_cambered_nipped_stack_matches_curved_beams_in_contact():
    for row in nipped_stack():
        assert row.ours == pytest.approx(row.reference, rel=row.limit), row.what


def test_a_deflection_gives_back_the_force_that_caused_it():
    source = changed("leaf-nipped", spring={"graduated_leaves": 2})
    deflection = springfea.verify(source, accuracy=0.03).fe["deflection"].value
    back = springfea.verify(source | {"load": {"deflection": deflection}}, accuracy=0.03)
    assert back.fe["force"].value == pytest.approx(4000, rel=1e-3)


@pytest.mark.parametrize(
    ("spring", "modulus", "force", "stress", "deflection"),
    [
        (
            {"length": 1000, "width": 50, "thickness": 10, "graduated_leaves": 6},
            200000,
            2000,
            100,
            12.5,
        ),
        (
            {"length": 744.2, "width": 65, "thickness": 6.5, "graduated_leaves": 7},
            200000,
            2750,
            160,
            17.0,
        ),
        (
            {
                "length": 1200,
                "width": 65,
                "thickness": 13,
                "graduated_leaves": 10,
                "full_length_leaves": 2,
            },
            207000,
            30000,
            567,
            50.6,
        ),
    ],
)
def test_textbook_answers(spring, modulus, force, stress, deflection):
    found = predicted(document("leaf", {"youngs_modulus": modulus}, {"force": force}, **spring))
    assert found["bending_stress", "textbook"] == pytest.approx(stress, rel=0.003)
    assert found["deflection", "textbook"] == pytest.approx(deflection, rel=0.003)


@pytest.mark.parametrize(
    ("value", "slip"),
    [(100, "span for the half span"), (25, "centre load for the end load"), (150 / 13, None)],
)
def test_usual_slips_are_named(value, slip):
    check = springfea.verify(changed("leaf-6", hand={"deflection": value}), 0.03).check(
        "deflection", "hand"
    )
    assert slip in check.diagnosis if slip else check.verdict == "agrees"


def test_the_master_leaf_in_the_wrong_group_is_named():
    stress = 18 * 1000 * 500 / ((3 * 1 + 2 * 5) * 50 * 10**2)
    check = springfea.verify(changed("leaf-6", hand={"bending_stress": stress}), 0.03).check(
        "bending_stress", "hand"
    )
    assert "master leaf" in check.diagnosis


@pytest.mark.parametrize(
    ("spring", "cause"),
    [
        ({"graduated_leaves": None, "leaf_lengths": [1000, 500, 700]}, "grow down the stack"),
        (
            {"graduated_leaves": None, "leaf_lengths": [1000, 300], "clamp_length": 400},
            "shortest leaf",
        ),
        ({"graduated_leaves": 0}, "no leaves"),
        ({"graduated_leaves": 41}, "1 to 40"),
        ({"graduated_leaves": 2.5}, "whole number"),
        ({"nip": 5}, "full-length"),
        ({"taper": "width"}, "single leaf"),
        ({"thickness": [10, 8]}, "one for each leaf"),
    ],
)
def test_bad_stacks_are_refused(spring, cause):
    assert cause in refusal(changed("leaf-6", spring=spring))


def test_contact_that_does_not_settle_gives_no_number(monkeypatch):
    monkeypatch.setattr(complementarity, "MOST_STEPS", 3)
    with pytest.raises(springfea.AnalysisError, match="did not converge"):
        springfea.verify(READY / "leaf-6.toml")


def test_a_large_deflection_leaves_the_verdicts_undecided():
    result = single(length=2000)
    assert "The deflection is large" in result.limits[0]
    assert result.usual_check("deflection").verdict == "undecided"


def test_the_complementarity_solver_agrees_with_non_negative_least_squares():
    random = np.random.default_rng(1)
    factor, target = np.zeros((60, 36)), random.normal(size=60)
    for block in range(3):  # each block of columns shares rows with its neighbours only
        factor[15 * block : 15 * block + 30, 12 * block : 12 * block + 12] = random.normal(
            size=(30, 12)
        )
    blocks = (factor.T @ factor).reshape(3, 12, 3, 12).swapaxes(1, 2)
    compliance = Compliance([blocks[i, i] for i in range(3)], [blocks[1, 0], blocks[2, 1]])
    forces = complementarity.complementary(compliance, -factor.T @ target)
    assert forces == pytest.approx(nnls(factor, target)[0], abs=1e-9)


def test_a_camber_keeps_the_span():
    sizes = {"length": 1000, "width": 10, "thickness": 8, "camber": 150}
    result = springfea.verify(document("leaf", load={"force": 50}, **sizes))
    # One leaf is statically determinate. The arc's radius is 908.3 mm, and its length 1059 mm.
    assert_covers(result.fe["bending_stress"], 6 * 25 * 500 / (10 * 8**2), 0.001)
    assert any("1059 mm long" in note for note in result.notes)


def test_slips_that_give_one_value_are_both_named():
    sizes = {
        "length": 400,
        "width": 20,
        "thickness": 5,
        "graduated_leaves": 2,
        "full_length_leaves": 1,
    }
    nip, bolt = 2 * 300 * 200**3 / (3 * 208000 * 20 * 5**3), 2 * 2 * 300 / (3 * 7)
    source = document(
        "leaf",
        load={"force": 600},
        hand={"bending_stress": 36 * 300 * 200 / (7 * 20 * 25)},
        **sizes,
    )
    (check,) = springfea.verify(source, accuracy=0.05).hand_checks
    assert "the span for the half span, or the centre load for the end load" in check.diagnosis
    source = document("leaf", load={"force": 600}, hand={"bolt_load": 2 * bolt}, **sizes, nip=nip)
    assert (
        "the centre load for the end load"
        in springfea.verify(source, accuracy=0.05).hand_checks[0].diagnosis
    )


def test_the_error_bar_of_a_stubby_leaf_covers_the_shear_at_its_corner():
    sizes = {"form": "quarter-elliptic", "length": 32, "width": 60, "thickness": 10}
    source = document("leaf", load={"force": 3000}, graduated_leaves=1, **sizes)
    coarse, fine = (springfea.verify(source, part).fe["shear_stress"] for part in (0.01, 0.0003))
    assert abs(coarse.value - fine.value) <= coarse.error
