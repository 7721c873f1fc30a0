import csv

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import springfea
from springfea.inputs.tables.springs import open_table
from springfea.output.text.cells import result_cells
from springfea.workflows import batch
from springfea.workflows.verify import verify_spring
from tests.helpers import READY, command, ready, row_kinds

KIND = {"spring.kind": "compression"}
CLEAN = (
    "name,wire_diameter,mean_diameter,total_coils,free_length,ends,material\n"
    "Öse,1.5,12,8,30,squared-ground,A228\n"
)


def cases(tmp_path, content, settings=KIND, mapping=None, units="mm", name="table.csv"):
    if content is not None:
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    table = open_table(
        tmp_path / name, row_kinds(), units=units, settings=settings, mapping=mapping or {}
    )
    return [springfea.load_case(table.read(row).documents[""]) for row in table.rows]


def results(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-16"),
        CLEAN.replace("free_length", "L0\uff08cm\uff09").replace(",30,", ",3,"),
        CLEAN.replace("\n", "\r\n").encode("cp1252"),
        "sep=;\nFedern 2026;;\n\nd [mm];D [mm];Nt;L0;End type;Material\n"
        "1,5;12;8;30;Closed & Ground;Music wire\n;;;;;\n",
        "Part\tWire Dia (in)\tOD, mm\tCoils_T\tL_Free\tEnds\tMat\tPrice\n7\t0.05905512\t13.5\t8\t3 "
        "cm\tCG\tMUSIC_WIRE\t1,20\n",
        'd,ID,Active coils,Free length,Material\nmm,mm,-,m,\n"1,5",10.5,6,0.03,ASTM A228\n'.replace(
            '"1,5"', "1.5"
        ),
        "d_mm,index,n,L0 in cm,material\n1.500,8,6,3,A228\nd_mm,index,n,L0 in cm,material\n",
    ],
)
def test_a_table_as_people_keep_it_gives_the_same_spring(tmp_path, content):
    (clean,), (found,) = cases(tmp_path, CLEAN), cases(tmp_path, content)
    assert found.material == clean.material
    sizes = [
        (
            c.spring.coil.wire.width,
            c.spring.coil.mean_diameter,
            c.spring.coil.turns,
            c.spring.free_length,
        )
        for c in (found, clean)
    ]
    assert sizes[0] == pytest.approx(sizes[1], rel=1e-6)


def test_a_workbook_and_a_map(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    page = book.create_sheet("Federn")
    for row in (
        ["Liste"],
        [],
        ["Draht", "D", "n", "L0", "material"],
        [0.15, "12", 6, 30.0, "A228"],
    ):
        page.append(row)
    book.save(tmp_path / "table.xlsx")
    (found,) = cases(tmp_path, None, mapping={"Draht": "wire_diameter [cm]"}, name="table.xlsx")
    assert found.spring == cases(tmp_path, CLEAN)[0].spring


def test_the_rest_of_the_table_settles_a_doubtful_number(tmp_path):
    head = "d;D;n;L0;F;material\n"
    assert cases(tmp_path, head + "5,5;40;6;90;1,500;A228\n")[0].load.effort == 1.5
    assert cases(tmp_path, head + "5.5;40;6;90;1,500;A228\n")[0].load.effort == 1500
    with pytest.raises(
        springfea.InputError, match="could mean"
    ):  # a stray point is as likely as a separator
        cases(tmp_path, head + "5,5;40;6;90;1.500;A228\n")
    assert cases(tmp_path, head + "5.5;40;6;90;1.500;A228\n")[0].load.effort == 1.5


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("d,Diameter,n\n1,10,5\n", "could mean mean_diameter or outer_diameter"),
        ("d,D,Coils\n1,10,5\n", "could mean total_coils or active_coils"),
        ("d,wire,D\n1,2,5\n", "both give spring.wire_diameter"),
        ("d [N],D\n1,5\n", "no unit of a length"),
        ("d;D;F\n5;40;1.500\n", "thousands separator"),
        ("x,y,z\n1,2,3\n", "no header"),
        ("d,D\n", "no rows"),
        ("D,OD\n1,8\n", "A capital D"),
        (b"PK\x03\x04 no zip", "damaged"),
        ("d,D\n" + "1,2\n" * 100_001, "limit"),
    ],
    ids=range(10),
)
def test_what_is_ambiguous_or_broken_is_refused(tmp_path, content, cause):
    with pytest.raises(springfea.InputError, match=cause):
        cases(tmp_path, content)


@settings(max_examples=150)
@given(
    st.lists(
        st.sampled_from([*'dDn,;\t\n"1.[]() =', "mm", "OD", "1,5", "\r", "kind", "\x00", "é"]),
        max_size=25,
    )
)
def test_any_table_is_read_or_refused(tmp_path_factory, pieces):
    with pytest.raises(springfea.InputError, match="\n"):  # none of them names a material
        cases(tmp_path_factory.getbasetemp(), "d,D" + "".join(pieces))


