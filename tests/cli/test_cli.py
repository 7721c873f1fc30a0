import json
import signal
import subprocess
import sys
import time
import tomllib
from functools import partial

import pytest

import springfea
from springfea.kinds import kind_names, template_of
from tests.helpers import READY, command

TEXTBOOK = READY / "compression-textbook.toml"


def test_a_wrong_hand_value_is_status_1_with_json_alone_on_standard_output():
    done = command("verify", TEXTBOOK, "--json")
    assert (done.returncode, done.stderr) == (1, "")
    assert json.loads(done.stdout) == springfea.verify(TEXTBOOK).to_dict()
    assert command("verify", TEXTBOOK, "--tolerance", 15).returncode == 0


@pytest.mark.parametrize("kind", kind_names())
def test_every_template_verifies_and_its_commented_hand_values_can_be_checked(kind):
    head, mark, hand = template_of(kind).partition("[hand]")
    result = springfea.verify(tomllib.loads(head + mark + hand.replace("\n# ", "\n")), accuracy=0.1)
    assert result.hand_checks
    assert max(map(len, str(result).splitlines())) <= 80
    assert (
        springfea.Verification.from_dict(json.loads(json.dumps(result.to_dict(), allow_nan=False)))
        == result
    )


@pytest.mark.parametrize("path", sorted(READY.glob("*.toml")), ids=lambda path: path.stem)
def test_every_ready_file_reads(path):
    assert springfea.load_case(path).kind == path.stem.split("-")[0]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["verify", "missing.toml"], "cannot be read"),
        (["verify", TEXTBOOK, "--accuracy", "0"], "out of range"),
        (["verify", TEXTBOOK, "--out", TEXTBOOK / "below"], "cannot be written to"),
        (["verify", TEXTBOOK, "--with", "modez"], "Did you mean modes"),
        (["verify"], "Missing argument"),
        (["new", "compressoin"], "Did you mean compression"),
        (["view", TEXTBOOK], "--screenshot"),
        (["view", TEXTBOOK, "--field", "heat"], "von-mises"),
        (["view", READY, "--screenshot", "a.png"], "result.json"),
        (["export", TEXTBOOK, "a.iges"], ".vtu, .msh, .stl, .inp, .step, .stp, .svg"),
        (["factor", "--index", "1"], "index"),
        (["batch", TEXTBOOK, "--out", "a.csv"], "no header"),
    ],
    ids=range(12),
)
def test_bad_input_is_status_2_with_a_message_and_nothing_else(tmp_path, arguments, cause):
    done = command(*arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert cause in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    "arguments", [["formulas"], ["materials"], ["--help"], ["factor", "--index", "6"]]
)
def test_listings_fit_80_columns(arguments):
    done = command(*arguments)
    assert done.returncode == 0
    assert 40 < max(map(len, done.stdout.splitlines())) <= 80


def test_ctrl_c_stops_cleanly(tmp_path):
    arguments = ["verify", READY / "conical.toml", "--with", "mounted", "--out", tmp_path / "out"]
    listen = partial(
        signal.signal, signal.SIGINT, signal.SIG_DFL
    )  # a job in the background starts out deaf to it
    launch = [sys.executable, "-m", "springfea", *arguments]
    with subprocess.Popen(launch, stderr=subprocess.PIPE, text=True, preexec_fn=listen) as process:
        time.sleep(3)
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.communicate()[1]
    assert (process.returncode, list(tmp_path.iterdir())) == (130, [])


def test_help_loads_nothing_heavy():
    script = (
        "import sys, springfea.cli; print({'numpy', 'scipy', 'gmsh', 'pyvista'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_verify_loads_nothing_that_the_spring_does_not_need():
    script = (
        "import atexit, sys; from springfea.cli import main; "
        "atexit.register(lambda: print(*sys.modules, file=sys.stderr)); main()"
    )
    launch = [sys.executable, "-c", script, "verify", READY / "compression-die.toml", "--json"]
    loaded = set(subprocess.run(launch, capture_output=True, text=True, check=True).stderr.split())
    assert "springfea.analyses.ideal.swept" in loaded
    assert not loaded & {
        "scipy.interpolate",
        "scipy.optimize",
        "scipy.special",
        "springfea.analyses.ideal.leaves",
        "springfea.hand.examiner",
        "springfea.hand.sizing",
        "springfea.kinds.extension",
        "springfea.output.files.claims",
        "springfea.output.text",
    }


def test_the_public_names_exist():
    assert all(getattr(springfea, name).__doc__ for name in springfea.__all__)


def spring_file(folder, hand, force=200):
    path = folder / "spring.toml"
    sizes = "wire_diameter = 3\nmean_diameter = 24\nactive_coils = 8\npitch = 9\nrod_diameter = 19"
    tables = f"[material]\nshear_modulus = 79230\ntensile_strength = 2600\n[load]\nforce = {force}"
    path.write_text(f'[spring]\nkind = "compression"\n{sizes}\n{tables}\n{hand}')
    return path


@pytest.mark.parametrize(
    ("lines", "statuses"),
    [
        ("[hand]\nshear_stress = 536", (0, 0, 0)),
        ("[hand]\nshear_stress = 509.3", (0, 1, 0)),  # two slips that cancel
        ("safety_factor = 3", (0, 0, 1)),
    ],
)
def test_fail_on_adds_to_the_exit_status(tmp_path, lines, statuses):
    path = spring_file(tmp_path, lines)
    flags = ((), ("--fail-on", "slip"), ("--fail-on", "strength"))
    assert tuple(command("verify", path, *flag).returncode for flag in flags) == statuses


def test_fail_on_refuses_another_word():
    done = command("verify", TEXTBOOK, "--fail-on", "slip,stress")
    assert done.returncode == 2 and "slip, strength" in done.stderr


def test_the_summary_is_short_and_all_gives_the_table():
    short, full = (command("verify", TEXTBOOK, *flag).stdout for flag in ((), ("--all",)))
    assert len(short.splitlines()) <= 25 and "Göhner" not in short
    assert full.strip() == str(springfea.verify(TEXTBOOK)) and "Göhner" in full
