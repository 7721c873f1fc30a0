"""Hexahedra solved by scikit-fem as it comes: its `Basis`, weak forms, assembly and solver.

This is the second opinion on `fem/solid/`. It shares no assembly, elimination or stress recovery
with that, and an import rule keeps it so.
"""
