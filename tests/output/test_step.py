"""The part as STEP. Its volumes and sizes are held against the sums in validation/parts."""

import re
from collections import Counter
from dataclasses import replace
from functools import partial

import gmsh
import numpy as np
import pytest
from scipy.spatial import KDTree

import springfea
from springfea.fem.solid.solid import Solid
from springfea.geometry.centre_lines import along, coiled
from springfea.geometry.mesher import with_gmsh
from springfea.geometry.parts import solids, tubes
from springfea.geometry.parts.boundary import Circle, Plane
from springfea.geometry.parts.clashes import crosses_itself
from springfea.geometry.parts.shapes import Swept
from springfea.geometry.paths import arc
from springfea.inputs.coil import Wire
from springfea.kinds import kind_names, load_optional
from springfea.output.exports import as_made
from springfea.workflows.exporting import export_spring
from springfea.workflows.reading import case_as_read
from tests.helpers import READY, ROOT, changed, command, document, ready
from validation.parts.reading import read_solids
from validation.parts.trial import trial

ROUND = {"wire_diameter": 1, "mean_diameter": 6}
FLAT = {"wire_width": 1.5, "wire_height": 1, "mean_diameter": 8}
CONE = {"wire_diameter": 1, "small_diameter": 5, "large_diameter": 12, "active_coils": 2}
DISC = {"outer_diameter": 20, "inner_diameter": 10, "thickness": 1, "free_height": 1.5}
LEAF = {"length": 100, "width": 6, "thickness": 2, "clamp_length": 10, "camber": 8}
pushed = partial(document, load={"deflection": 0.1})
turned = partial(document, load={"rotation": 5})


def pressed(wire=ROUND, **keys):
    return pushed("compression", **wire, **{"active_coils": 1.3, "pitch": 2.5} | keys)


def hooked(wire=ROUND, **keys):
    return pushed("extension", **wire, **{"body_coils": 1.25} | keys)


def assembly(arrangement, *members, **keys):
    own = {"arrangement": arrangement, **keys}
    return members[0] | {"assembly": own, "spring": [member["spring"] for member in members]}


