"""`--with skfem`, and a result handed to scikit-fem and pyvista."""

import json
import math

import numpy as np
import pytest
import skfem
from skfem.models.elasticity import lame_parameters, linear_elasticity

import springfea
from springfea.fem.solid import peaks
from springfea.output.text.summary import summary
from tests.helpers import READY, assert_covers, changed, command, document, ready
from validation.references import RITZ_SOLIDS

COIL = {"wire_diameter": 5, "index": 6, "active_coils": 0.3, "helix_angle": 10}


def gaps(result):
    return result.details["second_opinion"]


def test_scikit_fem_finds_the_stress_of_elasticity_even_in_a_part_of_a_turn():
    result = springfea.verify(document("compression", **COIL), analyses="skfem")
    nominal = 8 * result.fe["force"].value * 6 / (math.pi * 25)
    assert_covers(result.fe["skfem_shear_stress"], RITZ_SOLIDS[0].shear * nominal, 0.001)
    assert result.fe["skfem_shear_stress"].model == "skfem"


@pytest.mark.parametrize(
    "name",
    ["conical", "extension", "torsion-square-wire", "spiral", "leaf-parabolic", "leaf-nipped"],
)
def test_it_agrees_within_the_two_errors(name):
    result = springfea.verify(READY / f"{name}.toml", accuracy=0.01, analyses="skfem")
    for stress in ("shear_stress", "bending_stress"):
        ours, theirs = result.fe[stress], result.fe[f"skfem_{stress}"]
        assert theirs.value != ours.value
        assert abs(theirs.value - ours.value) <= ours.error + theirs.error < 0.025 * ours.value
        assert gaps(result)[f"skfem_{stress}"]["gap"] == theirs.value / ours.value - 1
    assert "scikit-fem agrees" in summary(result)


def test_a_steep_cone_is_read_no_further_out_than_its_end():
    cone = {"small_diameter": 12, "large_diameter": 29, "active_coils": 1.5, "free_length": 30}
    source = document("conical", load={"force": 3}, wire_diameter=2, **cone)
    assert (
        abs(gaps(springfea.verify(source, analyses="skfem"))["skfem_shear_stress"]["gap"]) < 0.002
    )


def test_a_fault_in_our_own_solver_leads_the_result(monkeypatch):
    true_stress = peaks.surface_stress
    monkeypatch.setattr(peaks, "surface_stress", lambda *given: 1.03 * true_stress(*given))
    result = springfea.verify(document("compression", **COIL), accuracy=0.01, analyses="skfem")
    assert gaps(result)["skfem_shear_stress"]["gap"] == pytest.approx(-0.03, abs=0.005)
    assert not gaps(result)["skfem_shear_stress"]["agrees"]
    assert "scikit-fem differs by more" in " ".join(summary(result).splitlines()[:8])


def test_it_has_the_range_of_the_model_that_it_repeats():
    source = changed("extension", load={"force": 3000}, hand={"skfem_shear_stress": 500})
    result = springfea.verify(source, accuracy=0.03)
    assert result.fe["skfem_shear_stress"].outside == result.fe["shear_stress"].outside is not None
    own = [check for check in result.checks if check.quantity == "skfem_shear_stress"]
    assert {check.verdict for check in own} == {"undecided"}


def test_the_command_checks_the_most_stressed_member_of_an_assembly():
    done = command("verify", READY / "assembly-nested.toml", "--with", "skfem", "--json")
    data = json.loads(done.stdout)
    assert data["fe"]["skfem_shear_stress"]["where"] == data["fe"]["shear_stress"]["where"]
    assert abs(data["details"]["second_opinion"]["skfem_shear_stress"]["gap"]) < 0.002


def test_a_disc_is_no_swept_solid():
    with pytest.raises(springfea.InputError, match="does not apply to the kind disc"):
        springfea.verify(READY / "disc.toml", analyses="skfem")


def test_the_basis_and_displacement_hold_the_spring_s_energy():
    result = springfea.verify(document("compression", **COIL))
    basis, displacement = result.to_skfem()
    material = springfea.load_case(document("compression", **COIL)).material
    form = linear_elasticity(*lame_parameters(material.youngs_modulus, material.poisson_ratio))
    energy = skfem.Functional(lambda w: form.form(w["u"], w["u"], w) / 2)
    found = energy.assemble(basis, u=displacement)
    assert found == pytest.approx(result.fe["energy"].value, rel=0.01)


def test_too_large_a_basis_is_refused():
    result = springfea.verify(document("compression", **COIL | {"active_coils": 50}))
    with pytest.raises(springfea.InputError, match="too much memory"):
        result.to_skfem()


@pytest.mark.parametrize("path", sorted(READY.glob("*.toml")), ids=lambda path: path.stem)
def test_the_peak_of_the_grid_is_that_of_the_table(path):
    result = ready(path.stem)
    grid, peak = result.to_pyvista(), result.fe["von_mises_stress"]
    counted = grid.extract_cells(np.flatnonzero(grid.cell_data["counted"]))
    within = 0.02 if result.kind == "disc" else 0.002  # its table leaves out the edge's load
    assert counted["von_mises_stress"].max() == pytest.approx(peak.value, rel=within)


def test_a_grid_of_an_analysis_that_was_not_solved_is_refused():
    with pytest.raises(springfea.InputError, match="It has: ideal"):
        ready("torsion").to_pyvista("modes")
