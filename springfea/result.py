"""The result of `verify`, and what can be done with it: show it, save it, export it, and load it again."""

import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from springfea.compare.record import Record
from springfea.errors import InputError
from springfea.fem.field import Body, Field, field_of
from springfea.files import replacing, staging
from springfea.view.text import table

Place = str | os.PathLike[str]


class Solids(Mapping[str, Field]):
    """The mesh and fields of each analysis that has a solid, made when they are first wanted.

    A source is the bodies, a function that solves for them, or a saved file.
    """

    def __init__(self, sources: Mapping[str, tuple[Body, ...] | Callable[[], tuple[Body, ...]] | Path]) -> None:
        self.sources = sources
        self._made: dict[str, Field] = {}

    def __getitem__(self, name: str) -> Field:
        from springfea.exports.vtu import read_vtu

        if name not in self._made:
            source = self.sources[name]
            self._made[name] = (
                read_vtu(source) if isinstance(source, Path) else field_of(source() if callable(source) else source)
            )
        return self._made[name]

    def __contains__(self, name: object) -> bool:
        return name in self.sources

    def __iter__(self) -> Iterator[str]:
        return iter(self.sources)

    def __len__(self) -> int:
        return len(self.sources)


@dataclass(frozen=True, repr=False)
class Verification(Record):
    """FE values with their errors (`fe`), and formulas and hand values held against them (`checks`)."""

    _solids: Solids = field(default_factory=lambda: Solids({}), compare=False)

    def __str__(self) -> str:
        return table(self)

    __repr__ = __str__

    def save(self, folder: Place) -> list[str]:
        """Write result.json, result.vtu, the pictures and report.html. Returns what could not be drawn."""
        from springfea.view.folder import write_results

        with staging(Path(folder)) as stage:
            return write_results(self, self._solids, stage, Path(folder))

    def export(self, path: Place) -> None:
        """Write the solid as .vtu, .msh, .stl or .inp (a CalculiX deck), by the extension."""
        from springfea.exports import writer_for

        write = writer_for(Path(path))
        with replacing(Path(path)) as scratch:
            write(self, self._bodies, scratch)

    def plot(
        self, field: str | None = None, *, scale: float | None = None, cut: float = 1.0, edges: bool = False,
        screenshot: Place | None = None,
    ) -> Any:  # fmt: skip
        """Show a field in a window; or write it to a PNG file; or, in a notebook, return it as a picture.

        `scale` multiplies the deformation, and is chosen if None. `cut` is the part of the wire that is shown.
        """
        from springfea.view.showing import show

        options = {"name": field, "scale": scale, "cut": cut, "edges": edges}
        return show(self, self._solids, options, None if screenshot is None else Path(screenshot))

    def _repr_html_(self) -> str:
        from springfea.view.report import summary

        return summary(self)

    @property
    def _bodies(self) -> tuple[Body, ...]:
        bodies = self._solids.sources.get("ideal")
        if not isinstance(bodies, tuple):
            raise InputError("A saved or partial result has no supports and loads to export.\nVerify the spring file.")
        return bodies


def load_result(folder: Place) -> Verification:
    """A result that `save` or `verify --out` wrote."""
    from springfea.view.saved import MESHES, read_result

    files = {name: Path(folder) / file for name, file in MESHES.items()}
    solids = Solids({name: path for name, path in files.items() if name == "ideal" or path.exists()})
    return replace(Verification.from_dict(read_result(Path(folder))), _solids=solids)
