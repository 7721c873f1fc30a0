"""Running CalculiX, and reading what it prints."""

import math
import os
import re
import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from springfea import Case, Verification
from springfea.arrays import Floats
from springfea.descriptions.coils import joint_turns
from springfea.fem.bodies import Body
from springfea.fem.measures import measure
from springfea.fem.solid.hexahedra import Fineness
from springfea.geometry.resolution import Resolution
from springfea.workflows.verification import Solids
from validation.meshes import on_mesh

_BLOCK = re.compile(r"^ (\w+).* for set (\w+) and time.*\n\n((?:.*\S.*\n)+)", re.MULTILINE)


def run_deck(
    deck: str, threads: int = 1, timeout: float = 3600
) -> dict[tuple[str, str], list[Floats]]:
    """The printed tables in time order, by content ("displacements", "forces", "stresses") and set.

    Under ("nodal", "stress") are the stress tables of the result file: node, then xx yy zz xy yz
    zx.
    """
    with tempfile.TemporaryDirectory() as folder:
        job = Path(folder) / "job.inp"
        job.write_text(deck)
        environment = os.environ | {"OMP_NUM_THREADS": str(threads)}
        done = subprocess.run(
            ["ccx", "job"],
            cwd=folder,
            env=environment,
            capture_output=True,
            text=True,
            timeout=timeout,
        )
        if done.returncode or "*ERROR" in done.stdout:
            raise RuntimeError(f"CalculiX failed:\n{done.stdout[-2000:]}")
        return read_results(job)


def read_results(job: Path) -> dict[tuple[str, str], list[Floats]]:
    tables: dict[tuple[str, str], list[Floats]] = {}
    printed = job.with_suffix(".dat").read_text()
    for what, name, rows in _BLOCK.findall(printed):
        tables.setdefault((what, name), []).append(np.loadtxt(rows.splitlines(), ndmin=2))
    for block in printed.split("E I G E N V A L U E   O U T P U T")[1:]:
        rows = re.findall(
            r"^ +\d+ +\S+ +\S+ +(\S+) +\S+$", block.split("P A R T I C")[0], re.MULTILINE
        )
        tables.setdefault(("frequencies", ""), []).append(np.array(rows, dtype=float))
    for block in re.findall(
        r" -4  STRESS.*?\n((?: -1.*\n)+)",
        re.sub(r"(?m)^ -5.*\n", "", job.with_suffix(".frd").read_text()),
    ):
        rows = [
            [line[3:13], *(line[at : at + 12] for at in range(13, 85, 12))]
            for line in block.splitlines()
        ]
        tables.setdefault(("nodal", "stress"), []).append(np.array(rows, dtype=float))
    return tables


def exported(result: Verification) -> str:
    with tempfile.TemporaryDirectory() as folder:
        result.export(Path(folder) / "job.inp")
        return (Path(folder) / "job.inp").read_text()


def deck_outcome(
    result: Verification, tables: dict[tuple[str, str], list[Floats]]
) -> tuple[float, float]:
    """The travel by the exported deck, and ours. For a disc, whose travel is imposed, the force."""
    if result.kind == "disc":
        parallel = result.inputs["spring"]["parallel"]["value"]
        return -180 * parallel * float(tables["forces", "PLATE"][-1][:, 2].sum()), result.fe[
            "force"
        ].value
    steps = [float(table[0, 1]) for table in tables["displacements", "TRAVEL"]]
    name = next(
        name for name in ("member_deflections", "rotation", "deflection") if name in result.fe
    )
    return steps[-1] - sum(steps[:-1]), float(np.ravel(result.fe[name].value)[0])


def principal_stresses(table: Floats) -> Floats:
    """(nodes, 3), rising."""
    return np.linalg.eigvalsh(table[:, 1:][:, [0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(-1, 3, 3))


def swept_bodies(result: Verification) -> list[Body]:
    """Those of its default model."""
    return [body for body in result._bodies if isinstance(body, Body)]


def remeshed(
    case: Case[Any], result: Verification, across: int, along: int, run_on: bool = False
) -> Verification:
    """The result with other hexahedra: 4 · `along` layers in a turn, and `along` / 2 in a slice.

    With `run_on`, a cone goes on for half a turn past its large end, so that its grip does not
    disturb the peak there.
    """
    is_longer = run_on and case.kind == "conical"
    if is_longer:
        spring, coil = case.spring, case.spring.coil
        longer = replace(
            coil, turns=coil.turns + 0.5, mean_diameter=coil.mean_diameter - spring.growth
        )
        case = replace(case, spring=replace(spring, coil=longer))
    fineness = Fineness(across, per_turn=4 * along, per_slice=math.ceil(along / 2))
    bodies = [
        replace(body, fineness=fineness, peaks={})
        for body in on_mesh(case, Resolution()).bodies
        if isinstance(body, Body)
    ]
    if is_longer:
        solid = bodies[0].model.solid
        half_turn = solid.distance_at(np.interp(0.5, joint_turns(solid), range(solid.slices + 1)))
        bodies = [replace(bodies[0], left_out=((0, float(half_turn)),))]
    return replace(result, _solids=Solids({"ideal": tuple(bodies)}))


def peak_stress(
    result: Verification, tables: dict[tuple[str, str], list[Floats]], name: str
) -> float:
    """The one body's largest nodal value, without the layers left out or a uniform coil's ends."""
    (body,) = swept_bodies(result)
    bricks, table = body.bricks(), tables["nodal", "stress"][-1]
    layers, counted = bricks.sweep.layers, bricks.counted.copy()
    if body.model.endless:
        counted[: layers // 3] = counted[layers - layers // 3 :] = False
    nodes = np.unique(bricks.sweep.cells().reshape(layers, -1)[counted]) + 1
    return float(measure(name, principal_stresses(table[np.isin(table[:, 0], nodes)])).max())
