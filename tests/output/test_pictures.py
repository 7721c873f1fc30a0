"""What the pictures show round a spring, and that its peak can be seen."""

import shutil

import numpy as np
import pytest
import pyvista
from PIL import Image

import springfea
from springfea.descriptions.staging import Bar, Force, Ring, Staging, Torque, staging_of
from springfea.output.scenes import actors
from springfea.output.scenes.camera import first_view
from springfea.output.scenes.fields import caption, first_field, natural_scale, show_field, ticks
from springfea.output.scenes.patches import OPAQUE
from springfea.output.scenes.setting import setting_of
from tests.helpers import READY, ROOT, changed, document, ready

pytestmark = pytest.mark.xdist_group("pictures")
FILES = [path.stem for path in sorted(READY.glob("*.toml")) if "[design]" not in path.read_text()]


def drawn(result, name=None, cut=1.0):
    shown = show_field(result, result._staged, name)
    return shown, setting_of(shown.field, result.units, cut)


def props_of(result, kind, solid="ideal"):
    return [prop for prop in staging_of(result._staged[solid]).props if isinstance(prop, kind)]


def heights_of(setting, role):
    return np.concatenate(
        [own.points[..., 2].ravel() for own in setting.patches if own.role == role]
    )


def way_to_the_peak(shown, setting, toward):
    """How far before the marked peak a ray from the eye first meets something, by VTK's tracer."""
    peak = setting.mark("", shown.peak).point
    props = actors.prop_meshes(setting.patches, 0)
    opaque = [mesh for role, mesh in props.items() if role in OPAQUE]
    surface = pyvista.merge(
        [actors.coloured_surface(setting, shown, 0), *opaque], merge_points=False
    )
    hits, _ = surface.ray_trace(peak + surface.length * toward, peak)
    return np.linalg.norm(hits.reshape(-1, 3) - peak, axis=1).max(initial=0)


@pytest.mark.parametrize("name", FILES)
def test_the_peak_is_seen_from_the_first_view(name):
    result = ready(name)
    thinnest = np.ptp(result._solids["ideal"].point_data["section_xy"], axis=0).min()
    for cut in {1.0, result.appearance.shown_part}:
        shown, setting = drawn(result, cut=cut)
        view = first_view(setting, setting.mark("", shown.peak).node, shown.motion)
        assert view.sees_peak
        # Flat facets stand off the curved surface by a few thousandths of the wire.
        assert way_to_the_peak(shown, setting, view.axes[2]) < 0.03 * thinnest


def test_the_ray_notices_a_hidden_peak():
    shown, setting = drawn(ready("leaf-6"))
    assert way_to_the_peak(shown, setting, np.array([0, -0.1, 0.995])) > 50


@pytest.mark.parametrize(
    ("name", "right", "is_upright"),
    [("compression-valve", None, True), ("compression-open-coil", 2, False), ("leaf-6", 0, True)],
)
def test_a_spring_has_its_usual_attitude(name, right, is_upright):
    shown, setting = drawn(ready(name))
    axes = first_view(setting, setting.mark("", shown.peak).node, shown.motion).axes
    assert (axes[1, 2] > 0.85) == is_upright
    assert right is None or abs(axes[0, right]) > 0.9


@pytest.mark.parametrize("winding", ["right", "left"])
@pytest.mark.parametrize("ends", ["plain", "plain-ground", "squared", "squared-ground"])
def test_end_coils_make_up_the_free_length_and_stay_on_the_wire(ends, winding):
    sizes = {"wire_diameter": 2, "mean_diameter": 20, "active_coils": 4.3, "free_length": 40}
    source = document("compression", load={"deflection": 10}, ends=ends, winding=winding, **sizes)
    result = springfea.verify(source, accuracy=0.05)
    shown, setting = drawn(result)
    bars = props_of(result, Bar)
    lower, upper = (bar for bar in bars if bar.role == "support")
    assert upper.path[0][2] - lower.path[0][2] == pytest.approx(40)
    rim = np.array([(10, 0, 0), (0, 10, 0), (-10, 0, 0)])
    assert lower.motion.at(rim)[:, 2] == pytest.approx(0, abs=0.01)
    assert upper.motion.at(rim + upper.path[0])[:, 2] == pytest.approx(-10, abs=0.01)
    end_coils = [bar for bar in bars if bar.role == "unsolved"]
    assert ("end coils are not solved" in caption(shown, 0)) == bool(end_coils) == (ends != "plain")
    for bar in end_coils:
        path = np.array(bar.path)
        joint = np.linalg.norm(setting.points - path[0], axis=1).argmin()
        assert setting.points[joint] == pytest.approx(path[0], abs=1e-3)
        assert setting.motion[joint] == pytest.approx(bar.motion.at(path[0]), abs=0.01)
        assert np.linalg.norm(setting.points - path[3], axis=1).min() > 0.9, "it leads away"
    if end_coils:
        assert np.ptp(heights_of(setting, "unsolved")) == pytest.approx(40, abs=0.02)


