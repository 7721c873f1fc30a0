"""A gmsh session, which is global state: one model at a time, and the caller's own models left alone."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.errors import AnalysisError

SYSTEM_PACKAGES = (
    "libglu1-mesa libgl1 libx11-6 libxrender1 libxcursor1 libxfixes3 libxft2 libxinerama1 libfontconfig1 libgomp1"
)
_OPTIONS = {
    "General.Terminal": 0,
    "Mesh.SecondOrderIncomplete": 0,
    "Mesh.SecondOrderLinear": 0,
    "Mesh.RecombineAll": 0,
    "Mesh.SubdivisionAlgorithm": 0,
    "Mesh.Smoothing": 1,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeExtendFromBoundary": 1,
}
_LOCK = threading.Lock()


@contextmanager
def session() -> Iterator[Any]:
    """The gmsh module, with a fresh model current."""
    gmsh = _import_gmsh()
    with _LOCK:
        ours = not gmsh.isInitialized()
        if ours:
            gmsh.initialize(readConfigFiles=False, interruptible=False)
        theirs = gmsh.model.getCurrent()
        options = {name: gmsh.option.getNumber(name) for name in _OPTIONS}
        try:
            for name, value in _OPTIONS.items():
                gmsh.option.setNumber(name, value)
            gmsh.model.add("springfea")
            yield gmsh
        finally:
            gmsh.model.remove()
            if ours:
                gmsh.finalize()
            else:
                gmsh.model.setCurrent(theirs)
                for name, value in options.items():
                    gmsh.option.setNumber(name, value)


def quadrilaterals(gmsh: Any, order: int) -> tuple[Floats, Ints]:
    """Mesh the current model: points (nodes, 2), and cells (elements, (order + 1)²) with the nodes in tensor order."""
    gmsh.model.geo.synchronize()
    gmsh.model.mesh.generate(2)
    gmsh.model.mesh.setOrder(order)
    kind, count = gmsh.model.mesh.getElementType("Quadrangle", order), (order + 1) ** 2
    reference = np.reshape(gmsh.model.mesh.getElementProperties(kind)[4], (count, -1))[:, :2]
    cells = gmsh.model.mesh.getElementsByType(kind)[1].reshape(-1, count)[:, np.argsort(reference @ (1, order + 1))]
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    used, numbers = np.unique(cells, return_inverse=True)
    by_tag = np.argsort(tags)
    return coordinates.reshape(-1, 3)[by_tag[np.searchsorted(tags[by_tag], used)], :2], numbers.reshape(-1, count)


def _import_gmsh() -> Any:
    try:
        import gmsh
    except OSError as error:
        raise AnalysisError(
            f"gmsh cannot load a system library ({error}).\nOn Debian or Ubuntu: sudo apt-get install {SYSTEM_PACKAGES}"
        ) from None
    except ImportError:
        raise AnalysisError(
            "gmsh is not installed.\nRun `pip install gmsh`. On Linux for ARM, install the system's python3-gmsh "
            "and make the environment with --system-site-packages."
        ) from None
    return gmsh
