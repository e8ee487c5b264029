"""Tells the taps of each request that changes the exchange, whatever its route, so that a recording holds them all.

A route changes the exchange only within `Context.acting`. A request that is refused before that is not told.
"""

from contextvars import ContextVar
from dataclasses import dataclass, field
from urllib.parse import quote

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from slidegate.net.taps import Action, Tap


@dataclass
class _Request:
    action: Action
    told: list[Tap] = field(default_factory=list)


_REQUEST: ContextVar[_Request | None] = ContextVar("request", default=None)


def announce(taps: list[Tap]) -> None:
    """The request being served is about to take effect."""
    request = _REQUEST.get()
    if request is not None and not request.told:
        request.told = list(taps)
        for tap in taps:
            tap.acted(request.action)


class Announcing:
    """Middleware. The guard has already read the body, which so comes in one piece."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["method"] in ("GET", "HEAD"):
            await self._app(scope, receive, send)
            return
        query = scope["query_string"].decode("latin-1")
        request = _Request(Action(scope["method"], quote(scope["path"], "/:") + (query and f"?{query}")))
        status = 0

        async def receive_noting() -> Message:
            message = await receive()
            request.action.body += message.get("body", b"")
            return message

        async def send_noting(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
            else:
                told, request.told = request.told, []
                for tap in told:
                    tap.answered(request.action, status, message.get("body", b""))
            await send(message)

        token = _REQUEST.set(request)
        try:
            await self._app(scope, receive_noting, send_noting)
        finally:
            _REQUEST.reset(token)