@pytest.mark.parametrize("name", ["torsion", "torsion-square-wire", "spiral"])
def test_the_torque_turns_the_way_that_the_spring_does(name):
    result = ready(name)
    (torque,) = props_of(result, Torque)
    field = result._solids["ideal"]
    turning = np.cross(field.points, field.point_data["displacement"])[:, 2].mean()
    assert torque.value == pytest.approx(np.sign(turning) * result.fe["torque"].value)


def test_loads_are_stated_in_the_units_of_the_file():
    assert [load.text for load in drawn(ready("compression-latch"))[1].loads] == ["14 lbf"]
    assert [load.text for load in drawn(ready("leaf-6"))[1].loads] == ["1000 N", "1000 N"]


def test_leaves_are_drawn_apart_and_the_solid_is_left_as_solved():
    result = ready("leaf-6")
    shown, setting = drawn(result)
    field = result._solids["ideal"]

    def gap(points):
        first, second = (points[field.cells[field.cell_data["body"] == n], 2] for n in (0, 1))
        return first.min() - second.max()

    assert gap(setting.points) > 10
    assert gap(np.array(result.to_pyvista().points)) == pytest.approx(0, abs=1e-9)
    assert "drawn apart" in caption(shown, 0)
    for force in props_of(result, Force):
        assert force.motion.shift[2] == pytest.approx(-result.fe["deflection"].value, rel=1e-3)


def test_a_stack_of_discs_has_its_length_and_is_never_drawn_past_flat():
    result = springfea.verify(changed("disc", spring={"series": 3, "parallel": 2}), accuracy=0.05)
    rings = props_of(result, Ring)
    assert sum(ring.role == "unsolved" for ring in rings) == 5
    (_, top, sinks), (_, bottom, rises) = (own.corners[0] for own in rings if own.role == "support")
    # Three packets of a disc 3.4 high with another 2 thick. Nested cones add 1/cos of their angle.
    assert top - bottom == pytest.approx(3 * (3.4 + 2), rel=0.005)
    assert rises - sinks == pytest.approx(result.fe["deflection"].value)
    assert natural_scale(drawn(result)[0]) * (rises - sinks) <= 3 * 1.4


def test_nested_springs_stand_on_one_plate():
    result = ready("assembly-nested")
    floors = [bar.between[0] for bar in props_of(result, Bar) if bar.role == "unsolved"]
    assert floors == pytest.approx([0, 0, 0, 0], abs=1e-6)
    assert heights_of(drawn(result)[1], "unsolved").max() == pytest.approx(90)


def test_the_mounted_model_comes_first_where_only_it_applies():
    within = ready("conical", "mounted")
    assert first_field(within, within._solids) == "shear"
    beyond = springfea.verify(changed("conical", load={"force": 170}), accuracy=0.05)
    assert beyond.fe["shear_stress"].outside
    assert first_field(beyond, beyond._solids) == "mounted"
    (force,) = props_of(beyond, Force, "mounted")
    assert force.value == 170


@pytest.mark.parametrize("top", [1.0, 0.0137, 115.5, 124170])
def test_a_scale_has_a_few_ticks_up_to_its_top(top):
    assert 3 <= len(ticks(top)) <= 6
    assert 0.6 * top < ticks(top)[-1] <= top


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    place = tmp_path_factory.mktemp("pictures")
    assert ready("conical").save(place) == []
    return place


def test_a_saved_folder_is_drawn_as_the_result_was(folder, tmp_path):
    loaded = springfea.load_result(folder)
    assert staging_of(loaded._staged["ideal"]) == staging_of(ready("conical")._staged["ideal"])
    loaded.plot(scale=0, screenshot=tmp_path / "again.png")
    first, again = (
        np.array(Image.open(p)) for p in (folder / "stress.png", tmp_path / "again.png")
    )
    np.testing.assert_array_equal(first, again)


def test_the_spring_fills_its_picture(folder):
    pixels = np.array(Image.open(folder / "stress.png").convert("RGB"), dtype=int)
    above_scale = pixels[:-130]
    is_green = above_scale[..., 1] > above_scale[..., 0] + 40
    assert np.ptp(np.flatnonzero(is_green.any(axis=1))) > len(pixels) / 2


def test_a_changed_or_foreign_staging_is_refused_and_kept(folder, tmp_path):
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    path = tmp_path / "staging.json"
    edited = path.read_text().replace("not solved", "solved")
    path.write_text(edited)
    with pytest.raises(springfea.InputError, match=r"staging\.json"):
        springfea.load_result(tmp_path)
    with pytest.raises(springfea.InputError, match=r"staging\.json"):
        ready("disc").save(tmp_path)
    assert path.read_text() == edited
    other = shutil.copytree(ROOT / "tests" / "release" / "stored" / "saved", tmp_path / "other")
    assert staging_of(springfea.load_result(other)._staged["ideal"]) == Staging()
    shutil.copy(folder / "staging.json", other)
    with pytest.raises(springfea.InputError, match="another result"):
        springfea.load_result(other)
