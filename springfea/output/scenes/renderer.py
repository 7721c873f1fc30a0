"""Drawing without a screen.

VTK crashes where it finds no OpenGL, so this module runs in a process of its own.
"""

import gc
import json
import os
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from springfea.compare.result import Result
from springfea.descriptions.staging import Staging, staged
from springfea.fem.field import Field
from springfea.output.exports.vtu import read_vtu
from springfea.output.saved import MESHES, identity_of, read_result, write_data
from springfea.output.saved_staging import read_stagings, write_stagings
from springfea.output.scenes.fields import solid_of
from springfea.system.process import module_command, module_environment

NO_RENDERER = (
    "nothing on this machine can render in 3D.\n"
    "On Debian or Ubuntu: sudo apt-get install libosmesa6. "
    "On Fedora: sudo dnf install mesa-libOSMesa.\n"
    "If that is installed, set SPRINGFEA_DEBUG=1 to see the cause."
)


@contextmanager
def rendering(
    result: Result, solids: Mapping[str, Field], folder: Path, pictures: Sequence[Mapping[str, Any]]
) -> Iterator[None]:
    """Write the result's data into `folder`, and draw pictures beside it while the block runs.

    Pictures that fail are not there after the block.
    """
    command = module_command(__name__, str(folder), json.dumps(pictures))
    environment = module_environment()
    noise = None if os.environ.get("SPRINGFEA_DEBUG") else subprocess.DEVNULL
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=noise, stderr=noise, env=environment
    ) as process:
        try:
            write_data(result, solids, folder)  # while the process loads VTK
            write_stagings(solids, folder, identity_of(result.to_dict()))
            process.stdin.close()  # type: ignore[union-attr]
            yield
            process.wait()
        finally:
            process.kill()
    for picture in pictures if process.returncode else ():
        (folder / picture["path"]).unlink(missing_ok=True)


def main(folder: Path, pictures: str) -> None:
    """The child process: wait until standard input closes, then draw the result in `folder`."""
    gc.disable()  # the process is short, and most of it is loading modules
    import pyvista.plotting  # noqa: F401 (loaded now, and not after the wait for the data)

    from springfea.output.scenes.scene import Scene

    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    sys.stdin.read()
    data = read_result(folder)
    result, stagings = Result.from_dict(data), read_stagings(folder, identity_of(data))
    for options in json.loads(pictures):
        path, solid = folder / options.pop("path"), solid_of(options["name"])
        field = staged(read_vtu(folder / MESHES[solid]), stagings.get(solid, Staging()))
        Scene(result, {solid: field}, **options).save(path)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
