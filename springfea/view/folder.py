"""Writing a folder of results."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from springfea.compare.record import Record
from springfea.fem.field import Field
from springfea.view.renderer import NO_RENDERER, rendering
from springfea.view.saved import MESHES

REPORT, SECTION, CURVES = "report.html", "section.png", "curves.png"
PICTURES = {"ideal": "stress.png", "mounted": "mounted.png"}


def write_results(record: Record, solids: Mapping[str, Field], stage: Path, folder: Path) -> list[str]:
    """Write into `stage`, which is to replace the files in `folder`. Returns a message if no picture could be made."""
    options: dict[str, dict[str, Any]] = {
        "ideal": {"scale": 0, "cut": 0.75 if record.kind == "disc" else 1},
        "mounted": {"name": "mounted"},
    }
    wanted = [{"path": PICTURES[name], **options[name]} for name in PICTURES if name in solids]
    with rendering(record, solids, stage, wanted):
        from springfea.view import plotting, report

        plots = report.plots(record, solids)
        for name, group in ((SECTION, "section"), (CURVES, "curves")):
            if plots[group]:
                plotting.save_sheet(plots[group], stage / name)
        parts = report.parts(record, solids, plots)
    drawn = [stage / picture["path"] for picture in wanted if (stage / picture["path"]).exists()]
    (stage / REPORT).write_text(report.page(record, parts, drawn), encoding="utf-8")
    for name in (*MESHES.values(), *PICTURES.values(), SECTION, CURVES):
        if not (stage / name).exists() and (folder / name).is_file():
            (folder / name).unlink()  # it would show another spring
    return [f"{PICTURES['ideal']} was not drawn: {NO_RENDERER}"] * (len(drawn) < len(wanted))
