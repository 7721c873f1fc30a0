"""What keeps other sites, and requests that are too large, away from the server.

Any page in the user's browser can send requests to the loopback address. Such a request has that
page's Origin; or, if its name was made to point here, its Host.
"""

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_OWN_HOST = re.compile(r"(?:127\.0\.0\.1|localhost)(?::\d{1,5})?")
"""With any port, since a tunnel may change it."""
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:; "
        "style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'; "
        "form-action 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class RefusedError(Exception):
    """A request that is not taken. The message gives the cause and the cure."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


class OwnSiteOnly:
    """Refuses a foreign Host or Origin, and tells the browser to load nothing from elsewhere."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        """Pass the request on, or answer it with 403."""

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        app = self.app
        if scope["type"] == "http" and not _is_own(Headers(scope=scope)):
            text = "This request names another site.\nUse the address that the server printed."
            app = JSONResponse({"error": text}, 403)
        await app(scope, receive, send_with_headers)


def _is_own(headers: Headers) -> bool:
    host = headers.get("host", "").lower()
    origins = [origin.lower() for origin in headers.getlist("origin")]
    return bool(_OWN_HOST.fullmatch(host)) and origins in ([], [f"http://{host}"])


async def body_of(request: Request, limit: int) -> bytes:
    """At most `limit` bytes. A longer body is refused before the rest is read."""
    body = b""
    async for piece in request.stream():
        body += piece
        if len(body) > limit:
            raise RefusedError(
                413,
                f"The request is over the limit of {limit // 1000:,} kB.\n"
                "Is it the right file? The command line takes larger tables.",
            )
    return body
