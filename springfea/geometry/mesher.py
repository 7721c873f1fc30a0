"""A gmsh session, which is global state: one model at a time, and the caller's own models left alone."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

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
