"""Exports every ready spring, seeded odd ones and the largest ones as STEP, and reads them back."""

import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import click

from springfea.errors import InputError
from springfea.inputs.spring_files import Source
from validation.parts.trial import ACCEPTED, Trial, trial
from validation.parts.variants import FAMILIES, LARGEST, variant

READY = Path(__file__).parents[2] / "geometries"
SEED = 1
VARIANTS = 12
"""In each family."""
_MESH_SIZES = (0.6, 0.3, 0.1)
"""Over the section's size. The triangles of turns that touch can cross on a coarse mesh."""


@dataclass
class Group:
    """`larger` counts the parts with a note that they are larger than stated."""

    trials: list[Trial] = field(default_factory=list)
    refused: int = 0
    larger: int = 0
    misses: list[str] = field(default_factory=list)

    def add(self, name: str, source: Source, path: Path, *, meshed: bool) -> None:
        """Try one spring."""
        try:
            done = _meshed(source, path) if meshed else trial(source, path)
        except InputError as refusal:
            self.refused += 1
            print(f"{name} is refused: {refusal}".replace("\n", " "), file=sys.stderr)
            return
        except Exception as error:  # gmsh raises no narrower type
            self.misses.append(f"{name}: {error}")
            return
        if not all(solid.is_closed for solid in done.solids):
            self.misses.append(f"{name}: not closed")
        if any("The part's" in note for note in done.notes):
            self.larger += 1
            return
        self.trials.append(done)
        if max(done.volume_error, done.size_error) > ACCEPTED:
            errors = f"volume {done.volume_error:.2%}, size {done.size_error:.2%}"
            self.misses.append(f"{name}: {errors}")

    def row(self, name: str) -> str:
        """With the worst of each figure, among the parts that are as stated."""
        counts = f"{len(self.trials)} | {self.larger} | {self.refused}"
        if not self.trials:
            return f"| {name} | {counts} | | | | |"
        figures = (
            f"{100 * max(own.volume_error for own in self.trials):.2f} %",
            f"{100 * max(own.size_error for own in self.trials):.2f} %",
            f"{max(own.seconds for own in self.trials):.1f} s",
            f"{max(own.file_size for own in self.trials) / 1e6:.2f} MB",
        )
        return f"| {name} | {counts} | {' | '.join(figures)} |"


def _meshed(source: Source, path: Path) -> Trial:
    cause = "its tetrahedra do not fill it"
    for size in _MESH_SIZES:
        try:
            done = trial(source, path, size)
        except Exception as error:
            if type(error) is not Exception:  # not from gmsh
                raise
            cause = str(error)
            continue
        if done.is_meshed:
            return done
    raise RuntimeError(f"not meshed: {cause}")


def _springs(seed: int, variants: int) -> Iterator[tuple[str, dict[str, Source]]]:
    yield "ready files", {path.stem: path for path in sorted(READY.glob("*.toml"))}
    for family in FAMILIES:
        yield family, {f"{family} {n}": variant(family, n, seed) for n in range(variants)}
    for name, source in LARGEST.items():
        yield name, {name: source}


@click.command()
@click.option("--seed", default=SEED)
@click.option("--variants", default=VARIANTS, help="In each family.")
@click.option("--mesh/--no-mesh", default=True, help="Also mesh all but the largest.")
def main(seed: int, variants: int, mesh: bool) -> None:
    """Print the worst figures of each group, and fail if a part is wrong."""
    print("| springs | as stated | larger | refused | volume | size | time | file |")
    print("| --- |" + " ---: |" * 7)
    misses = []
    with tempfile.TemporaryDirectory() as folder:
        for title, sources in _springs(seed, variants):
            group = Group()
            for name, source in sources.items():
                path = Path(folder) / "part.step"
                group.add(name, source, path, meshed=mesh and name not in LARGEST)
            print(group.row(title), flush=True)
            misses += group.misses
    sys.exit("\n".join(["Missed:", *misses]) if misses else 0)


if __name__ == "__main__":
    main()
