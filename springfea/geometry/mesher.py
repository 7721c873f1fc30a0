"""Working with gmsh, whose state is global, without disturbing the process.

gmsh is started for one job and stopped again. If the caller has it open, the job is done in a
process of its own: options and the size of the bounding box are shared by all models, and gmsh has
no call that saves and restores them.
"""

import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from types import ModuleType
from typing import TypeVar

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.errors import AnalysisError
from springfea.system.process import module_command, module_environment

SYSTEM_PACKAGES = (
    "libglu1-mesa libgl1 libx11-6 libxrender1 libxcursor1 libxfixes3 libxft2 libxinerama1 "
    "libfontconfig1 libgomp1"
)
Outline = Callable[[ModuleType], None]
"""Given the gmsh module, adds a plane region to its current model. It must be picklable."""
Answer = TypeVar("Answer")

# Without these, gmsh and its PETSc change the environment, the locale and the signal handlers.
# The verbosity of 0 silences gmsh's warning that it does not know PETSc's argument.
_ARGUMENTS = ("springfea", "-v", "0", "-noenv", "-nolocale", "-no_signal_handler")
_LOCK = threading.Lock()


def quadrilaterals(outline: Outline, order: int) -> tuple[Floats, Ints]:
    """Mesh a region: points (nodes, 2), and cells (elements, (order + 1)²) in tensor order."""
    return with_gmsh(partial(_generate, outline=outline, order=order))


def with_gmsh(job: Callable[[ModuleType], Answer]) -> Answer:
    """Give the gmsh module to a job, with an empty model. Job and answer must be picklable."""
    gmsh = _import_gmsh()
    with _LOCK:
        if not gmsh.isInitialized():
            with _started(gmsh):
                return job(gmsh)
    return _in_another_process(job)


@contextmanager
def _started(gmsh: ModuleType) -> Iterator[None]:
    with _stack_limit_kept():
        gmsh.initialize(list(_ARGUMENTS), readConfigFiles=False, interruptible=False)
        try:
            gmsh.option.setNumber("General.Terminal", 0)
            # Errors only, so that they are raised with their text.
            gmsh.option.setNumber("General.Verbosity", 1)
            gmsh.model.add("springfea")
            yield
        finally:
            gmsh.finalize()


@contextmanager
def _stack_limit_kept() -> Iterator[None]:
    """gmsh lifts the limit on the stack, which every later child process would inherit."""
    if sys.platform == "win32":
        yield
        return
    import resource

    limits = resource.getrlimit(resource.RLIMIT_STACK)
    try:
        yield
    finally:
        if resource.getrlimit(resource.RLIMIT_STACK) != limits:
            resource.setrlimit(resource.RLIMIT_STACK, limits)


def _generate(gmsh: ModuleType, outline: Outline, order: int) -> tuple[Floats, Ints]:
    outline(gmsh)
    mesh = gmsh.model.mesh
    gmsh.model.geo.synchronize()
    mesh.generate(dim=2)
    mesh.setOrder(order)

    element_type = mesh.getElementType("Quadrangle", order)
    per_element = (order + 1) ** 2
    _, _, _, _, reference_nodes, _ = mesh.getElementProperties(element_type)
    reference_nodes = np.reshape(reference_nodes, (per_element, -1))[:, :2]
    tensor_order = np.argsort(reference_nodes @ (1, order + 1))
    _, cell_tags = mesh.getElementsByType(element_type)
    cell_tags = cell_tags.reshape(-1, per_element)[:, tensor_order]

    # Number the nodes from zero, without those that no element uses, such as centres of arcs.
    used_tags, cells = np.unique(cell_tags, return_inverse=True)
    tags, coordinates, _ = mesh.getNodes()
    by_tag = np.argsort(tags)
    used = by_tag[np.searchsorted(tags[by_tag], used_tags)]
    return coordinates.reshape(-1, 3)[used, :2], cells.reshape(-1, per_element)


def _in_another_process(job: Callable[[ModuleType], Answer]) -> Answer:
    try:
        done = subprocess.run(
            module_command("springfea.geometry.mesher_process"),
            input=pickle.dumps(job),
            capture_output=True,
            env=module_environment(),
        )
    except OSError as error:
        cause = str(error)
    else:
        if done.returncode == 0:
            return pickle.loads(done.stdout)
        last_line = done.stderr.decode(errors="replace").strip().split("\n")[-1]
        cause = last_line or f"status {done.returncode}"
    raise AnalysisError(
        f"gmsh is open in this process, and meshing in another failed ({cause}).\n"
        "Call gmsh.finalize() first."
    )


def _import_gmsh() -> ModuleType:
    try:
        import gmsh
    except OSError as error:
        raise AnalysisError(
            f"gmsh cannot load a system library ({error}).\n"
            f"On Debian or Ubuntu: sudo apt-get install {SYSTEM_PACKAGES}"
        ) from None
    except ImportError:
        raise AnalysisError(
            "gmsh is not installed.\n"
            "Run `pip install gmsh`. On Linux for ARM, install the system's python3-gmsh "
            "and make the environment with --system-site-packages."
        ) from None
    return gmsh
