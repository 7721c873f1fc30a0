"""A section swept along a centre line, as a solid in linear elasticity.

The displacement of each section is a rigid motion plus a warp. The warp is a polynomial over the
whole section, and a piecewise polynomial along the wire.

    basis.py      the polynomials over the section
    solid.py      the wire, cut into slices, and its shape at their Gauss stations
    stations.py   the strain and the stiffness at a station: the equations are there
    chain.py      their assembly along the wire, and the solver
    supported.py  supports, by the force method
    stress.py     stress recovery; peaks.py finds the largest
    modes.py      natural frequencies
    fibres.py     the points at which a leaf touches others; forces.py has the section forces
    hexahedra.py  a mesh in its shape, for pictures and exports
"""
