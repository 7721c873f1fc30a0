"""The public route, the guards, and the workers."""

import base64
import http.client
import json
import shutil
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import psutil
import pytest

from springfea.web.limits import MOST_ROWS, MOST_WAITING
from tests.helpers import READY, changed, command
from validation.server import served

pytestmark = pytest.mark.xdist_group("page")
LATCH = changed("compression-latch")
LONG = changed("compression-valve", spring={"active_coils": 40, "free_length": 400})
"""Between plates, it takes many seconds."""


def send(server, path, body=None, **headers):
    connection = http.client.HTTPConnection(urlsplit(server.address).netloc, timeout=120)
    data = body if body is None or isinstance(body, bytes) else json.dumps(body)
    connection.request("GET" if body is None else "POST", path, data, headers)
    return connection


def ask(server, path, body=None, **headers):
    connection = send(server, path, body, **headers)
    try:
        response = connection.getresponse()
        return response.status, response.read().decode()
    finally:
        connection.close()


def events(server, job, request):
    status, text = ask(server, f"/page/jobs/{job}", request)
    assert status == 200
    return {key: item for line in text.splitlines() for key, item in json.loads(line).items()}


def wait_for_queue(server, **wanted):
    for _ in range(1200):
        if json.loads(ask(server, "/page/queue")[1]) == wanted:
            return
        time.sleep(0.05)
    raise AssertionError(f"the queue never came to {wanted}")


def workers_of(server):
    """They are the children of the process from which they are forked."""
    children = psutil.Process(server.process.pid).children()
    return [worker for child in children for worker in child.children()]


def test_the_route_gives_the_json_of_the_command(server):
    options = ("--with", "modes", "--accuracy", "1", "--tolerance", "2")
    printed = command("verify", READY / "compression-latch.toml", "--json", *options).stdout
    status, text = ask(server, "/api/verify?with=modes&accuracy=1&tolerance=2", LATCH)
    assert status == 200
    assert json.loads(text) == json.loads(printed)


