"""How soon the page answers an edit, and what many edits leave behind.

The times are taken in the browser, from the edit until the new values have been painted.
"""

import json
import statistics
import threading
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager

import psutil
from playwright.sync_api import Page

from validation.benchmark import meter
from validation.server import Served, chromium, served

EDITS, QUICK_EDITS = 30, 200
_EDIT = """text => {
    const input = document.querySelector('#view-check [name="spring.mean_diameter"]');
    input.value = text;
    input.dispatchEvent(new Event("input"));
}"""
_TIMED_EDIT = f"""async text => {{
    const shown = name => new Promise(resolve => {{
        const part = document.querySelector(`#view-check [data-part=${{name}}]`);
        const watch = new MutationObserver(() => {{
            if (part.classList.contains("stale")) return;
            watch.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
        }});
        watch.observe(part, {{ attributes: true }});
    }});
    const start = performance.now();
    ({_EDIT})(text);
    return Promise.all(["values", "verdict", "model", "diagram", "plots"].map(shown));
}}"""
_ROWS = (
    ("formulas and drawing", 0.1),
    ("FE values and verdict", 0.5),
    ("stress in 3D", None),
    ("load diagram", None),
    ("section and the other plots", None),
)


def tables(command_seconds: float) -> Iterator[str]:
    """`command_seconds` is the time of `verify` for a like spring, as a whole process."""
    with served() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.goto(server.address)
        page.click(".card:has-text('Compression')", timeout=120_000)
        _settle(page)
        yield from _answers(page, command_seconds)
        yield ""
        yield from _quick_edits(page, server)


def _settle(page: Page) -> None:
    page.wait_for_selector("#view-check[data-state=done]", timeout=120_000)
    time.sleep(0.5)


def _answers(page: Page, command_seconds: float) -> Iterator[str]:
    times = []
    for number in range(EDITS):
        times.append(page.evaluate(_TIMED_EDIT, f"{35 + number / 4}"))
        _settle(page)
    yield f"| shown, over {EDITS} edits | median, s | worst, s | budget | median over `verify` |"
    yield "| --- | ---: | ---: | ---: | ---: |"
    for (name, budget), milliseconds in zip(_ROWS, zip(*times)):
        median, worst = statistics.median(milliseconds) / 1000, max(milliseconds) / 1000
        cells = [meter.at_most(seconds, budget or worst, digits=3) for seconds in (median, worst)]
        yield f"| {name} | {' | '.join(cells)} | {budget or ''} | {median / command_seconds:.2f} |"


def _quick_edits(page: Page, server: Served) -> Iterator[str]:
    """Fast typing reaches only the formulas. At a slower pace each edit cancels a solve."""
    yield (
        f"| {QUICK_EDITS} edits, one every | server's MB after | over those before | "
        "page's heap, MB | most jobs running | most waiting | FE after the last, s |"
    )
    yield "| --- | ---: | ---: | ---: | ---: | ---: | ---: |"
    tools = page.context.new_cdp_session(page)
    for number, pause in enumerate((0.02, 0.1, 0.25, 0.25)):
        before = _megabytes(server)
        with _watched_queue(server) as most:
            for edit in range(QUICK_EDITS - 1):
                page.evaluate(_EDIT, f"{30 + edit / 10 + number / 100:.2f}")
                time.sleep(pause)
            last = page.evaluate(_TIMED_EDIT, "40")[1] / 1000
        _settle(page)
        tools.send("HeapProfiler.collectGarbage")
        heap, after = tools.send("Runtime.getHeapUsage")["usedSize"] / 1e6, _megabytes(server)
        yield (
            f"| {pause:g} s | {after:.0f} | {after / before:.2f} | {heap:.1f} | "
            f"{most['running']} | {most['waiting']} | {last:.2f} |"
        )


def _megabytes(server: Served) -> float:
    """Of the server and its workers. Pages that they share are counted once."""
    process = psutil.Process(server.process.pid)
    family = [process, *process.children(recursive=True)]
    return sum(one.memory_full_info().pss for one in family) / 1e6


@contextmanager
def _watched_queue(server: Served) -> Iterator[dict[str, int]]:
    most, ended = {"running": 0, "waiting": 0}, threading.Event()
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def watch() -> None:
        while not ended.wait(0.03):
            with direct.open(f"{server.address}page/queue") as answer:
                most.update({key: max(most[key], now) for key, now in json.load(answer).items()})

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield most
    finally:
        ended.set()
        watcher.join()
