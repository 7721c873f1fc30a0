"""The forms `internal_forces` and `tangent`, for all elements in a few matrix products.

scikit-fem calls a bilinear form once for each of the 18² pairs of shape functions, which is too
slow for every iteration of a load path. A test holds the two equal.

F is stored as its entries (rr, rz, zr, zz, hoop); E and S as (rr, zz, hoop, rz), with rz doubled
in E.
"""

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.fem.axisymmetric.forms import Basis, gradient

_ENTRIES = (0, 0, 1, 1, 2), (0, 1, 0, 1, 2)
_IDENTITY = np.eye(3)[_ENTRIES]


def _strain_forms() -> Floats:
    """(4, 5, 5): each entry of E is half of one of these quadratic forms of F, less a constant."""
    rr, rz, zr, zz, hoop = range(5)
    forms = np.zeros((4, 5, 5))
    forms[0, [rr, zr], [rr, zr]] = 1
    forms[1, [rz, zz], [rz, zz]] = 1
    forms[2, hoop, hoop] = 1
    forms[3, [rr, rz, zr, zz], [rz, rr, zz, zr]] = 1
    return forms


_STRAIN_FORMS = _strain_forms()


class BatchedForms:
    """`rows` and `columns` (entries,) say where in the tangent each of its entries is added."""

    def __init__(self, basis: Basis, lam: float, mu: float) -> None:
        self._dofs: Ints = basis.element_dofs.T
        self.rows = np.repeat(self._dofs, 18, axis=1).ravel()
        self.columns = np.tile(self._dofs, 18).ravel()
        radii = np.asarray(basis.global_coordinates())[0]
        gradients = np.array([gradient(shape, radii)[_ENTRIES] for (shape,) in basis.basis])
        # (elements, points, 5, 18): from an element's unknowns to ∇u.
        self._operator = gradients.transpose(2, 3, 1, 0).copy()
        self._volumes = (2 * np.pi * radii * basis.dx).reshape(-1, 1)
        trace = (1, 1, 1, 0)
        self._hooke = lam * np.outer(trace, trace) + mu * np.diag((2, 2, 2, 1))

    def linearised(self, displacement: Floats) -> tuple[Floats, Floats]:
        """The internal forces (unknowns,) and the tangent's entries (entries,)."""
        operator = self._operator.reshape(len(self._dofs), -1, 18)
        grad_u = (operator @ displacement[self._dofs, None]).reshape(-1, 5)
        midway_rates = np.tensordot(_IDENTITY + grad_u / 2, _STRAIN_FORMS, axes=(1, 2))
        strain = np.einsum("psi,pi->ps", midway_rates, grad_u)
        stress = strain @ self._hooke * self._volumes

        strain_rates = np.tensordot(_IDENTITY + grad_u, _STRAIN_FORMS, axes=(1, 2))  # ∂E/∂F
        first_piola = np.einsum("ps,psi->pi", stress, strain_rates)
        element_forces = first_piola.reshape(len(operator), 1, -1) @ operator
        forces = np.bincount(self._dofs.ravel(), weights=element_forces.ravel()).astype(float)

        material_part = strain_rates.swapaxes(1, 2) @ (self._hooke @ strain_rates)
        geometric_part = np.tensordot(stress, _STRAIN_FORMS, axes=1)
        moduli = material_part * self._volumes[..., None] + geometric_part
        stress_rates = moduli @ self._operator.reshape(-1, 5, 18)
        matrices = operator.swapaxes(1, 2) @ stress_rates.reshape(operator.shape)
        return forces, matrices.ravel()
