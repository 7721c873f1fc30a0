"""Measuring one process with all its children."""

import contextlib
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

ROOT = Path(__file__).parent.parent.parent
_NOT_INHERITED = ("OPENBLAS_NUM_THREADS", "PYTHONDONTWRITEBYTECODE")
"""An installed package has its bytecode compiled."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.{1 if self.seconds >= 1 else 2}f} s, {self.megabytes:.0f} MB"


def at_most(value: float, budget: float, digits: int = 1) -> str:
    """The value, marked if it is past its budget."""
    return f"{value:.{digits}f}" + (" **missed**" if value > budget else "")


def at_least(value: float, goal: float) -> str:
    """The value, marked if it is short of its goal."""
    return f"{value:.{0 if value >= 100 else 1}f}" + (" **missed**" if value < goal else "")


def measure(
    command: list[Any], folder: Path, repeats: int = 1, statuses: tuple[int, ...] = (0, 1)
) -> Cost:
    """The quickest of some runs.

    Memory is the resident peak: the kernel's own, or the sampled sum with children.
    """
    return min(
        (_once(list(map(str, command)), folder, statuses) for _ in range(repeats)),
        key=lambda cost: cost.seconds,
    )


def _once(command: list[str], folder: Path, statuses: tuple[int, ...]) -> Cost:
    environment = {key: value for key, value in os.environ.items() if key not in _NOT_INHERITED}
    environment["PYTHONPATH"] = str(ROOT)
    if command[0] == "ccx":
        environment["OMP_NUM_THREADS"] = str(os.cpu_count())
    with tempfile.TemporaryFile("w+") as output:
        start, peak, sampled = time.perf_counter(), 0, 0.0
        process = psutil.Popen(
            command, cwd=folder, env=environment, stdout=output, stderr=subprocess.DEVNULL
        )
        while process.poll() is None:
            with contextlib.suppress(psutil.Error, OSError, IndexError):
                status = Path(f"/proc/{process.pid}/status").read_text()
                peak = max(peak, 1024 * int(status.split("VmHWM:")[1].split()[0]))
                if time.perf_counter() > sampled + 1:
                    sampled = time.perf_counter()
                    peak = max(
                        peak,
                        sum(
                            part.memory_info().rss
                            for part in [process, *process.children(recursive=True)]
                        ),
                    )
            time.sleep(0.003)
        seconds = time.perf_counter() - start
        if process.returncode not in statuses:
            raise RuntimeError(f"{' '.join(command)} ended with status {process.returncode}")
        output.seek(0)
        return Cost(seconds, peak / 1e6, output.read())


def springfea(
    folder: Path, *arguments: Any, repeats: int = 1, statuses: tuple[int, ...] = (0, 1)
) -> Cost:
    return measure([sys.executable, "-m", "springfea", *arguments], folder, repeats, statuses)


def verify(folder: Path, document: Mapping[str, Any], *options: Any, repeats: int = 1) -> Cost:
    return springfea(folder, "verify", write(folder, document), "--json", *options, repeats=repeats)


def write(folder: Path, document: Mapping[str, Any]) -> Path:
    tables = (
        line
        for name, table in document.items()
        for line in (f"[{name}]", *(f"{k} = {json.dumps(v)}" for k, v in table.items()))
    )
    (folder / "spring.toml").write_text("\n".join(tables))
    return folder / "spring.toml"


def spring(kind: str, load: Mapping[str, float] | None = None, /, **keys: Any) -> dict[str, Any]:
    material = {"youngs_modulus": 206000, "poisson_ratio": 0.3, "density": 7850}
    return {"spring": {"kind": kind, **keys}, "material": material, "load": load or {"force": 100}}


def coil(turns: float) -> dict[str, Any]:
    return spring(
        "compression", wire_diameter=5, mean_diameter=30, active_coils=turns, helix_angle=10
    )


def hooked(turns: float, hook: str = "loop") -> dict[str, Any]:
    return spring("extension", wire_diameter=2, mean_diameter=16, body_coils=turns, hook=hook)


def spiral(turns: float) -> dict[str, Any]:
    return spring(
        "spiral",
        {"torque": 100},
        width=10,
        thickness=1,
        inner_radius=8,
        outer_radius=8 + 1.5 * turns,
        turns=turns,
    )


def stack(leaves: int) -> dict[str, Any]:
    return spring(
        "leaf",
        {"force": 300 * leaves},
        length=1000,
        width=50,
        thickness=10,
        graduated_leaves=leaves,
    )
