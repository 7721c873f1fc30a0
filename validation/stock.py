"""A whole coil through stock scikit-fem: its weak form, its assembly, a sparse direct solve."""

import sys

import numpy as np
import skfem
from skfem.models.elasticity import linear_elasticity

import springfea
from springfea.fem.stock.bases import unknowns_of, with_displacement
from validation.calculix import remeshed, swept_bodies


def main(path: str, across: str, along: str) -> None:
    """For the benchmark: one solve, clamped at one end, with 27 quadrature points and no stress."""
    case = springfea.load_case(path)
    (body,) = swept_bodies(remeshed(case, springfea.verify(case), int(across), int(along)))
    sweep, _ = body.mesh()
    points, cells, count = sweep.points().reshape(-1, 3), sweep.cells(), len(sweep.section.points)
    basis, forces = with_displacement(points, cells, np.zeros_like(points))
    unknowns = unknowns_of(basis, cells)
    stiffness = linear_elasticity(*case.material.lame).assemble(basis)
    forces[unknowns[-count:, 2]] = 1
    skfem.solve(*skfem.condense(stiffness, forces, D=unknowns[:count].ravel()))


if __name__ == "__main__":
    main(*sys.argv[1:])
