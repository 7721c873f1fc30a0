"""Sections, paths and the sweep of one along the other. The only package that imports gmsh."""
