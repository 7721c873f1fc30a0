"""The API leaves the caller's process as it found it.

Each test runs in a new one, where nothing is cached yet.
"""

import subprocess
import sys
from textwrap import dedent

import pytest

from tests.helpers import READY

pytestmark = pytest.mark.skipif(
    sys.platform != "linux", reason="reads the state of the process from /proc"
)


def run(script, folder):
    head = f"import springfea\nLATCH = {str(READY / 'compression-latch.toml')!r}\n"
    done = subprocess.run(
        [sys.executable, "-c", head + dedent(script)], capture_output=True, text=True, cwd=folder
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_the_state_of_the_process_is_unchanged(tmp_path):
    script = """
        import gc, locale, logging, os, resource, signal, subprocess, threading, warnings
        # Importing these adds their own warning filters.
        import matplotlib, scipy.optimize, scipy.sparse.linalg

        def state():
            with open("/proc/self/status") as status:
                masks = ("SigIgn", "SigCgt", "SigBlk")
                signals = [line for line in status if line.startswith(masks)]
            return {
                "signals": signals,
                "locale": locale.setlocale(locale.LC_ALL),
                "environment": dict(os.environ),
                "inherited environment": sorted(
                    subprocess.check_output("/usr/bin/env").splitlines()
                ),
                "stack": resource.getrlimit(resource.RLIMIT_STACK),
                "warnings": list(warnings.filters),
                "logging": (logging.root.level, list(logging.root.handlers)),
                "gc": (gc.isenabled(), gc.get_threshold()),
                "matplotlib": repr(matplotlib.rcParams.copy()),
            }

        threading.Thread().start()  # with the first thread, glibc takes a signal for itself
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, print)
        os.environ["LC_ALL"] = "C.UTF-8"
        os.environ.pop("KMP_DUPLICATE_LIB_OK", None)
        matplotlib.rcParams.update({"backend": "svg", "font.size": 31})
        before = state()
        result = springfea.verify(LATCH, accuracy=0.1)
        result.save("results")
        result.export("part.step")
        springfea.run_study("study", "4:8:5", formula="1 + 1/C", workers=2)
        after = state()
        print([name for name in before if before[name] != after[name]])
    """
    assert run(script, tmp_path) == "[]\n"


def test_the_callers_gmsh_and_ours_do_not_disturb_each_other(tmp_path):
    ours = """
        print(springfea.factors(6, section="rectangle", corner=0.3).shear)
        print(springfea.verify(LATCH, accuracy=0.1).fe["shear_stress"].value)
    """
    opening = """
        import gmsh

        def state():
            gmsh.model.mesh.clear()
            gmsh.model.mesh.generate(2)
            values = [*map(gmsh.option.getNumber, options)]
            return len(gmsh.model.mesh.getNodes()[0]), gmsh.model.list(), values

        gmsh.initialize()
        options = {
            "General.Terminal": 0,
            "Mesh.Algorithm": 5,
            "Mesh.ElementOrder": 3,
            "Mesh.MeshSizeMin": 0.9,
        }
        for name, value in options.items():
            gmsh.option.setNumber(name, value)
        gmsh.model.add("mine")
        gmsh.model.occ.addRectangle(0, 0, 0, 40, 40)
        gmsh.model.occ.synchronize()
        before = state()
    """
    closing = """
        assert state() == before
    """
    assert run(opening + ours + closing, tmp_path) == run(ours, tmp_path)


def test_threads_that_overlap_leave_blas_and_matplotlib_as_they_were(tmp_path):
    script = """
        import threading
        import matplotlib, scipy.linalg, threadpoolctl
        from springfea.system.threads import one_thread
        from springfea.output.plots.style import figure

        def overlap(block):
            first_in, second_in = threading.Event(), threading.Event()

            def first():
                with block():
                    first_in.set()
                    second_in.wait(0.5)  # in vain, if the second has to wait its turn

            def second():
                first_in.wait()
                with block():
                    second_in.set()
                    threads[0].join()

            threads = [threading.Thread(target=first), threading.Thread(target=second)]
            for thread in threads:
                thread.start()
            threads[1].join()

        pools = threadpoolctl.ThreadpoolController()
        # From a thread that ends, and so gives up its control of the pool.
        for pool in pools.lib_controllers:
            setter = threading.Thread(target=pool.set_num_threads, args=[2])
            setter.start()
            setter.join()
        matplotlib.rcParams["font.size"] = 31
        overlap(one_thread)
        overlap(lambda: figure(1, 1))
        print({pool["num_threads"] for pool in pools.info()}, matplotlib.rcParams["font.size"])
    """
    assert run(script, tmp_path) == "{2} 31.0\n"
