"""The control listener: uvicorn's HTTP protocol on the server's own loop, without its signals or its main loop."""

import asyncio
from functools import partial
from typing import Any, Final

import uvicorn
from starlette.types import ASGIApp, Receive, Scope, Send

from slidegate.control.context import Context
from slidegate.control.guard import Guard, is_loopback
from slidegate.inputs.errors import InputError
from slidegate.net.idle import Stall, each_second
from slidegate.server import Server

MAX_CONNECTIONS: Final = 1000
REQUEST_WAIT_S: Final = 10
UNREAD_WAIT_S: Final = 30


async def start(server: Server) -> None:
    """A `Service`. It leaves its `Context` in `server.parts["control"]`."""
    settings, host = server.config.control, server.config.listen.host
    if not settings.enabled:
        return
    if settings.token is None and not is_loopback(host):
        raise InputError(
            f"control.token: is required, because listen.host {host} is not loopback;"
            " set a token under [control], or enabled = false"
        )
    context = server.parts["control"] = Context(server)
    server.stack.callback(context.hang_up)
    config = uvicorn.Config(
        Guard(_Routes(context), settings, host),
        http="h11",
        ws="none",
        lifespan="off",
        interface="asgi3",
        log_config=None,
        access_log=False,
        proxy_headers=False,
        limit_concurrency=MAX_CONNECTIONS,
    )
    config.load()
    state = uvicorn.Server(config).server_state
    server.stack.push_async_callback(_close, state.connections, state.tasks)
    idle = server.parts["control-idle"] = IdleConnections(state.connections)
    server.tasks.spawn(each_second(idle.tick), "control timers")
    protocol_class: Any = config.http_protocol_class
    protocol = partial(protocol_class, config=config, server_state=state, app_state={})
    await server.listeners.serve("control", server.config.listen.control, protocol)


class IdleConnections:
    """uvicorn times out only a connection that is silent after a response. The guard times a request's body."""

    def __init__(self, connections: set[Any]) -> None:
        self._connections = connections
        self._stalls: dict[Any, Stall] = {}

    def tick(self) -> None:
        self._stalls = {each: self._stalls.get(each) or Stall() for each in self._connections}
        for connection, stall in self._stalls.items():
            request, unsent = connection.cycle, connection.transport.get_write_buffer_size()
            answering = request is not None and not request.response_complete
            seconds = stall.seconds_in((request, answering, unsent))
            if seconds >= (UNREAD_WAIT_S if unsent else REQUEST_WAIT_S) and (unsent or not answering):
                connection.transport.abort()


async def _close(connections: set[Any], tasks: set[asyncio.Task[None]]) -> None:
    for connection in list(connections):
        connection.transport.abort()
    # A request ends by itself once it learns that its connection has gone.
    if tasks:
        await asyncio.wait(tasks, timeout=1)
    for task in list(tasks):
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)
    await asyncio.sleep(0)


class _Routes:
    """FastAPI takes as long to load as all the rest, so it loads at the first request, beside the running exchange."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._app: ASGIApp | None = None
        self._loading = asyncio.Lock()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async with self._loading:
            if self._app is None:
                self._app = await asyncio.to_thread(_load)
        await self._app({**scope, "context": self._context}, receive, send)


def _load() -> ASGIApp:
    from slidegate.control.app import APP

    return APP
