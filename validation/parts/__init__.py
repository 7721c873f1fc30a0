"""STEP files, read back by gmsh and held against the springs that they were written from."""
