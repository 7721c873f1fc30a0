"""The page in headless Chromium. Every test fails on a console error or a foreign request."""

import csv
import json
import re
import tomllib

import pytest
from playwright.sync_api import expect

import springfea
from tests.helpers import READY, ROOT, command
from validation.server import chromium

pytestmark = pytest.mark.xdist_group("page")
expect.set_options(timeout=60_000)
NAME = '<img src=x onerror="window.hacked=1"> {{ 7 }}'


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def page(browser, server):
    context = browser.new_context(viewport={"width": 1280, "height": 800})
    page, noise, requests = context.new_page(), [], []
    page.set_default_timeout(120_000)
    page.on("console", lambda message: message.type == "error" and noise.append(message.text))
    page.on("pageerror", lambda error: noise.append(error))
    context.on("request", lambda request: requests.append(request.url))
    page.goto(server.address)
    page.wait_for_selector(".card")
    yield page
    assert page.evaluate("window.hacked") is None
    context.close()
    assert noise == []
    assert [url for url in requests if not url.startswith((server.address, "data:", "blob:"))] == []


def tab_to(page, selector, key="Tab"):
    """Fails if the keyboard cannot get there."""
    target = page.locator(f"{selector} >> visible=true").first
    for _ in range(150):
        if target.evaluate("own => own === document.activeElement"):
            return
        page.keyboard.press(key)
    raise AssertionError(f"{selector} is out of the keyboard's reach")


def press(page, selector, key="Tab"):
    tab_to(page, selector, key)
    page.keyboard.press("Enter")


def type_in(page, path, text, key="Tab"):
    tab_to(page, f'[name="{path}"]', key)
    page.keyboard.press("Control+a")
    page.keyboard.type(text)


def field(page, path):
    return page.locator(f'[name="{path}"] >> visible=true')


def note(page, path):
    return page.locator(f'.field:has([name="{path}"]) .note >> visible=true')


def part(page, name):
    return page.locator(f"section:not([hidden]) [data-part={name}]:not(.stale)")


def done(page):
    page.wait_for_selector("section:not([hidden])[data-state=done]")


def downloaded(page, action, folder):
    with page.expect_download() as caught:
        action()
    path = folder / caught.value.suggested_filename
    caught.value.save_as(path)
    return path


def choose(page, selector, path):
    with page.expect_file_chooser() as chooser:
        page.click(selector)
    chooser.value.set_files(path)


def assert_as_the_command_line(page, file):
    """Every sentence of the verdict and every row of values is in what `verify` prints."""
    printed = " ".join(command("verify", file).stdout.split())
    rows = part(page, "values").locator("tr:has(th[scope=row])").all_inner_texts()
    sentences = part(page, "verdict").locator("p").all_inner_texts()[:-1]
    assert len(rows) >= 3
    assert [text for text in (*rows, *sentences) if " ".join(text.split()) not in printed] == []


def test_an_engineer_checks_a_hand_calculation_by_keyboard(page, tmp_path):
    press(page, ".card:has-text('Compression')")
    type_in(page, "name", NAME)
    type_in(page, "spring.wire_diameter", "3/16 in")
    expect(page.locator(".dimension.lit")).to_contain_text("4.76")
    press(page, "summary[aria-label^='Material']")
    type_in(page, "material.youngs_modulus", "200 GPa")
    type_in(page, "material.shear_modulus", "80 GPa")
    type_in(page, "load.force", "300")
    type_in(page, "hand.index", "8.4")
    type_in(page, "hand.rate", "25.1")  # 200000 * 4.7625**4 / (8 * 40**3 * 8)
    type_in(page, "hand.shear_stress", "283")
    done(page)
    expect(note(page, "hand.index")).to_have_text("right")
    expect(note(page, "hand.rate")).to_contain_text("E for G")
    expect(note(page, "hand.shear_stress")).to_contain_text("without a curvature factor")
    expect(part(page, "verdict")).to_contain_text("1 of 3 wrong")
    file = downloaded(page, lambda: press(page, "#save", "Shift+Tab"), tmp_path)
    assert tomllib.loads(file.read_text(encoding="utf-8"))["name"] == NAME
    assert_as_the_command_line(page, file)
    report = downloaded(page, lambda: press(page, "text=Download report"), tmp_path)
    assert "1 of 3 wrong" in report.read_text(encoding="utf-8")
    press(page, "summary:has-text('Export')")
    drawing = downloaded(page, lambda: press(page, "#exports :text('SVG')"), tmp_path)
    assert "Ø40" in drawing.read_text(encoding="utf-8")


