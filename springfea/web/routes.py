"""The routes: the page's files, the jobs that the page asks for, and the public API."""

import asyncio
import json
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import asynccontextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route
from starlette.types import Receive, Scope, Send

from springfea.inputs.document import LARGEST_FILE
from springfea.web.assets import assets
from springfea.web.guards import OwnSiteOnly, RefusedError, body_of
from springfea.web.limits import LARGEST_TABLE
from springfea.web.pool import Pool
from springfea.web.worker import Order

_QUICK, _SLOW = "quick", "slow"
"""The pools. Formulas have a worker of their own, so that they never wait for a solve."""


@dataclass(frozen=True)
class _PageJob:
    """Its function in `jobs/`, its pool, and the most bytes that its request may have."""

    function: str
    pool: str
    limit: int = 2 * LARGEST_FILE


_JOBS = {
    "catalogue": _PageJob("files.catalogue", _QUICK),
    "open": _PageJob("files.open_file", _QUICK),
    "save": _PageJob("files.save_file", _QUICK),
    "formulas": _PageJob("check.formulas", _QUICK),
    "solve": _PageJob("check.solve", _SLOW),
    "download": _PageJob("files.download", _SLOW),
    "factors": _PageJob("factors.compare", _SLOW),
    "size": _PageJob("sizing.size", _SLOW),
    "table": _PageJob("tables.check", _SLOW, limit=LARGEST_TABLE * 3 // 2),
}


def application(scratch: Path) -> Starlette:
    """The workers keep their temporary files in `scratch`."""

    @asynccontextmanager
    async def with_workers(app: Starlette) -> AsyncIterator[None]:
        app.state.pools = {
            _QUICK: Pool(1, scratch, grace=2),
            _SLOW: Pool(2, scratch, grace=0.15),
        }
        yield

    return Starlette(
        routes=[
            Route("/api/verify", _verify, methods=["POST"]),
            Route("/page/jobs/{name}", _page_job, methods=["POST"]),
            Route("/page/queue", _queue),
            Route("/page/{name}", _asset),
            Route("/", _asset),
        ],
        middleware=[Middleware(OwnSiteOnly)],
        exception_handlers={RefusedError: _refusal, ClientDisconnect: _nobody_listens},
        lifespan=with_workers,
    )


def _asset(request: Request) -> Response:
    """A name is looked up among the page's files. It is never made into a path."""
    found = assets().get(request.path_params.get("name", "index.html"))
    if found is None:
        raise HTTPException(404)
    return Response(found.text, media_type=found.media_type)


async def _queue(request: Request) -> Response:
    pools = request.app.state.pools.values()
    running, waiting = sum(pool.running for pool in pools), sum(pool.waiting for pool in pools)
    return JSONResponse({"running": running, "waiting": waiting})


async def _verify(request: Request) -> Response:
    """The tables of a spring file in, and the JSON of `verify` out."""
    query = tuple(request.query_params.multi_items())
    order = Order("check.verify_tables", await body_of(request, LARGEST_FILE), query)
    last = b""

    async def keep(event: bytes) -> None:
        nonlocal last
        last = event

    await _while_connected(request.receive, request.app.state.pools[_SLOW].run(order, keep))
    answer = json.loads(last)
    answer.pop("places", None)
    status = answer.pop("status", 200)
    return Response(json.dumps(answer.get("result", answer)), status, media_type="application/json")


async def _page_job(request: Request) -> Response:
    job = _JOBS.get(request.path_params["name"])
    if job is None:
        raise HTTPException(404)
    order = Order(job.function, await body_of(request, job.limit))
    pool = request.app.state.pools[job.pool]
    return _Events(lambda listener: pool.run(order, listener))


class _Events(Response):
    """A job's events, one JSON object to a line, as they come. The last is {"done": true}.

    Bad input is an event too, since it is the usual state of a form that is being filled in. When
    the page drops the connection, the job is stopped.
    """

    def __init__(self, run: Callable[[Callable[[bytes], Awaitable[None]]], Any]) -> None:
        self._run = run

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def write(event: bytes) -> None:
            await send({"type": "http.response.body", "body": event + b"\n", "more_body": True})

        headers = [(b"content-type", b"application/x-ndjson")]
        await send({"type": "http.response.start", "status": 200, "headers": headers})
        try:
            await _while_connected(receive, self._run(write))
        except RefusedError as error:
            await write(json.dumps({"error": str(error)}).encode())
        except ClientDisconnect:
            return
        await send({"type": "http.response.body", "body": b'{"done": true}\n'})


async def _while_connected(receive: Receive, work: Coroutine[Any, Any, None]) -> None:
    """Do the work, or cancel it and raise ClientDisconnect."""

    async def watch() -> None:
        while (await receive())["type"] != "http.disconnect":
            pass

    working, watching = asyncio.create_task(work), asyncio.create_task(watch())
    try:
        await asyncio.wait([working, watching], return_when=asyncio.FIRST_COMPLETED)
        if not working.done():
            raise ClientDisconnect
        working.result()
    finally:
        working.cancel()
        watching.cancel()


def _refusal(_: Request, error: Exception) -> Response:
    assert isinstance(error, RefusedError)
    return JSONResponse({"error": str(error)}, error.status)


def _nobody_listens(_: Request, error: Exception) -> Response:
    return Response(status_code=400)
