"""The dimensioned drawings, judged by their SVG alone."""

import cmath
import math
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import springfea.output.drawing
from springfea.fem.solid.solid import Solid
from springfea.kinds import kind_names, load_kind
from springfea.output.drawing import drawing_svg
from tests.helpers import READY, ROOT, changed
from tests.output.drawn import SVG, Drawn
from tests.output.odd_springs import odd_cases, read
from tests.output.sample_springs import (
    CONE,
    COUNTS,
    DISC,
    LEAF,
    ROUND,
    SAMPLES,
    STRIP,
    pair,
    spring,
)

FILES = [*sorted(READY.glob("*.toml")), *sorted(ROOT.glob("tests/release/stored/springs/*.toml"))]
NOT_GEOMETRIC = {"kind", "seating", "vibration_ends"}
ENDS = ("plain", "plain-ground", "squared", "squared-ground")
PIXEL = 0.35
"""Coordinates are rounded to 0.1, and circles are polygons."""


def drawn(source, **options):
    return Drawn(drawing_svg(read(source), **options))


def stated(case):
    """The values that its file gives, by their names in data-keys."""
    values = {}
    for table, entries in case.inputs.items():
        name, _, number = table.partition(" ")
        if name in ("spring", "assembly"):
            prefix = f"{number}." if number else ""
            own = {key: entry for key, entry in entries.items() if key not in NOT_GEOMETRIC}
            values |= {prefix + key: entry for key, entry in own.items() if entry["stated"]}
    return values


@pytest.mark.parametrize("kind", kind_names())
def test_the_samples_state_every_geometric_key(kind):
    cases = [case for case in map(read, SAMPLES) if case.kind == kind]
    keys = {key for case in cases for key in stated(case)}
    assert set(load_kind(kind).spec.keys) - NOT_GEOMETRIC <= keys


@pytest.mark.parametrize("source", SAMPLES)
def test_every_stated_key_lights_its_own_number(source):
    case = read(source)
    drawing = Drawn(drawing_svg(case))
    for key, entry in stated(case).items():
        lit = drawing.showing(key)
        assert lit, key
        if isinstance(entry["value"], str) or entry["value"] == 0:
            continue
        values = np.degrees(entry["value"]) if entry["unit"] == "rad" else entry["value"]
        shown = [number for one in lit if not one.text.startswith("(") for number in one.numbers]
        for value in np.atleast_1d(values):
            assert pytest.approx(value) in shown, key


@pytest.mark.parametrize(
    "source", [one for one in SAMPLES if load_kind(read(one).kind).spec.member]
)
def test_every_key_of_a_member_lights_something(source):
    members = [source["spring"]] * 2
    case = read(source | {"assembly": {"arrangement": "series"}, "spring": members})
    drawing = Drawn(drawing_svg(case))
    assert [key for key in stated(case) if not drawing.showing(key)] == []


def texts(drawing, *keys):
    return [one.text for key in keys for one in drawing.showing(key)]


def test_derived_values_stand_in_brackets_in_the_units_of_the_file():
    drawing = drawn(READY / "compression-latch.toml")
    assert texts(drawing, "wire_diameter", "outer_diameter") == ["Ø0.055", "Ø0.561"]
    # (1.75 - 2 × 0.055)/8, and 10 × 0.055
    assert texts(drawing, "pitch", "solid_height") == ["(0.205)", "(Solid height 0.55)"]
    assert drawing.dimensions[-1].text == "Sizes in inches"


def test_a_stated_value_that_is_overruled_is_shown_as_it_is_used():
    drawing = drawn(spring("compression", **ROUND, **COUNTS, free_length=40, solid_height=17))
    assert texts(drawing, "solid_height") == ["(Solid height 16)"]


def test_an_index_lights_the_mean_diameter():
    drawing = drawn(spring("compression", wire_diameter=2, index=8, active_coils=6, pitch=5))
    assert texts(drawing, "index") == ["(Ø16)", "Index 8"]


@pytest.mark.parametrize("source", [*SAMPLES, *FILES])
def test_the_distances_share_one_scale_or_a_note_says_so(source):
    drawing = drawn(source)
    distances = [one for one in drawing.dimensions if one.is_distance]
    if any("not to scale" in one.text for one in drawing.dimensions):
        distances = [one for one in distances if not {"free_length", "body_length"} & {*one.keys}]
    longest = max(distances, key=lambda one: one.span)
    scale = longest.span / longest.numbers[0]
    for one in distances:
        # The table of ends gives a pitch that is a little over that of the wound wire.
        within = 0.05 if "pitch" in one.keys else 0.003
        assert one.span == pytest.approx(scale * one.numbers[0], rel=within, abs=PIXEL), one.text


