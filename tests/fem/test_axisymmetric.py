import numpy as np
import pytest
from scipy import sparse

from springfea.fem.axisymmetric import forms
from springfea.fem.axisymmetric.batched import BatchedForms
from springfea.geometry.sections import Section, rectangle

LAME = {"lam": 1.2e5, "mu": 8e4}


def ring():
    """The basis and the nodes of a skewed section of unit area, its centroid at a radius of 3."""
    square = rectangle(3, 2)
    points = square.points @ np.array([[2, -0.3], [0, 0.5]]) + (3, 0)
    basis, unknowns = forms.basis_on(Section(points, square.cells))
    nodes = np.empty(basis.N)
    nodes[unknowns] = points
    return basis, nodes


def assemble(form, basis, u):
    return form.assemble(basis, displacement=basis.interpolate(u), **LAME)


def test_a_uniform_swelling_has_the_energy_and_the_stress_of_the_closed_form():
    basis, nodes = ring()
    strain = (1.1**2 - 1) / 2
    piola = (3 * LAME["lam"] + 2 * LAME["mu"]) * strain
    volume = 2 * np.pi * 3
    energy = assemble(forms.strain_energy, basis, 0.1 * nodes)
    assert energy == pytest.approx(3 * piola * strain / 2 * volume, rel=1e-12)
    grad_u = forms.gradient(basis.interpolate(0.1 * nodes), basis.global_coordinates()[0])
    stress = forms.true_stress(grad_u, **LAME)
    assert np.abs(stress - piola / 1.1 * forms.IDENTITY).max() < 1e-12 * piola


def test_each_form_is_the_derivative_of_the_one_before():
    basis, _ = ring()
    u, direction = np.random.default_rng(0).normal(size=(2, basis.N)) / 50

    def slope_of(form):
        ahead, behind = (assemble(form, basis, u + size * direction) for size in (1e-5, -1e-5))
        return (ahead - behind) / 2e-5

    forces = assemble(forms.internal_forces, basis, u)
    assert forces @ direction == pytest.approx(slope_of(forms.strain_energy), rel=1e-7)
    assert assemble(forms.tangent, basis, u) @ direction == pytest.approx(
        slope_of(forms.internal_forces), abs=1e-8 * np.abs(forces).max()
    )


def test_the_batched_products_equal_the_forms():
    basis, _ = ring()
    u = np.random.default_rng(0).normal(size=basis.N) / 50
    batched = BatchedForms(basis, **LAME)
    forces, entries = batched.linearised(u)
    tangent = sparse.coo_array((entries, (batched.rows, batched.columns)))
    for found, stated in (
        (forces, assemble(forms.internal_forces, basis, u)),
        (tangent.toarray(), assemble(forms.tangent, basis, u).toarray()),
    ):
        assert np.abs(found - stated).max() < 1e-12 * np.abs(stated).max()
