"""What a kind says of its engineering drawing. `output/drawing/` lays that out and writes it.

figures.py      views, with their shapes and dimensions
labels.py       the words and numbers on a drawing, and the keys that they show
coils.py        a helix seen from the side
coil_sizes.py   the dimensions and notes that all coils have
pressed.py      coils with ends, whether cylinders or cones
"""
