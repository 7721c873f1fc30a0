"""Every example in the docs runs, and what a page shows as output is real."""

import re
import shlex
import subprocess
import sys

import pytest

import springfea
from springfea.hand.sizing.brief import COMMON_KEYS
from springfea.inputs.grades import all_grades
from springfea.inputs.grades.entries import GRADE_KEYS
from springfea.workflows.design import sizings
from springfea.workflows.reading import SPECS
from tests.helpers import ROOT, command

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def shell(line, folder):
    """Testing is the CI's own, and serving has its own tests. The rest runs through this Python."""
    words = shlex.split(line, comments=True)
    if words[0] not in ("springfea", "./run") or words[1] in ("test", "serve"):
        return ""
    arguments = words[1 : words.index(">")] if ">" in words else words[1:]
    done = command(
        *(ROOT / word if word.startswith("geometries/") else word for word in arguments), cwd=folder
    )
    assert done.returncode in (0, 1), done.stderr
    if ">" in words:
        (folder / words[-1]).write_text(done.stdout, encoding="utf-8")
    return done.stdout


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if "```" in page.read_text(encoding="utf-8")],
    ids=lambda page: page.name,
)
def test_examples(page, tmp_path):
    output = ""
    for language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language in ("toml", "csv"):
            path = tmp_path / re.match(r"# ([\w.-]+)", text)[1]
            with path.open("a", encoding="utf-8") as stream:
                stream.write(text)
            assert "[spring]" not in text or springfea.verify(path, accuracy=0.1).fe
        elif language == "sh":
            output = "".join(shell(line, tmp_path) for line in text.splitlines())
        elif language == "python":
            subprocess.run([sys.executable, "-c", text], cwd=tmp_path, check=True)
        else:
            assert set(text.splitlines()) - {"..."} <= set(output.splitlines())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_key_and_result_is_documented():
    files, commands, working = (
        (ROOT / "docs" / name).read_text(encoding="utf-8")
        for name in ("spring-files.md", "commands.md", "hand-calculations.md")
    )
    commands += working
    for spec in SPECS.all():
        for table, keys in spec.tables.items():
            assert [
                key for key in keys if f"`{key}`" not in (commands if table == "hand" else files)
            ] == []
    design_keys = [COMMON_KEYS, *(sizing.keys for sizing in sizings().values())]
    assert [key for keys in design_keys for key in keys if f"`{key}`" not in files] == []


def test_the_tabled_strengths_are_those_of_the_code():
    rows = (ROOT / "docs" / "materials.md").read_text(encoding="utf-8").splitlines()
    for grade in all_grades():
        for fit in grade.strength:
            if fit.exponent or fit.per_decade:
                row = next(row for row in rows if re.match(rf"\| (\w+, )?{grade.name}\b", row))
                figures = {fit.coefficient, fit.exponent or fit.per_decade, fit.largest}
                assert figures <= set(map(float, re.findall(r"\d[\d.]*", row)))


def test_every_material_and_key_of_a_materials_file_is_documented():
    page = (ROOT / "docs" / "materials.md").read_text(encoding="utf-8")
    assert [grade.name for grade in all_grades() if grade.name not in page] == []
    assert [key for key in GRADE_KEYS if f"`{key}`" not in page] == []
