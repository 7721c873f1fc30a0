"""Running CalculiX, and reading what it prints."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from springfea import Verification
from springfea.arrays import Floats

_BLOCK = re.compile(r"^ (\w+).* for set (\w+) and time.*\n\n((?:.*\S.*\n)+)", re.MULTILINE)


def run_deck(deck: str, threads: int = 1, timeout: float = 3600) -> dict[tuple[str, str], list[Floats]]:
    """The printed tables, by what they hold ("displacements", "forces", "stresses") and set, in the order of time.

    Under ("nodal", "stress") are the stress tables of the result file: node, then xx yy zz xy yz zx.
    """
    with tempfile.TemporaryDirectory() as folder:
        job = Path(folder) / "job.inp"
        job.write_text(deck)
        environment = os.environ | {"OMP_NUM_THREADS": str(threads)}
        done = subprocess.run(
            ["ccx", "job"], cwd=folder, env=environment, capture_output=True, text=True, timeout=timeout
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
        rows = re.findall(r"^ +\d+ +\S+ +\S+ +(\S+) +\S+$", block.split("P A R T I C")[0], re.MULTILINE)
        tables.setdefault(("frequencies", ""), []).append(np.array(rows, dtype=float))
    for block in re.findall(
        r" -4  STRESS.*?\n((?: -1.*\n)+)", re.sub(r"(?m)^ -5.*\n", "", job.with_suffix(".frd").read_text())
    ):
        rows = [[line[3:13], *(line[at : at + 12] for at in range(13, 85, 12))] for line in block.splitlines()]
        tables.setdefault(("nodal", "stress"), []).append(np.array(rows, dtype=float))
    return tables


def exported(result: Verification) -> str:
    with tempfile.TemporaryDirectory() as folder:
        result.export(Path(folder) / "job.inp")
        return (Path(folder) / "job.inp").read_text()


def deck_outcome(result: Verification, tables: dict[tuple[str, str], list[Floats]]) -> tuple[float, float]:
    """What the exported deck gives, and what we give: the travel; or the force, for a disc, whose travel is imposed."""
    if result.kind == "disc":
        parallel = result.inputs["spring"]["parallel"]["value"]
        return -180 * parallel * float(tables["forces", "PLATE"][-1][:, 2].sum()), result.fe["force"].value
    steps = [float(table[0, 1]) for table in tables["displacements", "TRAVEL"]]
    name = next(name for name in ("member_deflections", "rotation", "deflection") if name in result.fe)
    return steps[-1] - sum(steps[:-1]), float(np.ravel(result.fe[name].value)[0])


def principal_stresses(table: Floats) -> Floats:
    """(nodes, 3), rising."""
    return np.linalg.eigvalsh(table[:, 1:][:, [0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(-1, 3, 3))
