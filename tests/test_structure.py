"""Rules of the layout that import contracts cannot state."""

import ast
import re
from dataclasses import replace

import pytest

import springfea
from springfea.compare.pairing import pairings_of
from springfea.fem.solid.solid import Solid
from springfea.fem.solid.solution import Solution
from springfea.kinds import kind_names, load_kind
from tests.helpers import READY, ROOT, changed, ready

SOURCE = ROOT / "springfea"


def compared_strings(path):
    """Every string literal that takes part in a comparison or a match, with its line."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Compare | ast.MatchValue):
            for part in ast.walk(node):
                if isinstance(part, ast.Constant) and isinstance(part.value, str):
                    yield part.value, part.lineno


def places_that_compare(words, paths):
    return [
        f"{path.relative_to(ROOT)}:{line}"
        for path in paths
        for text, line in compared_strings(path)
        if text in words
    ]


def test_nothing_outside_the_kinds_branches_on_a_kind():
    outside = [path for path in SOURCE.rglob("*.py") if SOURCE / "kinds" not in path.parents]
    assert places_that_compare(kind_names(), outside) == []


def test_nothing_reads_meaning_out_of_the_name_of_a_result():
    paths = [path for layer in ("compare", "output") for path in (SOURCE / layer).rglob("*.py")]
    assert places_that_compare(("stress", "_range"), paths) == []


def test_reading_a_spring_file_meshes_and_solves_nothing(monkeypatch):
    def refuse(*arguments, **named):
        raise AssertionError("FE ran")

    monkeypatch.setattr(Solid, "__init__", refuse)
    monkeypatch.setattr(Solution, "__init__", refuse)
    files = [path for path in READY.glob("*.toml") if "[design]" not in path.read_text("utf-8")]
    assert {springfea.load_case(path).kind for path in files} == set(kind_names())
    with pytest.raises(AssertionError, match="FE ran"):
        springfea.verify(READY / "compression-textbook.toml")


def test_an_assumed_pitch_is_solved_for_only_when_it_is_asked_for(monkeypatch):
    source = changed("compression-textbook", spring={"free_length": None, "pitch": None})
    with monkeypatch.context() as patched:
        patched.setattr(Solid, "__init__", None)
        case = springfea.load_case(source)
    result = springfea.verify(case)
    assert case.inputs["spring"]["pitch"] == result.inputs["spring"]["pitch"]
    assert springfea.verify(replace(case, name="copy")).notes == result.notes


@pytest.mark.parametrize("name", kind_names())
def test_no_two_results_of_a_kind_share_a_flat_name(name):
    pairings = pairings_of(load_kind(name)).values()
    flat_names = [flat for pairing in pairings for flat in pairing.names.values()]
    assert len(flat_names) == len(set(flat_names))


def test_two_models_each_give_a_rate():
    result = ready("torsion", "mounted")
    ideal, mounted = result.estimate("rate"), result.estimate("rate", "mounted")
    assert (ideal.model, mounted.model) == ("ideal", "mounted")
    assert ideal.value != mounted.value
    assert (result.fe["rate"], result.fe["mounted_rate"]) == (ideal, mounted)
    assert result.to_dict()["quantities"]["mounted_rate"]["name"] == "rate"
    with pytest.raises(KeyError):
        result.estimate("rate", "modes")


def test_every_path_in_the_architecture_page_exists():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    page = page.partition("## What a release promises")[0]
    paths = set(re.findall(r"`((?:[a-z_]+/)+[a-z_]*(?:\.py)?)`", page))
    assert len(paths) > 20
    assert [
        path for path in paths if not ((SOURCE / path).exists() or (ROOT / path).exists())
    ] == []
