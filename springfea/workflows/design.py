"""`design`: from requirements to ranked candidates, the best of them verified by FE."""

import os
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from springfea.compare.models import Progress
from springfea.hand.sizing.brief import Sizing, read_brief
from springfea.hand.sizing.search import best_of
from springfea.inputs.document import located, read_document
from springfea.inputs.keys import plain_keys
from springfea.inputs.material_names import with_files_from
from springfea.inputs.spring_files import Source, read_name
from springfea.kinds import kind_names, load_sizing
from springfea.output.files.seals import sealed_toml
from springfea.output.files.single_files import claim_spring_file
from springfea.output.spring_files import spring_file_of
from springfea.output.text.candidates import candidate_table
from springfea.output.text.summary import summary
from springfea.output.text.table import wrap
from springfea.workflows.design_review import (
    corrected,
    findings,
    is_met,
    refuse_if_against_standard,
)
from springfea.workflows.verification import Verification
from springfea.workflows.verify import verify

MOST_ROUNDS = 4
"""Of sizing, each with one FE check."""


@dataclass(frozen=True)
class Design:
    """The springs that were sized for a brief, and the FE check of the best.

    `candidates` are ranked by weight. Each has its `spring` keys, and `rate`, `stress` and `volume`
    by formula. `spring_file` is the text of the best, and `verification` its result. `findings`
    says how that meets the brief, and `met` whether it does: None if FE cannot tell.
    """

    candidates: tuple[Mapping[str, Any], ...]
    spring_file: str
    verification: Verification
    findings: tuple[str, ...]
    met: bool | None = field(default=None, kw_only=True)

    def __str__(self) -> str:
        rows = candidate_table(self.candidates, self.verification)
        return "\n".join([*rows, "", *map(wrap, self.findings), "", summary(self.verification)])

    def to_dict(self) -> dict[str, Any]:
        """What `design --json` prints."""
        return {"schema": 1} | vars(self) | {"verification": self.verification.to_dict()}

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the best candidate as a spring file."""
        with claim_spring_file(Path(path)) as output:
            output.write_text(self.spring_file)


def design(source: Source, progress: Progress | None = None) -> Design:
    """Size a spring from a requirements file, or a mapping like one.

    If nothing fits, InputError names the conflict.
    """
    if isinstance(source, Mapping):
        document = with_files_from(Path(), source)
    else:
        document = with_files_from(Path(source).parent, read_document(Path(source))[0])
    with located("" if isinstance(source, Mapping) else source):
        top = plain_keys(document, "the file")
        brief = read_brief(top, sizings())
        for rounds_left in reversed(range(MOST_ROUNDS)):
            ranked = best_of(brief.candidates())
            text = spring_file_of(brief, ranked[0], read_name(top))
            result = verify(tomllib.loads(text), progress=progress)
            again = corrected(brief, ranked[0], result)
            if not brief.by_safety or again == brief or not rounds_left or not again.is_feasible():
                break
            brief = again
        refuse_if_against_standard(brief, result)
    rows = tuple(
        {"spring": own.spring, "rate": own.rate, "stress": own.stress, "volume": own.volume}
        for own in ranked
    )
    found = tuple(findings(brief, ranked[0], result))
    return Design(rows, sealed_toml(text), result, found, met=is_met(brief, result))


def sizings() -> dict[str, Sizing]:
    """Of the kinds that can be sized, by name."""
    found = {name: load_sizing(name) for name in kind_names()}
    return {name: sizing for name, sizing in found.items() if sizing}
