"""The process that draws without a screen: `python -m springfea.view.renderer FOLDER PICTURES`."""

import json
import sys
from pathlib import Path

from springfea.compare.record import Record
from springfea.exports.vtu import read_vtu
from springfea.view.folder import MESH, read_result


def main(folder: Path, pictures: str) -> None:
    from springfea.view.scene import Scene

    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    record, field = Record.from_dict(read_result(folder)), read_vtu(folder / MESH)
    for options in json.loads(pictures):
        path = folder / options.pop("path")
        Scene(record, field, **options).save(path)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
