"""The result of `verify`, which can be shown, saved, exported and loaded again."""

import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from springfea.arrays import Floats
from springfea.compare.result import Result, plain
from springfea.errors import InputError, quote
from springfea.fem.bodies import AnyBody
from springfea.fem.field import Field, field_of
from springfea.inputs.document import located
from springfea.inputs.spec import AnyCase
from springfea.kinds import kind_names, load_kind
from springfea.output.exports import case_writer, check_suffix, needs_solve, result_writer
from springfea.output.files.seals import seal
from springfea.output.saved import MESHES, SavedMesh, identity_of, read_result
from springfea.system.threads import one_thread
from springfea.workflows.reading import SPECS

if TYPE_CHECKING:
    from springfea.descriptions.staging import Staging
    from springfea.output.files.claims import OutputFile, OutputFolder

Place = str | os.PathLike[str]


class Solids(Mapping[str, Field]):
    """The mesh and fields of each analysis that has a solid, made when they are first wanted.

    A source is the bodies, a function that solves for them, or a saved file. `stagings` are those
    that were saved with the files.
    """

    def __init__(
        self,
        sources: Mapping[str, tuple[AnyBody, ...] | Callable[[], tuple[AnyBody, ...]] | SavedMesh],
        stagings: "Mapping[str, Staging] | None" = None,
    ) -> None:
        self.sources, self.stagings = sources, stagings or {}
        self._made: dict[str, Field] = {}

    def __getitem__(self, name: str) -> Field:
        if name not in self._made:
            source = self.sources[name]
            if isinstance(source, SavedMesh):
                self._made[name] = source.read()
            else:
                self._made[name] = field_of(source() if callable(source) else source)
        return self._made[name]

    def __contains__(self, name: object) -> bool:
        return name in self.sources

    def __iter__(self) -> Iterator[str]:
        return iter(self.sources)

    def __len__(self) -> int:
        return len(self.sources)


@dataclass(frozen=True, repr=False)
class Verification(Result):
    """FE values with their errors (`fe`), and formulas and hand values against them (`checks`)."""

    _solids: Solids = field(default_factory=lambda: Solids({}), compare=False)
    _case: AnyCase | None = field(default=None, compare=False, kw_only=True)

    def __post_init__(self) -> None:
        """A result of format 1 does not say what its quantities are, or how it is drawn."""
        if self.quantities or self.kind not in kind_names():
            return
        kind, quantities = load_kind(self.kind), SPECS.load(self.kind).results
        object.__setattr__(self, "quantities", {name: quantities[name] for name in self.estimates})
        object.__setattr__(self, "appearance", kind.appearance)
        if self.inputs:
            details = {**kind.missing_details({"inputs": self.inputs}), **self.details}
            object.__setattr__(self, "details", plain(details))

    def __str__(self) -> str:
        from springfea.output.text.table import table

        return table(self)

    __repr__ = __str__

    def save(self, folder: Place) -> list[str]:
        """Write result.json, result.vtu, staging.json, the pictures and report.html.

        Returns what could not be drawn. An earlier result is replaced. Any other file of one of
        those names is an InputError.
        """
        from springfea.output.folder import claim_results

        with claim_results(Path(folder)) as output:
            return save_to(self, output)

    def export(self, path: Place) -> None:
        """Write the solid as .vtu, .msh, .stl or .inp (a CalculiX deck), by the extension.

        As .step or .stp, write the part as it is made; as .svg, its drawing.

        An earlier export is replaced. Any other file of that name is an InputError.
        """
        from springfea.output.files.single_files import claim_export

        check_suffix(Path(path))
        with claim_export(Path(path)) as output:
            export_to(self, output)

    def plot(
        self,
        field: str | None = None,
        *,
        scale: float | None = None,
        cut: float = 1.0,
        edges: bool = False,
        screenshot: Place | None = None,
    ) -> Any:
        """Show a field in a window; or write it to a PNG file; or, in a notebook, return it.

        `scale` multiplies the deformation, and is chosen if None. `cut` is the part of the wire
        that is shown.
        """
        from springfea.output.scenes.showing import prepare, show

        options = {"name": field, "scale": scale, "cut": cut, "edges": edges}
        with prepare(options, None if screenshot is None else Path(screenshot)) as output:
            return show(self, self._staged, options, output)

    def to_pyvista(self, analysis: str = "ideal") -> Any:
        """The solid as a pyvista UnstructuredGrid of 27-node hexahedra, in mm and MPa.

        It has the arrays of result.vtu. `analysis` may also be "modes" or "mounted", if solved.
        """
        from springfea.output.scenes.grids import grid_of

        return grid_of(self._solid(analysis))

    def to_skfem(self) -> tuple[Any, Floats]:
        """A scikit-fem `Basis` of vector 27-node hexahedra, and the displacement on it, in mm.

        It is the solution of the default model, evaluated at the nodes.
        """
        from springfea.fem.stock.bases import MOST_ELEMENTS, with_displacement

        solid = self._solid("ideal")
        if len(solid.cells) > MOST_ELEMENTS:
            raise InputError(
                f"The solid has {len(solid.cells):,} elements. A scikit-fem basis on over "
                f"{MOST_ELEMENTS:,} takes too much memory.\n"
                "Verify a spring of fewer turns, or use to_pyvista()."
            )
        return with_displacement(solid.points, solid.cells, solid.point_data["displacement"])

    def _solid(self, analysis: str) -> Field:
        if analysis not in self._solids:
            cure = f"It has: {', '.join(self._solids)}." if self._solids else "Verify its file."
            raise InputError(f"This result has no solid of the analysis {quote(analysis)}.\n{cure}")
        return self._solids[analysis]

    def _repr_html_(self) -> str:
        from springfea.output.report.pages import summary

        return summary(self)

    @property
    def _staged(self) -> Mapping[str, Field]:
        """The solids, each with what a picture shows round it."""
        from springfea.workflows.staging import StagedSolids

        return StagedSolids(self, self._case, self._solids, self._solids.stagings)

    @property
    def _bodies(self) -> tuple[AnyBody, ...]:
        bodies = self._solids.sources.get("ideal")
        if not isinstance(bodies, tuple):
            raise InputError(
                "A saved or partial result has no supports and loads to export.\n"
                "Verify the spring file."
            )
        return bodies


