"""`export_spring`: from a spring to a file for another program."""

from pathlib import Path

from springfea.compare.models import Progress
from springfea.inputs.spec import AnyCase
from springfea.inputs.spring_files import Source
from springfea.output.exports import check_suffix, needs_solve
from springfea.output.files.single_files import claim_export
from springfea.workflows.reading import case_as_read, completed
from springfea.workflows.verification import Place, export_case_to, export_to
from springfea.workflows.verify import verify


def export_spring(
    source: AnyCase | Source,
    path: Place,
    accuracy: float = 0.003,
    progress: Progress | None = None,
) -> list[str]:
    """Write a spring in the format that the path's extension names.

    `source` is as for `verify`. The spring is solved, to this `accuracy`, only for a format that
    holds a mesh. An earlier export is replaced. Any other file of that name is an InputError.

    Returns notes on where a part departs from what the source states.
    """
    path = Path(path)
    check_suffix(path)
    case = case_as_read(source)
    with claim_export(path) as output:
        if needs_solve(output.path):
            export_to(verify(case, accuracy, progress=progress), output)
            return []
        if progress:
            progress(f"Writing {path.name}")
        made = completed(case)
        assumptions = [note for note in made.notes if note not in case.notes]
        return [*assumptions, *export_case_to(made, output)]