SPRINGS = {
    "squared and ground": pressed(),
    "squared": pressed(ends="squared", winding="left"),
    "plain": pressed(ends="plain", pitch=8),
    "plain and ground, flat": pressed(FLAT, ends="plain-ground"),
    "squared and ground, flat": pressed(FLAT, winding="left"),
    "pitches": pushed("compression", **ROUND, active_coils=2, pitches=[1.5, 4]),
    "cone": pushed("conical", **CONE, pitch=3),
    "nesting cone": pushed("conical", **CONE, pitch=0.6, ends="plain-ground"),
    "loop": hooked(),
    "half loop, flat": hooked(FLAT, hook="half-loop", hook_height=8),
    "side": hooked(hook="side", winding="left"),
    "extended": hooked(hook="extended", hook_radius=2),
    "legs": turned("torsion", **ROUND, body_coils=2.25, leg_lengths=[6, 0]),
    "spiral": turned("spiral", width=3, thickness=1, inner_radius=3, outer_radius=7, turns=2),
    "stack": pushed("leaf", **LEAF, graduated_leaves=2, full_length_leaves=1, nip=2),
    "triangular": pushed("leaf", **LEAF, taper="width"),
    "parabolic": pushed("leaf", **LEAF, taper="thickness", form="quarter-elliptic"),
    "discs": pushed("disc", **DISC, series=2, parallel=2),
    "pair": assembly("series", pressed(ends="plain"), pressed(FLAT, ends="plain")),
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "part.step"


def exported(source, path):
    assert export_spring(source, path) == []
    return read_solids(path)


def heights(found):
    return np.array([solid.box[:, 2] for solid in found])


def test_every_kind_is_among_the_springs():
    assert {springfea.load_case(source).kind for source in SPRINGS.values()} == set(kind_names())


@pytest.mark.parametrize("name", SPRINGS)
def test_the_part_reads_back_with_its_volume_and_sizes_and_can_be_meshed(name, path, capfd):
    done = trial(SPRINGS[name], path, mesh_size=0.6)
    assert all(solid.is_closed for solid in done.solids)
    assert done.volume_error < 0.005
    assert done.size_error < 0.005
    assert done.is_meshed
    assert done.notes == []
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("name", SPRINGS)
def test_the_faces_are_oriented_before_any_reader_mends_them(name):
    case = case_as_read(SPRINGS[name])
    for piece in load_optional(case.kind, "part", "part")(case.problem).pieces:
        faces = solids.faces_of(piece.shape)
        uses = Counter(use for face in faces for use in face.loop)
        assert set(uses.values()) == {1}
        assert all((edge, not is_forward) in uses for edge, is_forward in uses)
        for face in faces:
            ends = [(e.start, e.end) if ahead else (e.end, e.start) for e, ahead in face.loop]
            assert [end for _, end in ends] == [start for start, _ in ends[1:] + ends[:1]]
            if isinstance(face.surface, Plane):
                outline = np.vstack([outline_of(*use) for use in face.loop])
                area = np.cross(outline, np.roll(outline, -1, axis=0)).sum(axis=0)
                assert area @ face.surface.normal > 0


def outline_of(edge, is_forward):
    """Points near enough to an edge to tell which way a loop turns."""
    start, end, between = edge.start.point, edge.end.point, []
    if isinstance(edge.curve, Circle):
        between = [(start + end + np.cross(end - start, edge.curve.axis) / 2) / 2]
    elif edge.curve and np.allclose(edge.curve.poles[[0, -1]], [start, end]):
        between = list(edge.curve.poles)
    return np.array([start, *between, end])[:: 1 if is_forward else -1]


@pytest.mark.parametrize("make", [pressed, hooked])
@pytest.mark.parametrize(("winding", "sense"), [("right", 1), ("left", -1)])
def test_the_coil_has_its_hand(make, winding, sense, path):
    (solid,) = exported(make(winding=winding), path)
    x, y, z = solid.points.T
    first_turn = (z > -0.6) & (z < 1.4) & (np.abs(x) < 1) & (np.abs(y) > 2)
    lowest = z[first_turn].argmin()
    assert np.sign(y[first_turn][lowest]) == sense  # from +x, a right-hand coil rises toward +y


def test_a_ground_end_is_flat_for_half_a_turn(path):
    (solid,) = exported(pressed(), path)
    assert solid.box[:, 2] == pytest.approx([0, 1.3 * 2.5 + 2], abs=1e-6)
    x, y, _ = solid.points[solid.points[:, 2] < 1e-6].T
    # The wire rises by its own diameter in a turn, and is clear when it has risen by half.
    assert np.degrees(np.arctan2(y, x).max()) == pytest.approx(180, abs=2)


def test_the_pitches_follow_each_other_from_the_bottom(path):
    (solid,) = exported(SPRINGS["pitches"], path)
    x, y, z = solid.points.T
    # The end turn rises by a wire. Half way round, each open turn has risen by half its pitch.
    outside = np.sort(z[(x < -3.49) & (np.abs(y) < 0.1) & (z > 1) & (z < 6.5)])
    levels = outside[np.diff(outside, prepend=-1) > 0.3]
    assert levels == pytest.approx([1 + 0.75, 1 + 1.5 + 2], abs=0.15)


def test_close_wound_turns_are_a_hair_apart(path):
    (solid,) = exported(turned("torsion", **ROUND, body_coils=2), path)
    x, y, z = solid.points.T
    tilt = np.cos(np.arctan(1 / (6 * np.pi)))
    pitch = (np.ptp(z) - tilt) / 2
    assert pitch * tilt == pytest.approx(1.002, abs=1e-4)
    assert np.hypot(x, y).min() == pytest.approx(2.5, abs=2e-4)


def test_a_part_that_has_to_be_larger_says_so(path):
    source = turned("torsion", **FLAT, body_coils=3, leg_lengths=10)
    (note,) = export_spring(source, path)
    assert re.match(r"The part's body length is 4\.0\d+ mm and not 4 mm", note)
    assert note.partition(" is ")[2] in path.read_text()
    tall = {"wire_width": 1, "wire_height": 10, "mean_diameter": 10}
    assert "outer diameter" in export_spring(pressed(tall, pitch=12), path)[0]


def contact_of_first_two(gmsh, path):
    occ = gmsh.model.occ
    first, second, *_ = occ.importShapes(str(path))
    distance = occ.getDistance(*first, *second)[0]
    shared, _ = occ.intersect([first], [second])
    return distance, sum(occ.getMass(*solid) for solid in shared)


def test_the_nip_is_open_at_the_centre_and_closed_at_the_tips(path):
    master, second, third = exported(SPRINGS["stack"], path)
    assert master.box[0, 2] - second.box[0, 2] == pytest.approx(2 + 2, abs=0.2)
    assert second.box[0, 2] - third.box[0, 2] == pytest.approx(2, abs=1e-3)
    distance, shared_volume = with_gmsh(partial(contact_of_first_two, path=path))
    assert distance < 1e-3
    assert shared_volume < 1e-3
    assert master.box[:, 0].sum() == pytest.approx(0, abs=1e-6)


def test_discs_nest_and_packets_face_each_other(path):
    found = exported(SPRINGS["discs"], path)
    assert heights(found)[:, 0] == pytest.approx([0, 1, 2.5, 3.5], abs=0.02)
    lowest = [solid.points[solid.points[:, 2].argmin()] for solid in found]
    assert [np.hypot(x, y) > 7.5 for x, y, _ in lowest] == [True, True, False, False]


def test_pressed_members_stand_in_their_places(path):
    large, small = pressed(FLAT), pressed(ROUND | {"mean_diameter": 5}, pitch=2)
    stacked = exported(assembly("series", large, small), path)
    assert heights(stacked).ravel() == pytest.approx([0, 5.25, 5.25, 9.85], abs=1e-6)
    nested = exported(assembly("concentric", large, small), path)
    assert heights(nested).ravel() == pytest.approx([0, 5.25, 0, 4.6], abs=1e-6)
    first, second = exported(assembly("parallel", large, small, slacks=[0, 0.25]), path)
    assert second.box[0, 0] > first.box[1, 0]
    assert first.box[1, 2] - second.box[1, 2] == pytest.approx(0.25, abs=1e-6)


@pytest.mark.parametrize(("coils", "degrees"), [(3, 0), (3.25, 90)])
def test_the_loops_stand_at_the_angle_that_the_coils_give(path, coils, degrees):
    (solid,) = exported(hooked(body_coils=coils), path)
    low, high = solid.box[:, 2]
    planes = []
    for is_of_crown in (solid.points[:, 2] < low + 2.5, solid.points[:, 2] > high - 2.5):
        across = solid.points[is_of_crown, :2]
        planes.append(np.linalg.svd(across - across.mean(axis=0), full_matrices=False)[2][0])
    assert np.degrees(np.arccos(min(1, abs(planes[0] @ planes[1])))) == pytest.approx(
        degrees, abs=4
    )


def test_cambered_leaves_are_as_long_across_as_is_stated(path):
    sizes = {"length": 1000, "width": 70, "thickness": 12, "camber": 130}
    solids = exported(pushed("leaf", leaf_lengths=[1000, 600, 200], **sizes), path)
    # The corners of a tip stand out from its middle by up to half the thickness.
    across = sorted(np.ptp(solid.box[:, 0]) for solid in solids)
    assert across == pytest.approx([200 + 1.2, 600 + 3.4, 1000 + 5.8], abs=0.3)


def test_hooks_in_series_are_linked_and_others_that_clash_are_named(path):
    lower, upper = exported(assembly("series", hooked(), hooked(winding="left")), path)
    assert lower.box[1, 2] - upper.box[0, 2] == pytest.approx(2, abs=0.01)
    assert KDTree(lower.points).query(upper.points)[0].min() < 0.1
    outer = hooked(ROUND | {"mean_diameter": 10}, free_length=24)
    notes = export_spring(assembly("concentric", outer, hooked(free_length=24)), path)
    assert notes == ["Springs 1 and 2 run through each other. Move one of them in CAD."]


@pytest.mark.parametrize("wire", [Wire(1, 1), Wire(1, 1, round=False)])
def test_a_wire_that_overlaps_or_folds_is_found_out(wire):
    angles = np.linspace(0, 4 * np.pi, 5)
    assert crosses_itself(Swept(coiled(angles, radius=5, pitch=0.995), wire))
    assert not crosses_itself(Swept(coiled(angles, radius=5, pitch=1.005), wire))
    for radius, folds in ((0.45, True), (0.55, False)):
        bend = along(partial(arc, toward=(1, 0), radius=radius), np.array([0.0, 1.5]))
        assert crosses_itself(Swept(bend, wire)) is folds


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (pushed("conical", **CONE, pitch=0.5), "run through itself"),
        (pushed("conical", **CONE, pitch=0.2, ends="plain-ground"), "two ground faces"),
        (pushed("disc", **DISC, series=1000, parallel=3), "3000 discs"),
        (assembly("series", pressed(), pushed("conical", **CONE, pitch=0.5)), "^spring 2: "),
    ],
)
def test_a_part_that_cannot_be_made_is_refused(source, words, path):
    with pytest.raises(springfea.InputError, match=words) as caught:
        export_spring(source, path)
    assert len(str(caught.value).splitlines()) == 2
    assert list(path.parent.iterdir()) == []