def assert_spans(drawing, key, part, expected):
    (dimension,) = [one for one in drawing.showing(key) if one.is_distance]
    assert dimension.places(part) == pytest.approx(expected, abs=PIXEL), key


@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("coils", [5, 6.3, 300])
@pytest.mark.parametrize("wire", [{"wire_diameter": 2}, {"wire_width": 3, "wire_height": 2}])
def test_a_compression_spring_fills_its_length_and_diameter(ends, coils, wire):
    keys = {"mean_diameter": 16, "active_coils": coils, "pitch": 6, "ends": ends}
    drawing = drawn(spring("compression", **wire, **keys))
    assert_spans(drawing, "free_length", np.real, drawing.extremes(np.real))
    assert_spans(drawing, "outer_diameter", np.imag, drawing.extremes(np.imag))
    assert any("not to scale" in one.text for one in drawing.dimensions) == (coils == 300)


def test_a_coil_of_an_eighth_of_a_turn_is_drawn():
    drawing = drawn(spring("compression", **ROUND, active_coils=0.125, pitch=20))
    assert_spans(drawing, "free_length", np.real, drawing.extremes(np.real))


@pytest.mark.parametrize(
    ("source", "across", "upright"),
    [
        (spring("conical", **CONE, **COUNTS, pitch=8), "free_length", "large_outer_diameter"),
        (spring("torsion", **ROUND, body_coils=5.4), "body_length", "outer_diameter"),
        (spring("extension", **ROUND, body_coils=8), "body_length", "outer_diameter"),
        (spring("disc", **DISC), "outer_diameter", "free_height"),
        (spring("disc", **DISC, series=4, parallel=2), "outer_diameter", "stack_length"),
        (spring("disc", **DISC, series=999), "outer_diameter", "stack_length"),
    ],
)
def test_extension_lines_touch_the_extremes_of_the_part(source, across, upright):
    drawing = drawn(source)
    assert_spans(drawing, across, np.real, drawing.extremes(np.real))
    assert_spans(drawing, upright, np.imag, drawing.extremes(np.imag))


@pytest.mark.parametrize("form", ["semi-elliptic", "quarter-elliptic"])
def test_a_leaf_spring_fills_its_length_and_width(form):
    drawing = drawn(spring("leaf", **LEAF, leaves=4, form=form))
    assert len(drawing.faces()) == 4
    assert_spans(drawing, "length", np.real, drawing.extremes(np.real))
    assert_spans(drawing, "width", np.imag, drawing.extremes(np.imag, view=1))


@pytest.mark.parametrize("hook", ["loop", "half-loop", "side", "extended"])
def test_the_free_length_is_inside_the_hooks(hook):
    drawing = drawn(spring("extension", **ROUND, body_coils=8, hook=hook))
    middles = np.concatenate([line for line, _ in drawing.bands()]).real
    half = drawing.bands()[0][1] / 2
    assert_spans(drawing, "free_length", np.real, [middles.min() + half, middles.max() - half])


@pytest.mark.parametrize("angle", [0, 60, 90])
def test_the_second_loop_is_foreshortened_by_the_angle_between_the_loops(angle):
    drawing = drawn(spring("extension", **ROUND, body_coils=8 + angle / 360))
    left, right = sorted((line for line, _ in drawing.bands()), key=lambda line: line.real.mean())
    tails = [np.ptp(line[-30:].imag) for line in (left, right)]
    assert tails[1] / tails[0] == pytest.approx(math.cos(math.radians(angle)), abs=0.02)


def test_a_spiral_has_its_turns_and_radii():
    drawing = drawn(spring("spiral", **STRIP, inner_radius=8, outer_radius=32, turns=4.5))
    ((line, width),) = drawing.bands()
    (radius,) = drawing.showing("outer_radius")
    centre = complex(line[-1].real, radius.places(np.imag)[1])
    scale = radius.span / 32
    assert width == pytest.approx(scale, abs=0.05)
    assert abs(line[[0, -1]] - centre) / scale == pytest.approx([8, 32], abs=0.4)
    turns = np.ptp(np.unwrap(np.angle(line - centre))) / math.tau
    assert turns == pytest.approx(4.5, abs=0.02)


@pytest.mark.parametrize(("winding", "hand"), [("right", 1), ("left", -1)])
def test_the_strands_in_front_lean_as_a_screw_thread_of_that_hand(winding, hand):
    """On a right-hand screw that lies level, they run down to the right."""
    source = spring("compression", **ROUND, active_coils=5, pitch=8, ends="plain", winding=winding)
    front = drawn(source, dimensioned=False).faces()[-1]
    top, bottom = front[front.imag.argmin()], front[front.imag.argmax()]
    assert np.sign(bottom.real - top.real) == hand