def test_the_command_goes_on_past_a_bad_row_and_keeps_text_as_text(tmp_path):
    rows = "=1+1,1.5,12,8,30,CG,A228\nthin,0,12,8,30,CG,A228\n-5,1,5,12,8,30,CG,A228\n"
    (tmp_path / "t.csv").write_text(CLEAN.partition("\n")[0] + "\n" + rows)
    done = command(
        "batch", "t.csv", "--out", "r.csv", "--set", "spring.kind=compression", cwd=tmp_path
    )
    assert done.returncode == 2
    assert "spring.wire_diameter [mm]" in done.stdout
    good, thin, long = results(tmp_path / "r.csv")
    alone = springfea.verify(cases(tmp_path, CLEAN)[0])
    assert alone.fe["deflection"].value == pytest.approx(30 - 12), (
        "with no load it is checked at solid"
    )
    assert float(good["fe_shear_stress"]) == pytest.approx(alone.fe["shear_stress"].value)
    assert (good["name"], good["verdict_rate"], long["name"]) == ("'=1+1", "agrees", "-5")
    assert "wire_diameter is 0" in thin["message"]
    assert "more cells" in long["message"]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["r.csv", "t.csv", "table.csv"]
    springfea.run_batch(tmp_path / "t.csv", tmp_path / "r.xlsx", settings=KIND, workers=1)
    cell = openpyxl.load_workbook(tmp_path / "r.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.parametrize("name", ["compression-textbook", "compression-die", "torsion", "disc"])
def test_a_row_has_the_cells_that_a_full_verification_would_give(name):
    short = verify_spring(READY / f"{name}.toml", 0.003, 0.05, in_full=False)
    assert not any(row.working for row in (*short.checks, *short.safety, *short.rules))
    assert result_cells({"": short}, (), "mm") == result_cells({"": ready(name)}, (), "mm")


def test_a_stopped_run_resumes_and_leaves_old_results_whole(tmp_path, monkeypatch):
    (tmp_path / "t.csv").write_text(
        "d,D,n,F,G,k\n" + "".join(f"1,{8 + i},5,1,80000,3.906\n" for i in range(3))
    )
    (tmp_path / "r.csv").write_text(old := "old,status,message,practice,notes\n")
    solved, verify = [], batch.verify_spring
    monkeypatch.setattr(
        batch, "verify_spring", lambda *job, **how: solved.append(job) or verify(*job, **how)
    )

    def stop(done, total):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        springfea.run_batch(
            tmp_path / "t.csv", tmp_path / "r.csv", settings=KIND, workers=1, progress=stop
        )
    assert (tmp_path / "r.csv").read_text() == old
    found = springfea.run_batch(tmp_path / "t.csv", tmp_path / "r.csv", settings=KIND, workers=1)
    assert (len(solved), found.rows, found.disagreeing) == (3, 3, 2)
    assert [row["hand_verdict_rate"] for row in results(tmp_path / "r.csv")] == [
        "agrees",
        "high",
        "high",
    ]


@pytest.mark.parametrize(
    ("head", "same", "other"),
    [
        ("d (in),OD (in),n\n", "Wire [in],od [in],Active coils\n", "d (mm),OD (mm),n\n"),
        ("d,OD,n\n", "d,od,n\n", "d,D,n\n"),
        ("d,OD,n\nin,in,-\n", "d,OD,n\nin,in,-\n", "mm,mm,-\n"),
    ],
)
def test_a_second_header_must_mean_the_same(tmp_path, head, same, other):
    row, settings = "0.08,0.72,10\n", KIND | {"material.name": "A228", "load.force": 1}
    assert len(cases(tmp_path, head + row + same + row, settings)) == 2
    with pytest.raises(springfea.InputError, match=r"row \d is a second header"):
        cases(tmp_path, head + row + other + row, settings)


def test_rows_take_a_standard_and_tolerances_and_their_results_can_be_written_again(tmp_path):
    table, out = tmp_path / "table.csv", tmp_path / "results.csv"
    table.write_text(
        "d,D,n,L0,Material,Load,Standard,Quality grade,hand.index\n"
        "2 ±0.02,16,8,60,A228,100,,2,8\n"
        "2,16,8,60,A228,100,Shigley,,\n"
        "2,44,8,60,A228,5,,,\n",
        encoding="utf-8",
    )
    for _ in range(2):
        settings = KIND | {"standard": "EN 13906"}
        done = springfea.run_batch(table, out, settings=settings, accuracy=0.05, workers=1)
    assert "1 not strong enough" in str(done)
    by_en, by_shigley, uncovered = rows = results(out)
    assert [row["standard_strength"] for row in rows] == ["EN 13906-1", "Shigley", "EN 13906"]
    assert [row["verdict_strength"] for row in rows] == ["holds", "fails", "undecided"]
    assert (by_en["band_driver_shear_stress"], by_en["unit_mass"]) == ("wire_diameter", "kg")
    assert "under the 1 required" in by_shigley["message"]
    assert "index of 4 to 20" in uncovered["message"]


def test_a_row_is_as_strong_as_its_weakest_point_and_its_grade_holds_at_each(tmp_path):
    table, out = tmp_path / "table.csv", tmp_path / "results.csv"
    table.write_text("d,D,n,L0,Material,F1,F2,Fn,Quality grade\n2,16,8,58,DH,30,60,185,2\n")
    springfea.run_batch(table, out, settings=KIND, accuracy=0.05, workers=1)
    (row,) = results(out)
    assert (row["verdict_safety_static_coils"], row["verdict_strength"]) == ("holds", "fails")
    assert "At the point n: Breaks" in row["message"]
    assert row["at_n_band_driver_force"] == "grade 2 on force"
