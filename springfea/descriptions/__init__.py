"""Descriptions: what a kind says of its spring, in the terms that an analysis can solve.

A kind makes a description, and an analysis is chosen by the description's type. So neither knows
the other's name. A description holds no formula and no hand value.

    swept.py        any section swept along a path, as a linear solid
    coils.py        the pieces of that which all coils share
    leaves.py       one leaf as such a solid
    vibration.py    a swept solid on its supports, for its modes
    rods.py         coils and spirals through large motions: as columns, pressed, or wound up
    stacks.py       leaves in contact; a conical ring; springs that share a load
    cut_out.py      the stretch round the peak of any of the swept ones
    limits.py       where a model stops applying; pressing.py has the limits that coils share
    plan.py         how a model's mesh is to be refined
    appearance.py   how a kind's results are to be shown
    staging.py      what a picture shows round the solid; coil_props.py has what coils share
    drawing/        the views, dimensions and notes of a drawing
"""
