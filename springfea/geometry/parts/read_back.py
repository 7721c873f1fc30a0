"""What OpenCASCADE, inside gmsh, makes of a STEP file."""

import tempfile
from functools import partial
from pathlib import Path
from types import ModuleType

from springfea.geometry.mesher import with_gmsh


def volumes_in(step_text: str) -> list[float]:
    """Of each solid in the file. There are none if it cannot be read."""
    # gmsh cannot open every path that Python can, so it gets a copy under a plain name.
    with tempfile.TemporaryDirectory(prefix="springfea-") as folder:
        path = Path(folder) / "part.step"
        path.write_text(step_text, encoding="ascii")
        return with_gmsh(partial(_volumes, path=str(path)))


def _volumes(gmsh: ModuleType, path: str) -> list[float]:
    occ = gmsh.model.occ
    gmsh.option.setNumber("Geometry.OCCImportLabels", 0)
    try:
        entities = occ.importShapes(path)
    except Exception:  # gmsh raises no narrower type
        return []
    return [occ.getMass(dimension, tag) for dimension, tag in entities if dimension == 3]