def save_to(result: Verification, output: "OutputFolder") -> list[str]:
    """`Verification.save`, for a folder that was claimed before solving."""
    from springfea.output.drawing import drawing_svg
    from springfea.output.folder import write_results

    drawing = drawing_svg(result._case) if result._case else ""
    return write_results(result, result._staged, output, drawing)


def export_to(result: Verification, output: "OutputFile") -> None:
    """`Verification.export`, for a file that was claimed before solving."""
    if needs_solve(output.path):
        write = result_writer(output.path)
        with output.writing() as scratch:
            write(result, result._bodies, scratch)
            seal(scratch)
    elif result._case is None:
        raise InputError(
            "A saved result has no part or drawing to export.\nExport the spring file."
        )
    else:
        export_case_to(result._case, output)


def export_case_to(case: AnyCase, output: "OutputFile") -> tuple[str, ...]:
    """Write a completed case in a format that needs no solve. Returns the writer's notes."""
    write = case_writer(output.path)
    with output.writing() as scratch, located(case.source):
        notes = write(case, scratch)
        seal(scratch)
    return notes


def plot_to(
    result: Verification, options: Mapping[str, object], screenshot: "OutputFile | None"
) -> None:
    """`Verification.plot`, for a window or a screenshot that was prepared before solving."""
    from springfea.output.scenes.showing import show

    show(result, result._staged, options, screenshot)


def model_for_browser(result: Verification) -> dict[str, Any] | None:
    """The data that the viewer's `showModel` takes, ready for JSON. None without a solid."""
    from springfea.output.report.browser_model import browser_model

    source = result._solids.sources.get("ideal")
    is_missing = source is None or (isinstance(source, SavedMesh) and not source.path.exists())
    if is_missing or not result.has_stress:
        return None
    with one_thread():
        return browser_model(result, result._staged)


def load_result(folder: Place) -> Verification:
    """A result that `save` or `verify --out` wrote.

    A mesh or a staging that belongs to another result is an InputError.
    """
    from springfea.output.saved_staging import read_stagings

    data = read_result(Path(folder))
    result, identity = Verification.from_dict(data), identity_of(data)
    paths = {name: Path(folder) / file for name, file in MESHES.items()}
    meshes = {
        name: SavedMesh(path, result, identity)
        for name, path in paths.items()
        if name == "ideal" or path.exists()
    }
    for mesh in meshes.values():
        mesh.check_mark()
    return replace(result, _solids=Solids(meshes, read_stagings(Path(folder), identity)))
