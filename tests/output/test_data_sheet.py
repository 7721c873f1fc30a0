"""What leads the report: the three answers, the load diagram, and one screen or page for all."""

import re

import pytest

import springfea
from springfea.output.plots.load_diagram import diagram_of
from springfea.output.text.answers import answers
from tests.helpers import changed, document, ready
from validation.server import chromium

COIL = {"wire_diameter": 5, "mean_diameter": 40, "active_coils": 8, "free_length": 100}
RATE = 80000 * 5**4 / (8 * 40**3 * 8)
"""Of COIL, by the textbook. FE is within 0.5 % of it."""


def answers_to(source):
    return {one.question: (one.words, one.tone) for one in answers(springfea.verify(source))}


def test_right_arithmetic_by_a_poor_formula_gets_two_different_answers():
    found = answers_to(
        document("compression", load={"force": 400}, hand={"shear_stress": 326}, **COIL)
    )
    assert found == {
        "Your arithmetic": ("right", "good"),
        "Against FE": ("1 of 1 off", "bad"),
        "Strength": ("not judged", "open"),
    }


def test_a_slip_that_fe_cannot_see_is_still_wrong():
    found = answers_to(changed("compression-valve", hand={"index": 7}))
    assert (found["Your arithmetic"], "Against FE" in found) == (("1 of 1 wrong", "bad"), False)


def test_nothing_is_green_where_no_model_applies():
    source = changed("spiral", load={"torque": "3 Nm"}, material={"yield_strength": 3000})
    source["spring"]["turns"] = 15
    result = springfea.verify(source | {"hand": {"bending_stress": 1800}}, accuracy=0.05)
    assert result.applicable("bending_stress").outside
    assert [one.tone for one in answers(result)[1:]] == ["open"] * 3
    assert (diagram_of(result).outside, diagram_of(result).marks) == (True, ())


def test_the_diagram_has_both_working_points_and_solid():
    result = springfea.verify(
        document("compression", load={"force": 400, "min_force": 100}, **COIL)
    )
    points = [value for mark in diagram_of(result).marks for value in (mark.travel, mark.effort)]
    assert points == pytest.approx([100 / RATE, 100, 400 / RATE, 400, 50, 50 * RATE], rel=0.005)
    assert result.details["extent"] == {"free_length": 100, "pulled": False}


def test_past_solid_the_line_rises_to_the_load_and_the_answers_point_to_a_warning():
    result = springfea.verify(document("compression", "A228", {"force": 5000}, **COIL))
    path = diagram_of(result).path
    assert (*path.travels[-2:], path.efforts[-1]) == pytest.approx((50, 50, 5000))
    assert answers(result)[-1].question == "Warning"


def test_an_extension_spring_starts_at_its_initial_tension():
    path = diagram_of(ready("extension")).path
    assert (path.travels[0], path.efforts[0]) == pytest.approx((0, 15))


def test_the_line_of_an_assembly_bends_where_the_shorter_spring_is_reached():
    diagram = diagram_of(ready("assembly-nested"))
    outer, inner = 77200 * 6**4 / (8 * 42**3 * 6), 77200 * 4**4 / (8 * 28**3 * 9)
    kink = list(diagram.path.travels).index(5)
    assert diagram.path.efforts[kink] == pytest.approx(5 * outer, rel=0.01)
    assert diagram.marks[0].travel == pytest.approx(
        5 + (500 - 5 * outer) / (outer + inner), rel=0.01
    )


@pytest.mark.xdist_group("pictures")
def test_the_data_sheet_is_the_first_screen_and_the_first_page(tmp_path):
    assert ready("compression-valve").save(tmp_path) == []
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto((tmp_path / "report.html").as_uri())
        page.wait_for_selector("canvas[data-ready]", timeout=120_000)
        for part in (".verdict", "canvas", ".part-drawing svg", ".part-diagram img", ".values"):
            box = page.locator(part).first.bounding_box()
            assert 50 < box["height"] < 768 - box["y"], part
        assert page.locator("details[open]").count() == 0
        pages = len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="A4")))
        assert pages > 4, "the folds are opened for printing"
        page.evaluate("document.querySelector('.folds').remove()")
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter"))) == 1