def test_a_kind_without_a_part_is_refused(path):
    toys = {"SPRINGFEA_KINDS": str(ROOT / "tests" / "kinds" / "toys")}
    template = ROOT / "tests" / "kinds" / "toys" / "torsion_bar" / "template.toml"
    done = command("export", template, path, cwd=ROOT, env=toys)
    assert done.returncode == 2
    assert "template.toml: [spring] is of the kind torsion-bar, which has no part" in done.stderr


def test_a_wrong_solid_is_not_kept(path, monkeypatch):
    export_spring(pressed(), path)
    earlier = path.read_bytes()
    with monkeypatch.context() as patched:
        patched.setattr(tubes, "_ROUND", replace(tubes._ROUND, weights=(3.0, 0.9, 0.9, 3.0)))
        with pytest.raises(springfea.AnalysisError, match="reads back"):
            export_spring(pressed(), path)
    monkeypatch.setattr(as_made, "_VOLUME_TOLERANCE", 1.0)
    monkeypatch.setattr("springfea.output.exports.step_products.faces_of", open_shell)
    with pytest.raises(springfea.AnalysisError, match="0 solids and not 1"):
        export_spring(pressed(), path)
    assert path.read_bytes() == earlier


def open_shell(shape):
    return solids.faces_of(shape)[1:]


