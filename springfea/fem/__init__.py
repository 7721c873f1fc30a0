"""Elasticity on scikit-fem's elements. Nothing here knows a kind of spring or a formula.

scikit-fem and scipy are imported inside functions, so that bad input is refused before they have loaded.
"""
