"""Analyses: each solves one type of description on any mesh. None knows a kind or a formula.

    ideal/        the default models: swept solids, leaves in contact, rings, sets of springs
    modes.py      natural frequencies
    cut_out/      the stretch round a peak, solved again by scikit-fem
    buckling.py   a coil as a column
    mounted/      the whole part, through large motions and contact
    factors.py    the correction factors of an endless helix, for `factor` and `study`

`registry.py` lists them.
"""