def test_a_researcher_holds_an_expression_against_the_exact_factor_by_keyboard(page):
    press(page, "nav :text('Correction factors')")
    tab_to(page, "[name=section]")
    page.keyboard.press("ArrowDown")
    type_in(page, "aspect", "2")
    tab_to(page, "[aria-label='Index C, slider']")
    for _ in range(5):
        page.keyboard.press("ArrowLeft")
    type_in(page, "helix_degrees", "10")
    type_in(page, "poisson_ratio", "0.25")
    type_in(page, "formula", "1 + 1.1/D")
    expect(note(page, "formula")).to_contain_text("unknown name 'D'")
    type_in(page, "formula", "1 + 1.1/C")
    done(page)
    options = "--index 5.5 --helix-angle 10 --poisson 0.25 --section rectangle --aspect 2 --json"
    exact = json.loads(command("factor", *options.split()).stdout)["shear"]
    expect(page.locator(".exact b")).to_have_text(f"{exact:.5f}")
    expect(page.locator("tr.own")).to_contain_text(f"1.20000{100 * (1.2 / exact - 1):+.2f} %")
    expect(part(page, "plots").locator("img")).to_have_count(3)


def test_anyone_sees_where_a_spring_is_stressed_by_keyboard(page):
    press(page, "#ready :text('Extension spring with full loops')")
    done(page)
    canvas = page.wait_for_selector("canvas[data-ready]")
    tab_to(page, "canvas")
    before = canvas.screenshot()
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("ArrowLeft")
    assert canvas.screenshot() != before
    expect(page.locator("#section img").first).to_be_visible()
    expect(part(page, "diagram").locator("img")).to_be_visible()
    expect(part(page, "factors")).to_contain_text("hook")
    assert_as_the_command_line(page, READY / "extension.toml")


def test_an_error_stands_at_its_field_and_no_old_number_looks_new(page):
    page.click(".card:has-text('Compression')")
    done(page)
    page.click("summary[aria-label^='Spring']")
    expect(field(page, "spring.outer_diameter")).to_have_attribute("placeholder", "45")
    field(page, "spring.outer_diameter").fill("55")
    expect(note(page, "spring.outer_diameter")).to_contain_text("conflict")
    for name in ("values", "factors", "diagram", "model", "numbers", "plots"):
        expect(part(page, name)).to_have_count(0)
    page.click("text=Clear mean diameter")
    done(page)
    expect(field(page, "spring.mean_diameter")).to_have_attribute("placeholder", "50")
    expect(page.locator("[aria-invalid]")).to_have_count(0)
    field(page, "load.force").fill(NAME)
    expect(note(page, "load.force")).to_contain_text("<img src=x")


def test_a_change_of_units_keeps_the_spring(page):
    page.click(".card:has-text('Torsion')")
    done(page)
    in_mpa = float(part(page, "values").locator("td.fe").first.inner_text())
    field(page, "units").select_option("inch")
    done(page)
    in_psi = float(part(page, "values").locator("td.fe").first.inner_text())
    assert in_psi == pytest.approx(145.038 * in_mpa, rel=1e-3)
    expect(field(page, "spring.leg_lengths")).to_have_value("40 mm; 40 mm")
    expect(page.locator("#notice")).to_contain_text("Read them as inch units instead")
    field(page, "spring.wire_diameter").fill("0.15")
    expect(page.locator("#notice")).to_be_hidden()  # its offer would now undo that edit


def test_a_new_member_of_an_inch_assembly_has_its_usual_sizes(page):
    page.click(".card:has-text('Assembly')")
    field(page, "units").select_option("inch")
    field(page, "spring.2.kind").select_option("conical")
    expect(field(page, "spring.2.wire_diameter")).to_have_value("3 mm")


