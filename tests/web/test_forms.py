"""A form means what the file means, and an error finds its field."""

import tomllib

import pytest

import springfea
from springfea.inputs.keys import Key
from springfea.inputs.units import LENGTH
from springfea.kinds import kind_names, load_kind, template_of
from springfea.output.spring_files import toml_of
from springfea.output.text import key_values
from springfea.web.forms.catalogue import catalogue_of_forms
from springfea.web.forms.documents import FieldError, document_of, placed
from springfea.web.forms.filling import texts_of
from springfea.web.forms.layouts import keys_by_path
from springfea.web.forms.texts import value_of
from springfea.workflows.design import sizings
from springfea.workflows.reading import SPECS, case_as_read
from tests.helpers import READY, ROOT, ready

STORED = ROOT / "tests" / "release" / "stored"
FILES = [*READY.glob("*.toml"), *(STORED / "springs").glob("*.toml")]


def read(path):
    return tomllib.loads(path.read_text(encoding="utf-8"))


def start_of(kind):
    return texts_of(tomllib.loads(template_of(kind)))


def error_of(texts):
    with pytest.raises(FieldError) as caught, placed(texts):
        case_as_read(document_of(texts))
    return caught.value


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_file_that_is_opened_and_saved_is_the_same_spring(path):
    saved = tomllib.loads(toml_of(document_of(texts_of(read(path)))))
    before, after = case_as_read(read(path)), case_as_read(saved)
    assert (after.kind, after.name, after.units) == (before.kind, before.name, before.units)
    for case in (before, after):
        for entries in case.inputs.values():
            entries.pop("kind", None)  # as the file spells it
    assert after.inputs == before.inputs
    assert (after.hand, after._precisions) == (before.hand, before._precisions)


def test_other_names_go_into_the_fields_of_their_keys():
    document = {
        "material": "music wire",
        "spring": {
            "Type": "Druckfeder",
            "d": 2,
            "OD (mm)": 18,
            "nt": 10,
            "ends": "Closed & Ground",
        },
        "load": {"F1": 25, "F2": "75 N"},
    }
    assert texts_of(document) == {
        "spring.kind": "compression",
        "spring.wire_diameter": "2",
        "spring.outer_diameter": "18 mm",
        "spring.total_coils": "10",
        "spring.ends": "squared-ground",
        "material.name": "music wire",
        "load.min_force": "25",
        "load.force": "75 N",
    }


def test_a_file_with_an_unknown_key_opens_with_the_error_at_that_key():
    document = read(READY / "compression-latch.toml")
    document["spring"] |= {"colour": "red", "d": document["spring"].pop("wire_diameter")}
    texts = texts_of(document)
    assert (error_of(texts).places, texts["spring.wire_diameter"]) == (["spring.colour"], "0.055")


@pytest.mark.parametrize(
    "document",
    [{}, {"spring": {"kind": "banana"}}, {"spring": {"kind": "disc"}, "extras": {"a": 1}}],
)
def test_a_file_that_no_form_fits_is_refused(document):
    with pytest.raises(springfea.InputError, match="\n"):
        texts_of(document)


@pytest.mark.parametrize("kind", kind_names())
def test_every_key_has_a_field_and_a_bad_value_is_shown_there(kind):
    form = next(own for own in catalogue_of_forms()["kinds"] if own["name"] == kind)
    paths = {f"{own['table']}.{field['name']}" for own in form["layout"] for field in own["fields"]}
    spec = SPECS.load(kind)
    for table, keys in spec.tables.items():
        table = kind if table == "spring" and not spec.fits_a_row else table
        assert {f"{table}.{key}" for key in keys if key not in ("kind", "file")} <= paths
    start = start_of(kind)
    for path, key in keys_by_path(start).items():
        is_unstated = (
            path.startswith("tolerances") and path.replace("tolerances", "spring") not in start
        )
        if (key.dimension or key.choices or key.flag) and not is_unstated:
            assert error_of(start | {path: "banana"}).places[:1] == [path]


def test_a_conflict_names_both_fields_and_a_gap_the_empty_one():
    start = start_of("compression")
    conflict = error_of(start | {"spring.outer_diameter": "60"})
    assert set(conflict.places) == {"spring.mean_diameter", "spring.outer_diameter"}
    del start["spring.wire_diameter"]
    assert error_of(start).places == ["spring.wire_diameter"]
    del start["material.name"]
    assert error_of(start).places == ["material.name"]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("10, 8", [10, 8]),
        ("10,8,6", [10, 8, 6]),
        ("[10,8]", [10, 8]),
        ("6,5; 5", ["6,5", 5]),
        ("6,5, 5", ["6,5", 5]),
        ("1 1/2 in", "1 1/2 in"),
        ('"5 mm"', "5 mm"),
        ("2.00", "2.00"),
        ("1e3", 1000.0),
    ],
)
def test_a_list_is_read_as_it_is_typed(text, value):
    assert value_of(text, Key(LENGTH, many=True)) == value


@pytest.mark.parametrize("text", ["40,40", "100 100", "1, 2 in"])
def test_a_list_with_two_readings_is_refused(text):
    with pytest.raises(springfea.InputError):
        value_of(text, Key(LENGTH, many=True))


def test_a_name_stays_text_in_a_saved_file():
    name = 'a "b" \\ [spring] # 5'
    texts = start_of("disc") | {"name": name, "spring.Wire Dia. = 1": "2"}
    saved = tomllib.loads(toml_of(document_of(texts)))
    assert (saved["name"], saved["spring"]["Wire Dia. = 1"]) == (name, 2)


@pytest.mark.parametrize("name", ["compression-latch", "extension", "torsion", "disc", "spiral"])
def test_the_formulas_that_answer_first_are_those_that_fe_is_then_shown_beside(name):
    result, case = ready(name), case_as_read(read(READY / f"{name}.toml"))
    kind = load_kind(case.kind)
    first = key_values.formula_cells(
        case.problem, kind.calculate(case.problem).sheet, kind.appearance
    )
    later = key_values.rows(result, key_values.names(result))
    assert len(first) >= 3
    assert {(row[0], row[3], row[5]) for row in first} <= {
        (row[0], row[3], row[5]) for row in later
    }


@pytest.mark.parametrize("kind", sizings())
def test_the_requirements_that_a_form_starts_from_can_be_met(kind):
    form = next(own for own in catalogue_of_forms()["kinds"] if own["name"] == kind)
    assert springfea.design(document_of(form["design"]["start"])).met is True
