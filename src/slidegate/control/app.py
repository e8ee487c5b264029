"""The FastAPI application. It holds no state, so every server of a process shares it."""

from typing import Any, Final

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from slidegate.control.actions import Announcing
from slidegate.control.console import routes as console
from slidegate.control.problems import Problem
from slidegate.control.routes import day, faults, health, instruments, market, orders, par, pitch, ports, risk, trades
from slidegate.control.routes.inputs import problem_of
from slidegate.control.views import Error

ROUTERS: Final = [
    each.router for each in (health, instruments, market, orders, par, trades, ports, faults, risk, day, pitch, console)
]


class _Api(FastAPI):
    def openapi(self) -> dict[str, Any]:
        """The guard checks the token before any route, so FastAPI does not know of it."""
        document = super().openapi()
        token = {"type": "http", "scheme": "bearer", "description": "Needed if the config has a control.token."}
        document["components"]["securitySchemes"] = {"token": token}
        document["security"] = [{}, {"token": []}]
        return document


async def _answer(request: Request, error: Exception) -> Response:
    headers: Any = None
    if isinstance(error, RequestValidationError):
        first = error.errors()[0]
        problem = problem_of({**first, "loc": first["loc"][1:]})
    elif isinstance(error, HTTPException):
        headers = error.headers
        unreadable = Problem(400, "is not JSON in UTF-8", "body")
        unrouted = Problem(error.status_code, f"{error.detail}; GET /openapi.json lists the routes")
        problem = unreadable if error.status_code == 400 else unrouted
    else:
        assert isinstance(error, Problem)
        problem = error
    return Response(problem.body(), problem.status, headers, "application/json")


def _build() -> FastAPI:
    app = _Api(
        title="slidegate control API",
        version="1",
        # Both of these pages load their scripts from a CDN.
        docs_url=None,
        redoc_url=None,
        responses={"4XX": {"model": Error, "description": "The request was refused, and changed nothing."}},
        generate_unique_id_function=lambda route: route.name,
    )
    for kind in (Problem, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _answer)
    app.add_middleware(Announcing)
    for router in ROUTERS:
        app.include_router(router)
    return app


APP: Final = _build()