@pytest.mark.parametrize(("winding", "hand"), [("right", 1), ("left", -1)])
def test_the_legs_part_by_the_odd_part_of_a_coil(winding, hand):
    """From its far end, a right-hand coil comes toward the viewer anticlockwise."""
    source = spring("torsion", **ROUND, body_coils=5.1, leg_lengths=[30, 20], winding=winding)
    (first, _), _, (second, _) = drawn(source).bands(view=1)
    going_in, coming_out = first[0] - first[-1], second[-1] - second[0]
    anticlockwise = -math.degrees(cmath.phase(coming_out / going_in))
    assert anticlockwise == pytest.approx(36 * hand, abs=0.5)
    assert abs(going_in / coming_out) == pytest.approx(1.5, rel=0.02)


@pytest.mark.parametrize(
    ("arrangement", "length"), [("series", 105), ("parallel", 60), ("concentric", 60)]
)
def test_an_assembly_is_as_long_as_its_members_make_it(arrangement, length):
    drawing = drawn(pair(arrangement))
    assert texts(drawing, "2.free_length") == [f"({length})", "45"]
    assert texts(drawing, "1.outer_diameter", "2.wire_diameter") == ["30 outer", "Ø2"]
    assert_spans(drawing, "1.free_length", np.real, drawing.extremes(np.real))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_usual_spring_is_clear_and_small_in_the_fixed_frame(path):
    svg = drawing_svg(read(path))
    drawing = Drawn(svg)
    assert drawing.faults() == []
    assert drawing.size == 480 + 320j
    assert len(svg.encode()) < 60_000


@pytest.mark.parametrize("kind", kind_names())
def test_no_text_is_crossed_or_clipped_at_odd_proportions(kind):
    for case in odd_cases(kind, count=25):
        drawing = Drawn(drawing_svg(case))
        assert drawing.faults() == [], case.inputs
        assert drawing.size.real / drawing.size.imag == pytest.approx(1.5, rel=1e-3)
        assert drawing.size.real <= (600 if kind == "assembly" else 480), case.inputs


def test_the_check_of_texts_finds_each_fault():
    svg = drawing_svg(read(SAMPLES[0]))
    text = '<g class="dimension" data-keys=""><text x="{}" y="{}" text-anchor="end">Odd</text></g>'
    for x, y, fault in (
        (240, 140, "a line crosses Odd"),
        (40, 310, "a text overlaps Odd"),
        (10, 20, "it is clipped"),
    ):
        assert fault in Drawn(svg.replace("</svg>", f"{text.format(x, y)}</svg>")).faults()


@pytest.mark.parametrize("source", SAMPLES)
def test_the_bare_part_has_no_text_and_fills_its_frame(source):
    drawing = drawn(source, dimensioned=False)
    assert drawing.dimensions == []
    starts, ends, margins = drawing.segments()
    points = np.array([starts, ends])
    for part in (np.real, np.imag):
        gaps = [(part(points) - margins).min(), (part(drawing.size - points) - margins).min()]
        assert -0.5 < min(gaps) <= max(gaps) < 3


def test_the_markup_can_stand_many_times_in_a_page():
    allowed = {"svg", "title", "g", "path", "text"}
    for source in SAMPLES:
        root = drawn(source).root
        assert root.get("role") == "img"
        for element in root.iter():
            assert element.tag.removeprefix(SVG) in allowed
            assert not {"id", "style", "href"} & set(element.attrib)
        for group in root.findall(f"{SVG}g[@class='dimension']"):
            paints = {one.get(name) for one in group.iter() for name in ("fill", "stroke")}
            assert paints - {None, "none"} == {"currentColor"}


def test_a_name_stays_text():
    case = replace(read(SAMPLES[0]), name='<b>"A" & B</b>\x07')
    title = Drawn(drawing_svg(case)).root.find(f"{SVG}title")
    assert title.text == '<b>"A" & B</b> : compression spring'


def test_a_kind_without_a_drawing_gives_no_text(monkeypatch):
    monkeypatch.setattr(springfea.output.drawing, "load_optional", lambda *names: None)
    assert drawing_svg(read(SAMPLES[0])) == ""


def test_drawing_solves_nothing(monkeypatch):
    cases = [read(changed("compression-textbook")), *map(read, SAMPLES)]
    monkeypatch.setattr(Solid, "__init__", None)
    assert all(map(drawing_svg, cases))


def test_drawing_loads_no_plotting_or_meshing_package():
    script = (
        "import sys\n"
        "from springfea.output.drawing import drawing_svg\n"
        "from springfea.workflows.reading import case_as_read\n"
        "assert all(drawing_svg(case_as_read(path)) for path in sys.argv[1:])\n"
        "print(sorted({'matplotlib', 'pyvista', 'gmsh'} & set(sys.modules)))"
    )
    run = subprocess.run([sys.executable, "-c", script, *FILES], capture_output=True, cwd=ROOT)
    assert run.stdout.strip() == b"[]", run.stderr
