"""Correction factors of the endless helix: single points, grids, rankings and fits."""
