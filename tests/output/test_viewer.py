"""The viewer on a page of its own, under a strict content security policy."""

import base64
import io
import json
import re
import subprocess
import sys
from functools import cache

import matplotlib
import numpy as np
import pytest
from PIL import Image

import springfea
from springfea.output.plots.colours import COLOURS
from springfea.output.report.browser_model import viewer_script
from springfea.workflows.verification import Verification, model_for_browser
from tests.helpers import READY, ROOT, document, ready
from validation.server import chromium

pytestmark = pytest.mark.xdist_group("pictures")
FILES = ROOT / "springfea" / "output" / "report" / "page"
PAGE = """<!doctype html><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; style-src 'nonce-a'; script-src 'nonce-a' 'unsafe-eval'">
<style nonce="a">body {{ margin: 0; }} {style}</style><div id="box">{markup}</div>
<script type="module" nonce="a">{script}
window.showModel = showModel;</script>"""
COUNT_BUFFERS = """
window.buffers = 0;
const create = WebGL2RenderingContext.prototype.createBuffer;
WebGL2RenderingContext.prototype.createBuffer = function () {
  window.buffers++;
  return create.call(this);
};"""


@cache
def data_of(name):
    return json.dumps(model_for_browser(ready(name)), allow_nan=False)


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def page(browser, tmp_path):
    """340 pixels wide. It must make no noise and no request."""
    style, markup = ((FILES / name).read_text("utf-8") for name in ("viewer.css", "viewer.html"))
    path, noise = tmp_path / "page.html", []
    path.write_text(PAGE.format(style=style, markup=markup, script=viewer_script()), "utf-8")
    page = browser.new_page(viewport={"width": 340, "height": 420}, has_touch=True)
    page.add_init_script(COUNT_BUFFERS)
    page.on("console", lambda message: noise.append(message.text))
    page.on("pageerror", noise.append)
    page.on("request", lambda request: request.url != path.as_uri() and noise.append(request.url))
    page.goto(path.as_uri())
    yield page
    page.close()
    assert noise == []


def show(page, data):
    return page.evaluate("text => showModel(JSON.parse(text))", data)


def settled(page):
    page.evaluate("async () => { for (const _ of 'ab') await new Promise(requestAnimationFrame); }")


def picture(page):
    settled(page)
    address = page.evaluate("document.querySelector('canvas').toDataURL()")
    return np.array(Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))))


def pixels_changed(page, before):
    """A few can differ between two drawings of one view."""
    return (picture(page) != before).any(axis=2).sum()


def peak_pixel(page):
    settled(page)
    box = page.locator("#viewer-peak-dot").bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def reading(page):
    """The value, and the x, y and z of its place."""
    text = page.inner_text("#viewer-probe")
    return [float(number) for number in re.findall(r"-?\d+\.?\d*", text)]


@pytest.mark.parametrize(
    ("name", "field", "quantity"),
    [
        ("compression-valve", "shear", "shear_stress"),
        ("extension", "von-mises", "von_mises_stress"),
        ("leaf-6", "principal", "bending_stress"),
    ],
)
def test_the_probe_reads_the_peak_of_the_result(page, name, field, quantity):
    assert show(page, data_of(name)) is True
    assert page.input_value("#viewer-field") == field
    page.press("canvas", "Enter")
    assert reading(page)[0] == pytest.approx(ready(name).fe[quantity].value, abs=0.6)
    assert " MPa at " in page.inner_text("#viewer-probe")
    assert page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]") == [340, 420]


def test_a_tap_on_the_mark_reads_the_peak_in_the_units_of_the_file(page):
    show(page, data_of("compression-latch"))
    page.tap("#viewer-in")
    page.touchscreen.tap(*peak_pixel(page))
    assert page.inner_text("#viewer-probe").startswith("124000 psi at ")


def test_the_cut_face_has_the_exact_stress_of_a_cantilever(page):
    sizes = {"length": 200, "width": 10, "thickness": 16, "graduated_leaves": 1}
    source = document("leaf", load={"force": 1000}, form="quarter-elliptic", **sizes)
    show(page, json.dumps(model_for_browser(springfea.verify(source))))
    page.fill("#viewer-cut", "0.4")
    settled(page)
    inside = []
    for row in range(170, 260, 3):
        page.mouse.click(170, row)
        found = reading(page)
        if found and abs(found[2]) < 2 and abs(found[3]) < 7.9:
            inside.append(found)
    stress, x, y, z = np.array(inside).T
    assert np.ptp(z) > 10
    assert np.abs(y) == pytest.approx(1, abs=0.1)
    # M z / I. The margin is the rounding of z to 0.1 mm, and of the stress to 1 MPa.
    assert stress == pytest.approx(1000 * (200 - x) * np.abs(z) / (10 * 16**3 / 12), abs=2.5)