def test_a_sizing_that_fe_refutes_is_not_green(page, tmp_path):
    brief = tmp_path / "leaf.toml"
    keys = "max_force = 5000\nstroke = 60\nlength = 1000\nwidth = 50\nallowable_stress = 600"
    steel = "youngs_modulus = 200000\nyield_strength = 1200"
    brief.write_text(f'[design]\nkind = "leaf"\n{keys}\n[material]\n{steel}\n', encoding="utf-8")
    choose(page, "#open", brief)
    expect(part(page, "verdict").locator(".verdict.bad")).to_contain_text("Requirements: not met")


def test_a_long_analysis_can_be_stopped_and_a_newer_edit_wins(page):
    page.click(".card:has-text('Compression')")
    field(page, "spring.active_coils").fill("40")
    field(page, "spring.free_length").fill("300")
    field(page, "with.mounted").check()
    status = page.locator("#view-check [role=status]")
    expect(status).to_contain_text("mounted model")
    page.click("#view-check :text-is('Stop')")
    expect(part(page, "verdict")).to_contain_text("Stopped before FE")
    page.click("text=Solve again")
    expect(status).to_contain_text("mounted model")
    field(page, "with.mounted").uncheck()
    done(page)
    assert "mounted" not in part(page, "values").inner_text()
    assert page.evaluate("fetch('/page/queue').then(own => own.json())")["waiting"] == 0


def test_a_sized_spring_goes_on_to_the_check(page, tmp_path):
    choose(page, "#open", ROOT / "tests/release/stored/designs/torsion.toml")
    field(page, "design.max_torque").fill("0.7 Nm")
    done(page)
    brief = downloaded(page, lambda: page.click("#save-requirements"), tmp_path)
    best = springfea.design(brief).candidates[0]["spring"]
    page.click("#take-best")
    done(page)
    coils = float(field(page, "spring.body_coils").input_value())
    assert coils == pytest.approx(best["body_coils"], rel=1e-5)
    expect(field(page, "load.torque")).to_have_value("700")


def test_a_dropped_table_is_checked_as_by_batch(page, tmp_path):
    table = tmp_path / "springs.csv"
    rows = f"Part,d,D,n,F\n{NAME.replace(chr(34), chr(39))},2,16,8,40\nB,2,3,8,40\n"
    table.write_text(rows, encoding="utf-8")
    dropped = page.evaluate_handle(
        """text => {
            const data = new DataTransfer();
            data.items.add(new File([text], "springs.csv"));
            return data;
        }""",
        rows,
    )
    page.dispatch_event("main", "drop", {"dataTransfer": dropped})
    expect(part(page, "verdict")).to_contain_text("springs.csv: ")
    field(page, "kind").select_option("compression")
    field(page, "material").fill("A228")
    done(page)
    expect(part(page, "rows")).to_contain_text("2 rows: 1 verified, 1 refused")
    expect(part(page, "rows")).to_contain_text("<img src=x")
    page.reload()
    done(page)
    ours = downloaded(page, lambda: page.click("#take-results"), tmp_path)
    settings = ("--set", "kind=compression", "--set", "material=A228")
    command("batch", table, "--out", tmp_path / "theirs.csv", *settings)
    with ours.open() as one, (tmp_path / "theirs.csv").open() as other:
        assert list(csv.reader(one)) == list(csv.reader(other))


def test_a_reload_loses_nothing(page):
    choose(page, "#open", READY / "assembly-nested.toml")
    page.click("fieldset:has([name='spring.2.kind']) :text('Add a copy')")
    field(page, "assembly.arrangement").select_option("parallel")
    field(page, "spring.3.wire_diameter").fill("3.5 m")
    field(page, "accuracy").fill("1")
    texts = "form => [...new FormData(form)].sort()"
    before = page.eval_on_selector("#view-check form", texts)
    page.reload()
    expect(
        note(page, "spring.3.wire_diameter").or_(note(page, "spring.3.mean_diameter"))
    ).to_be_visible()
    assert page.eval_on_selector("#view-check form", texts) == before
    page.click("text=New…")
    page.click(".card:has-text('Disc')")
    page.click("text=Undo")
    assert page.eval_on_selector("#view-check form", texts) == before


def test_a_kind_from_outside_gets_its_form_and_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.click(".card:has-text('Torsion bar')")
    done(page)
    expect(part(page, "verdict")).to_contain_text(re.compile(r"FE gives a peak shear stress of \d"))
    for fold in page.locator(".folds details:not([open]) > summary").element_handles():
        fold.evaluate("own => own.click()")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
