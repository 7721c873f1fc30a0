"""The result folder, the page in a browser, and the window on a screen."""

import json
import os
import shutil
import subprocess
import sys
import time

import numpy as np
import pytest
from PIL import Image, ImageGrab
from scipy.ndimage import distance_transform_edt

import springfea
from tests.helpers import ROOT, changed, command, contents, ready
from validation.server import chromium

NAME = "</title><script>window.hacked = 1</script> $x$ *\n{{ 7 }}"
pytestmark = pytest.mark.xdist_group("pictures")


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("saved")
    source = changed(
        "compression-valve",
        name=NAME,
        spring={"active_coils": 3, "free_length": 40},
        hand={"shear_stress": 427.8},
    )
    result = springfea.verify(source, accuracy=0.01)
    assert result.save(folder) == []
    return folder, result


def test_a_saved_result_opens_whole(saved):
    folder, result = saved
    assert springfea.load_result(folder) == result
    assert {
        "result.json",
        "result.vtu",
        "modes.vtu",
        "stress.png",
        "section.png",
        "report.html",
    } <= {path.name for path in folder.iterdir()}
    red = (
        np.abs(np.array(Image.open(folder / "stress.png").convert("RGB")) - (0xD6, 0x27, 0x2B)).sum(
            axis=2
        )
        < 90
    )
    assert red.sum() > 100, "the peak is marked"


def test_a_result_of_the_first_format_still_opens():
    stored = ROOT / "tests" / "release" / "stored"
    first = json.loads((stored / "result.json").read_text())
    opened = springfea.load_result(stored).to_dict()
    for rows in ("checks", "safety", "rules"):
        pairs = zip(first[rows], opened[rows], strict=True)
        opened[rows] = [{key: new[key] for key in old} for old, new in pairs]
    assert {key: opened[key] for key in first} == first


def test_the_page_works_offline_and_the_model_turns(saved):
    page_file, noise, requests = saved[0] / "report.html", [], []
    assert page_file.stat().st_size < 5e6
    with chromium() as running:
        page = running.new_page(viewport={"width": 380, "height": 800})
        page.on("console", lambda message: message.type == "error" and noise.append(message.text))
        page.on("pageerror", noise.append)
        page.on("request", lambda request: requests.append(request.url))
        page.goto(page_file.as_uri())
        canvas = page.wait_for_selector("canvas[data-ready]", timeout=120_000)
        canvas.scroll_into_view_if_needed()
        before, box = canvas.evaluate("c => c.toDataURL()"), canvas.bounding_box()
        page.mouse.move(box["x"] + 100, box["y"] + 100)
        assert canvas.evaluate("c => c.toDataURL()") == before
        page.mouse.down()
        page.mouse.move(box["x"] + 180, box["y"] + 130)
        assert canvas.evaluate("c => c.toDataURL()") != before
        assert page.evaluate("[window.hacked, document.documentElement.scrollWidth]") == [None, 380]
        assert page.inner_text("h1") == " ".join(NAME.split())
        assert "without a curvature factor" in page.inner_text(".verdict")
        page.select_option("#viewer-field", "mode-2")
        page.wait_for_selector("#viewer-title:has-text('Mode 2')")
    assert noise == []
    assert [url for url in requests if not url.startswith(("data:", "blob:"))] == [
        page_file.as_uri()
    ]


def test_a_notebook_gets_escaped_tables(saved):
    html = saved[1]._repr_html_()
    assert "Wahl" in html
    assert "<script" not in html


def test_the_window_cuts_probes_and_changes_field(saved):
    reader, writer = os.pipe()
    # Without -noreset the server restarts after each grab, and turns away a window that connects
    # just then.
    server = ["Xvfb", "-noreset", "-displayfd", str(writer), "-screen", "0", "1200x800x24"]
    with subprocess.Popen(server, pass_fds=[writer]) as screen:
        display = f":{int(os.read(reader, 10))}"
        environment = os.environ | {"DISPLAY": display}
        window = subprocess.Popen(
            [sys.executable, "-m", "springfea", "view", saved[0]], env=environment
        )

        def grab(box):
            return np.array(ImageGrab.grab(box, xdisplay=display).convert("L"), dtype=int)

        def changes(box, *actions):
            before = grab(box)
            subprocess.run(["xdotool", *(actions or ("sleep", "0"))], env=environment, check=True)
            for _ in range(600):
                time.sleep(0.2)
                assert window.poll() is None, "the window has closed"
                if (np.abs(grab(box) - before) > 30).sum() > 100 and grab(box).std() > 5:
                    return True
            return False

        try:
            assert changes((0, 500, 150, 800)), "it opens"
            time.sleep(2)
            coloured = (
                np.array(ImageGrab.grab((300, 200, 900, 600), xdisplay=display).convert("HSV"))[
                    ..., 1
                ]
                > 60
            )
            y, x = np.unravel_index(
                distance_transform_edt(coloured).argmax(), coloured.shape
            )  # well on the wire
            assert changes(
                (0, 75, 600, 105), "mousemove", f"{300 + x}", f"{200 + y}", "click", "3"
            ), "the probe reads"
            assert changes((300, 738, 900, 762), "mousemove", "22", "743", "click", "1"), (
                "another field"
            )
            assert changes(
                (200, 150, 950, 650),
                "mousemove",
                "1100",
                "728",
                "mousedown",
                "1",
                "mousemove",
                "1030",
                "728",
                "mouseup",
                "1",
            ), "the cut"
            subprocess.run(
                ["xdotool", "mousemove", "600", "120", "key", "q"], env=environment, check=True
            )
            assert window.wait(60) == 0
        finally:
            window.kill()
            screen.terminate()


def test_a_screenshot_needs_no_screen(saved, tmp_path):
    done = command(
        "view",
        saved[0],
        "--field",
        "Von Mises",
        "--cut",
        "0.6",
        "--edges",
        "--screenshot",
        tmp_path / "a.png",
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert len(Image.open(tmp_path / "a.png").getcolors(10**6)) > 1000


def test_without_a_renderer_the_numbers_and_the_report_still_come(saved, tmp_path, monkeypatch):
    shutil.copytree(saved[0], tmp_path, dirs_exist_ok=True)  # its stress.png shows another spring
    monkeypatch.setattr(sys, "executable", shutil.which("false"))
    (message,) = ready("disc").save(tmp_path)
    assert "libosmesa6" in message
    assert sorted([path.name for path in tmp_path.iterdir()]) == [
        "curves.png",
        "report.html",
        "result.json",
        "result.vtu",
        "section.png",
        "staging.json",
    ]


def test_an_interrupted_save_leaves_earlier_results_whole(saved, tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    shutil.copytree(saved[0], tmp_path, dirs_exist_ok=True)
    monkeypatch.setattr("springfea.output.plots.style.save_sheet", interrupt)
    with pytest.raises(KeyboardInterrupt):
        ready("disc").save(tmp_path)
    assert contents(tmp_path) == contents(saved[0])


@pytest.mark.parametrize(
    "name",
    ["conical", "extension", "torsion", "spiral", "leaf-parabolic", "disc", "assembly-nested"],
)
def test_every_kind_gets_its_pictures(tmp_path, name):
    assert springfea.verify(changed(name), accuracy=0.05).save(tmp_path) == []
    assert all(
        np.ptp(np.array(Image.open(tmp_path / picture)))
        for picture in ("stress.png", "section.png")
    )