def test_the_name_stays_text(path):
    name = "Ö'),#1=A(\\X\\;/* 弹簧 🌀\nENDSEC; springfea-checksum:"
    for _ in range(2):  # the second run knows the file for its own
        (solid,) = exported(changed("disc", name=name), path)
    assert solid.name.endswith(name.replace("\n", " "))
    assert path.read_text(encoding="ascii").count("ENDSEC;") == 2


def test_only_an_unchanged_export_is_replaced(path):
    export_spring(READY / "disc.toml", path)
    export_spring(READY / "leaf-6.toml", path)
    ours = path.read_text()
    assert ours.endswith("ENDSEC;\nEND-ISO-10303-21;\n")
    for text in (ours.replace("leaf 1", "mine"), re.sub(r"/\*.*\*/\n", "", ours)):
        path.write_text(text)
        with pytest.raises(springfea.InputError, match="not replaced"):
            export_spring(READY / "disc.toml", path)
        assert path.read_text() == text


def test_nothing_is_solved(path, monkeypatch):
    monkeypatch.setattr(Solid, "__init__", None)
    assert len(exported(pressed(), path)) == 1


def test_the_command_prints_only_its_notes(tmp_path):
    out = tmp_path / "Feder ö.STP"
    text = (READY / "compression-textbook.toml").read_text(encoding="utf-8")
    (tmp_path / "a.toml").write_text(re.sub(r"coils = \d+", "coils = 2", text), encoding="utf-8")
    done = command("export", tmp_path / "a.toml", out, cwd=ROOT)
    assert (done.returncode, done.stdout) == (0, "")
    assert re.fullmatch(r"No length is given, so pitch .* is assumed.*\n", done.stderr)
    assert len(read_solids(out)) == 1


def test_a_verification_exports_its_part_unless_it_was_loaded(path):
    ready("disc").export(path)
    assert heights(read_solids(path)).ravel() == pytest.approx([0, 3.4], abs=1e-6)
    loaded = springfea.load_result(ROOT / "tests" / "release" / "stored" / "saved")
    with pytest.raises(springfea.InputError, match="Export the spring file"):
        loaded.export(path)


def test_the_callers_gmsh_is_left_alone(path):
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        gmsh.option.setNumber("Geometry.OCCScaling", 2)
        gmsh.model.occ.addBox(0, 0, 0, 1, 1, 1)
        export_spring(READY / "disc.toml", path)
        assert gmsh.model.occ.getEntities(3) == [(3, 1)]
    finally:
        gmsh.finalize()