@pytest.mark.parametrize(
    ("name", "key", "words"),
    [("compression-valve", "ArrowUp", "not solved"), ("leaf-parabolic", "ArrowRight", "left out")],
)
def test_the_probe_gives_no_value_where_there_is_none(page, name, key, words):
    show(page, data_of(name))
    said = []
    for _ in range(5):
        page.press("canvas", f"Shift+{key}")
        said.append(page.inner_text("#viewer-probe"))
    assert any(words in text for text in said)


def test_the_deformation_moves_the_peak_and_states_its_scale(page):
    show(page, data_of("compression-valve"))
    free = peak_pixel(page)
    assert "free shape" in page.inner_text("#viewer-caption")
    page.fill("#viewer-deform", "1")
    whole = peak_pixel(page) - free
    page.fill("#viewer-deform", "0.5")
    assert whole[1] > 20
    assert peak_pixel(page) - free == pytest.approx(whole / 2, abs=0.1)
    assert "deformed × 0.5" in page.inner_text("#viewer-caption")


def test_it_turns_and_zooms_by_mouse_touch_and_keys(page):
    def drag():
        page.mouse.down()
        page.mouse.move(220, 210)
        page.mouse.up()

    def touch(*moves):
        session = page.context.new_cdp_session(page)
        for kind, places in zip(("touchStart", "touchMove", "touchEnd"), (*moves, ())):
            points = [{"x": x, "y": 200, "id": number} for number, x in enumerate(places)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    show(page, data_of("torsion"))
    first = picture(page)
    for act in (
        drag,
        lambda: page.mouse.wheel(0, -200),
        lambda: touch([100], [160]),
        lambda: touch([150, 190], [110, 230]),
        lambda: page.press("canvas", "ArrowLeft"),
        lambda: page.press("canvas", "+"),
    ):
        page.mouse.move(170, 200)
        act()
        settled(page)
        assert pixels_changed(page, first) > 5000
        page.press("canvas", "Home")
        assert pixels_changed(page, first) < 30


def test_a_new_model_of_the_same_kind_keeps_what_the_user_set(page):
    show(page, data_of("compression-die"))
    buffers = page.evaluate("buffers")
    page.select_option("#viewer-field", "von-mises")
    page.check("#viewer-edges")
    page.fill("#viewer-cut", "0.3")
    for key in ("ArrowLeft", "+"):
        page.press("canvas", key)
    before = picture(page)
    show(page, data_of("compression-latch"))
    assert page.inner_text("#viewer-title") == "Von Mises stress, psi"
    show(page, data_of("compression-die"))
    assert pixels_changed(page, before) < 30
    show(page, data_of("torsion"))
    assert [page.input_value(f"#viewer-{name}") for name in ("field", "cut")] == ["principal", "0"]
    assert page.evaluate("buffers") == buffers > 0


def test_the_last_of_overlapping_calls_wins_even_while_hidden(page):
    page.evaluate("box.hidden = true")
    calls = "texts => Promise.all(texts.map((text) => showModel(JSON.parse(text))))"
    assert page.evaluate(calls, [data_of("leaf-6"), data_of("leaf-parabolic")]) == [True, True]
    assert page.get_attribute("canvas", "data-ready") is None
    page.evaluate("box.hidden = false")
    page.wait_for_selector("canvas[data-ready]")
    assert page.inner_text("#viewer-loads") == "2000 N"
    page.set_viewport_size({"width": 560, "height": 420})
    settled(page)
    assert page.get_attribute("canvas", "width") == "560"


def test_without_webgl_it_stays_hidden(page):
    page.evaluate("() => { HTMLCanvasElement.prototype.getContext = () => null; }")
    assert show(page, data_of("torsion")) is False
    assert page.is_hidden("#viewer")


def test_a_folder_of_the_release_is_shown_with_all_its_solids(page):
    result = springfea.load_result(ROOT / "tests" / "release" / "stored" / "saved")
    show(page, json.dumps(model_for_browser(result)))
    for field, title in (("mounted", "principal stress"), ("mode-1", "Mode 1")):
        page.select_option("#viewer-field", field)
        assert title in page.inner_text("#viewer-title")


def test_the_colours_are_those_of_the_still_pictures():
    listed = re.findall(r'"(#[0-9a-f]{6})"', viewer_script())
    steps = matplotlib.colormaps[COLOURS](np.linspace(0, 1, 33))
    assert listed == [matplotlib.colors.to_hex(colour) for colour in steps]


def test_the_data_is_small_and_needs_no_drawing_library():
    assert len(data_of("compression-textbook")) < 60_000
    assert model_for_browser(Verification.from_dict(ready("disc").to_dict())) is None
    assert model_for_browser(springfea.load_result(ROOT / "tests" / "release" / "stored")) is None
    script = (
        "import sys, springfea\n"
        "from springfea.workflows.verification import model_for_browser\n"
        "model_for_browser(springfea.verify(sys.argv[1]))\n"
        "print({'matplotlib', 'pyvista'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", script, READY / "conical.toml"]
    assert subprocess.run(command, capture_output=True, text=True, cwd=ROOT).stdout == "set()\n"
