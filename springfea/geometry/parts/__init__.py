"""Springs as they are made, as solids for CAD.

A kind describes its part in the terms of `shapes.py`. The faces and edges of each solid are then
laid out directly. No CAD kernel sweeps, sews or cuts them: that fails where turns all but touch.
"""