@pytest.mark.parametrize(
    ("query", "body", "cause"),
    [
        ("", changed("compression-latch", spring={"wire_diameter": -1}), "wire_diameter is -1"),
        (
            "",
            changed("compression-latch", load={"force": None}) | {"load": {"force": None}},
            "force",
        ),
        ("", {}, "no [spring] table"),
        ("", b"wire_diameter = 5", "not JSON"),
        ("", b"\xff\xfe\x00", "not JSON"),
        ("", b"[" * 90_000, "not JSON"),
        ("", b'{"load": {"force": 1, "force": 2}}', "'force' twice"),
        ("", str(READY / "compression-latch.toml"), "no JSON object"),
        ("?with=magic", LATCH, "'magic' does not apply"),
        ("?accuracy=50", LATCH, "out of range"),
        ("?acuracy=1", LATCH, "'acuracy'"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_bad_input_gets_422_with_the_cause_and_the_cure(server, query, body, cause):
    status, text = ask(server, f"/api/verify{query}", body)
    message = json.loads(text)["error"]
    assert (status, cause in message, len(message.splitlines())) == (422, True, 2), message


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "springs.example"},
        {"Host": "localhost.example"},
        {"Origin": "http://springs.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused(server, headers):
    assert ask(server, "/api/verify", LATCH, **headers)[0] == 403
    assert ask(server, "/", **headers)[0] == 403
    assert ask(server, "/", Origin=server.address.rstrip("/"))[0] == 200


def test_it_listens_on_loopback_only(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert [own.laddr.ip for own in sockets if own.status == "LISTEN"] == ["127.0.0.1"]


def test_no_path_is_taken_from_a_request(server, materials_file, tmp_path):
    other = str(shutil.copy(materials_file, tmp_path))
    refusal = "may not name a file"
    material = {"name": "House wire", "file": other}
    assembly = changed("assembly-nested")
    assembly["spring"][1]["material"] = material
    for tables in (LATCH | {"material": material}, assembly):
        status, text = ask(server, "/api/verify", tables)
        assert (status, refusal in text) == (422, True)
    brief = {"design.kind": "compression", "material.name": "A228", "material.file": other}
    assert refusal in events(server, "size", {"fields": brief})["error"]
    rows = "kind,d,D,n,F,material,material.file\n"
    rows += f"compression,2,16,8,40,House wire,{other}\ncompression,2,16,8,40,House wire,\n"
    upload = {"name": "../a.csv", "data": base64.b64encode(rows.encode()).decode()}
    answer = events(server, "table", {"file": upload})
    assert "1 verified, 1 refused" in answer["parts"]["rows"], "the server's own file is read"
    assert refusal in answer["parts"]["rows"]
    assert answer["results"]["name"] == "a-results.csv"
    for path in ("/page/..%2Froutes.py", "/page/../routes.py", "/page/parts.html"):
        assert ask(server, path)[0] == 404


def test_the_size_of_a_job_is_limited(server):
    assert ask(server, "/api/verify", LATCH | {"name": "x" * 100_000})[0] == 413
    rows = "kind,d,D,n,F,material\n" + "compression,2,16,8,40,A228\n" * (MOST_ROWS + 1)
    upload = {"name": "a.csv", "data": base64.b64encode(rows.encode()).decode()}
    assert "over the page's limit" in events(server, "table", {"file": upload})["error"]


def test_the_queue_is_limited_and_a_dropped_request_stops_its_job(server):
    wait_for_queue(server, running=0, waiting=0)
    held = [send(server, "/api/verify?with=mounted", LONG) for _ in range(2 + MOST_WAITING)]
    wait_for_queue(server, running=2, waiting=MOST_WAITING)
    assert ask(server, "/api/verify", LATCH)[0] == 429
    assert "parts" in events(server, "formulas", {"fields": START}), "formulas do not wait"
    spent = sum(sum(worker.cpu_times()[:2]) for worker in workers_of(server))
    for connection in held:
        connection.close()
    wait_for_queue(server, running=0, waiting=0)
    more = sum(sum(worker.cpu_times()[:2]) for worker in workers_of(server)) - spent
    assert more < 5, "the solves were not run to their ends"
    assert ask(server, "/api/verify", LATCH)[0] == 200


START = {
    "spring.kind": "compression",
    "spring.wire_diameter": "2",
    "spring.index": "8",
    "spring.active_coils": "6",
    "material.name": "A228",
    "load.force": "20",
}


def test_a_solver_that_dies_takes_only_its_own_job_with_it(server):
    with ThreadPoolExecutor(1) as thread:
        answer = thread.submit(ask, server, "/api/verify?with=mounted", LONG)
        wait_for_queue(server, running=1, waiting=0)
        for worker in workers_of(server):
            worker.kill()
        status, text = answer.result()
    assert (status, "process ended early" in text) == (500, True)
    assert ask(server, "/api/verify", LATCH)[0] == 200
    assert "parts" in events(server, "formulas", {"fields": START})


def test_ctrl_c_during_a_solve_leaves_nothing_behind(tmp_path):
    with served({"TMPDIR": str(tmp_path)}) as own:
        assert ask(own, "/api/verify", LATCH)[0] == 200
        connection = send(own, "/api/verify?with=mounted", LONG)
        wait_for_queue(own, running=1, waiting=0)
        family = psutil.Process(own.process.pid).children(recursive=True)
        own.process.send_signal(signal.SIGINT)
        assert "was stopped" in connection.getresponse().read().decode()
        assert (own.process.communicate(timeout=60)[1], own.process.returncode) == ("", 0)
    alive = psutil.wait_procs(family, timeout=10)[1]
    assert [one for one in alive if one.status() != psutil.STATUS_ZOMBIE] == []
    assert list(tmp_path.iterdir()) == []


def test_a_port_that_is_taken_gets_one_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = command("serve", "--no-browser", "--port", taken.getsockname()[1])
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 2)
    assert "already in use" in done.stderr
