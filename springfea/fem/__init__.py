"""Elasticity on scikit-fem's elements. Nothing here knows a kind of spring or a formula.

There are four discretisations: `solid` (a section swept along a line), `section` (an endless helix
on one cross-section), `rod` and `axisymmetric`. `contact` stacks solids on each other, and `stock`
is the second opinion by scikit-fem.

Where scikit-fem and scipy are imported inside functions, that is so that bad input is refused
before they have loaded.
"""
